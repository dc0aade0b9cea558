import { createHmac } from 'node:crypto';
import { DefinitionError, definePresets, Form, FormElementManager, problemDetails } from 'fieldloom';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fileOf, handled, json, maker, multipart, outcome, urlencoded, web } from './bodies.js';
import { inAnotherProcess } from './child.js';
import { serve, stacks } from './servers.js';

const secret = 'a'.repeat(32);
const session = 'visitor-1';
const INVALID = [403, ':csrfInvalid'];

function guarded(fields = {}, config = {}) {
  const make = maker({ title: { type: 'text' }, csrf: { type: 'csrf' }, ...fields }, { secret, ...config });
  return (options = {}) => make({ session, ...options });
}
const make = guarded();
const tokenOf = (form) => form.get('csrf').value;
const submit = (to, csrf, headers = {}) => handled(to, urlencoded({ title: 'x', csrf }, headers));

afterEach(() => void vi.useRealTimers());

test.each(Object.entries(stacks))('%s checks the token and Sec-Fetch-Site', async (_, stack) => {
  const send = await serve(stack, async (request) => outcome(await make().handle(request)));
  const values = { title: 'x', csrf: tokenOf(make()) };
  for (const encode of [urlencoded, multipart, json]) {
    expect(await send(encode(values))).toEqual({ title: 'x' });
    expect(await send(encode({ title: 'x' }), `?csrf=${values.csrf}`)).toEqual(INVALID);
  }
  expect(await send(urlencoded(values, { 'sec-fetch-site': 'cross-site' }))).toEqual([403, ':csrfCrossSite']);
  for (const site of ['same-origin', 'same-site', 'none']) {
    expect(await send(urlencoded(values, { 'sec-fetch-site': site }))).toEqual({ title: 'x' });
  }
});

describe('a token', () => {
  test('has the documented format', () => {
    vi.setSystemTime(1_800_000_000_000);
    const [version, issued, nonce, signature] = tokenOf(make()).split('.');
    expect([version, issued, nonce.length]).toEqual(['1', (1_800_000_000).toString(36), 12]);
    const message = JSON.stringify(['fieldloom.csrf', 1, 'test-form', session, issued, nonce]);
    expect(signature).toBe(createHmac('sha256', secret).update(message).digest('base64url'));
  });

  test('serves any number of tabs, in any order', async () => {
    const [first, second] = [tokenOf(make()), tokenOf(make())];
    expect(first).not.toBe(second);
    for (const token of [first, second, first]) expect(await submit(make, token)).toEqual({ title: 'x' });
  });

  test('is accepted from another process', async () => {
    const token = await inAnotherProcess(`
      class TestForm extends Form.with({ csrf: { type: 'csrf' } }) {}
      const forms = new FormElementManager({ secret: '${secret}' });
      console.log(forms.get(TestForm, { session: '${session}' }).get('csrf').value);`);
    expect(await submit(make, token)).toEqual({ title: 'x' });
  });

  test('is bound to its form, session and secret', async () => {
    const others = [make({ name: 'other' }), make({ session: 'visitor-2' }), guarded({}, { secret: 'b'.repeat(32) })()];
    for (const form of others) expect(await submit(make, tokenOf(form))).toEqual(INVALID);
  });

  test('is signed by the first secret of a list, and checked by all', async () => {
    const newer = 'b'.repeat(32);
    const rotating = guarded({}, { secret: [newer, secret] });
    expect(await submit(rotating, tokenOf(make()))).toEqual({ title: 'x' });
    expect(await submit(guarded({}, { secret: newer }), tokenOf(rotating()))).toEqual({ title: 'x' });
  });

  test('fails with any character changed, and in any other shape', async () => {
    const token = tokenOf(make());
    const changed = [...token].map((c, i) => token.slice(0, i) + (c === '2' ? '3' : '2') + token.slice(i + 1));
    for (const csrf of [...changed, `${token}\n`, token.slice(0, -1), '', null, true, 1, [token], { token }]) {
      expect(await handled(make, json({ csrf }))).toEqual(INVALID);
    }
  });

  test('lasts two hours; then nothing is written, the input is kept and there is a new token', async () => {
    vi.setSystemTime(1_800_000_000_000);
    const old = tokenOf(make());
    vi.setSystemTime(1_800_007_200_000);
    expect(await submit(make, old)).toEqual({ title: 'x' });
    vi.setSystemTime(1_800_007_201_000);
    const stored = { title: 'stored' };
    const form = make().bind(stored);
    expect(await submit(() => form, old)).toEqual([403, ':csrfExpired']);
    expect([stored.title, form.get('title').value]).toEqual(['stored', 'x']);
    expect(await submit(make, tokenOf(form))).toEqual({ title: 'x' });
    expect(problemDetails(await form.validate())).toMatchObject({ status: 403, title: 'Forbidden' });
  });

  test('takes a timeout, and allows five minutes for a clock that is ahead', async () => {
    const brief = guarded({ csrf: { type: 'csrf', options: { timeout: 60 } } });
    vi.setSystemTime(1_800_000_000_000);
    const token = tokenOf(brief());
    for (const [seconds, expected] of [
      [61, [403, ':csrfExpired']],
      [-300, { title: 'x' }],
      [-301, INVALID],
    ] as any) {
      vi.setSystemTime(1_800_000_000_000 + seconds * 1000);
      expect(await submit(brief, token)).toEqual(expected);
    }
  });

  test('with an oversized file or body gives "too large"', async () => {
    const small = guarded({ doc: { type: 'file' } }, { limits: { fileSize: 1000, bodySize: 1000 } });
    const csrf = tokenOf(small());
    expect(await handled(small, multipart({ doc: fileOf(500_000), csrf }))).toEqual([413, 'doc:uploadTooLarge']);
    expect(await handled(small, urlencoded({ title: 'x'.repeat(1000), csrf }))).toEqual([413, ':bodyTooLarge']);
  });
});

describe('protection is never quietly off', () => {
  test.each([undefined, '', null, 7])('session %j throws', (value) => {
    expect(() => make({ session: value })).toThrow(/TestForm, field "csrf".*Pass \{ session \}/);
  });

  test.each([[undefined], [''], ['a'.repeat(31)], [[]], [[secret, 'short']], [7]])('secret %j throws', (value) => {
    expect(() => guarded({}, { secret: value })()).toThrow(/secret of at least 32 bytes/);
  });

  test('a GET form needs neither, and takes no POST body', async () => {
    const search = maker({ q: { type: 'text' }, csrf: { type: 'csrf' } }, {}, { attributes: { method: 'get' } });
    expect(await handled(search, {}, '?q=x')).toEqual({ q: 'x' });
    expect((await search().handle(web(urlencoded('q=x')))).reason).toBe('unsubmitted');
    await expect(
      search()
        .setAttribute('method', 'post')
        .handle(web(urlencoded('q=x'))),
    ).rejects.toThrow(/secret/);
  });
});

describe('nothing skips the check', () => {
  const rows = { type: 'collection', options: { targetElement: { type: 'text' } } };

  test.each([
    ['a plain post', (form) => form.handle(web(urlencoded('title=x')))],
    ['partial', (form) => form.handle(web(urlencoded('title=x')), { partial: true })],
    ['a validation group', (form) => form.setValidationGroup(['title']).handle(web(urlencoded('title=x')))],
    ['setData', (form) => form.setData({ title: 'x' }, { partial: true }).validate()],
    ['_action', (form) => form.handle(web(urlencoded('title=x&_action=add:rows')))],
    ['_validate', (form) => form.handle(web(urlencoded('title=x&_validate=title')))],
    ['an empty POST', (form) => form.handle(web({ method: 'POST' }))],
    ...['PUT', 'PATCH', 'DELETE'].map((method) => [
      method,
      (form) => form.handle(web({ ...json({ title: 'x' }), method })),
    ]),
  ])('%s reaches no rule and writes nothing', async (_, run: any) => {
    const rule = vi.fn(async () => true);
    const stored = { title: 'stored', rows: [] };
    const form = guarded({ title: { type: 'text', validators: [rule] }, rows })().bind(stored);
    expect(outcome(await run(form))).toEqual(INVALID);
    expect([form.isValid(), stored.title, rule.mock.calls]).toEqual([false, 'stored', []]);
  });

  test("another form's marker writes nothing", async () => {
    const stored = { title: 'stored' };
    const form = make().bind(stored);
    expect((await form.handle(web(urlencoded('title=x&_form=other')))).reason).toBe('unsubmitted');
    expect([form.isValid(), stored.title]).toEqual([false, 'stored']);
  });

  test.each([{ required: false }, { allowEmpty: true }, { readonly: true }, { filters: false }, { lazySet: 'lax' }])(
    '%j changes nothing',
    async (spec) => {
      const presets = definePresets({ lazySets: { lax: { required: false, type: 'hidden' } } });
      expect(await submit(guarded({ csrf: { type: 'csrf', ...spec } }, { presets }), '')).toEqual(INVALID);
    },
  );

  test.each([{ when: () => false }, { fallbackValue: 'x' }, { default: 'x' }])('%o throws', (spec) => {
    expect(guarded({ csrf: { type: 'csrf', ...spec } })).toThrow(/cannot be skipped/);
    const overlaid = maker({ csrf: { type: 'csrf' } }, { secret }, { inputFilter: { csrf: spec } });
    expect(() => overlaid({ session })).toThrow(/cannot be skipped/);
  });

  test('a token inside a fieldset throws', () => {
    const inner = { type: 'fieldset', elements: [{ name: 'csrf', type: 'csrf' }] };
    expect(() => maker({ inner }, { secret })({ session })).toThrow(DefinitionError);
  });

  test("a later preset cannot take away a form's own token, and a '*' hook guards every form", async () => {
    const removing = definePresets({ '*': (form) => form.remove('csrf') });
    expect(await submit(guarded({}, { presets: removing }), '')).toEqual(INVALID);
    const presets = definePresets({ '*': (form) => form.add({ name: 'csrf', type: 'csrf' }) });
    const forms = new FormElementManager({ secret, presets });
    expect(await submit(() => forms.get(Form.with({}), { session }), '')).toEqual(INVALID);
  });
});
