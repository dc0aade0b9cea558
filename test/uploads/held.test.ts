import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diskStore, Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { group, rows } from '../edit/support.js';
import { htmlFaults, pageOf, parse, sent, texts } from '../helpers/support.js';
import { Visitor } from '../steps/visitor.js';

const secret = 'a secret of thirty-two bytes, or more';
const file = (name = 'cv.txt', text = `text of ${name}`) => new File([text], name, { type: 'text/plain' });
const small = [{ name: 'FileSize', options: { max: 100 } }];
const end = { csrf: { type: 'csrf' }, send: { type: 'submit' } };
const simple = { name: { required: true }, cv: { type: 'file', required: true, validators: small }, ...end };

let folder: string;
const held = () => readdirSync(folder).filter((name) => name.endsWith('.data')).length;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'fieldloom-held-'));
  vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

/** Each request has a manager of its own. */
function visit(
  fields,
  { settings = {}, uploads = (): any => diskStore(folder), bound, session = () => 'one' }: any = {},
) {
  const type = Form.with(fields, { name: 'apply', ...settings });
  return new Visitor(() => {
    const form = new FormElementManager({ secret, uploads: uploads() }).get<any>(type, { session: session() });
    return bound ? form.bind(bound) : form;
  }).show();
}

const described = async (value: File) => [value.name, value.type, await value.text()];

describe('a held file', () => {
  test('survives errors, is named, and comes back as a File', async () => {
    const visitor = visit(simple);
    await visitor.fill({ cv: file('<é>.txt') }).press();
    await visitor.press();
    expect(visitor.faults).toEqual(['name:isEmpty']);
    expect(texts(visitor.page, '#apply-cv--files')[0]).toContain('<é>.txt');
    expect(visitor.page.textContent).not.toContain('again');
    expect(visitor.control('cv').required).toBe(false);
    expect(await htmlFaults(pageOf(render(visitor.form)))).toEqual([]);
    const { data } = await visitor.fill({ name: 'Kim' }).press();
    expect(await described(data.cv)).toEqual(['<é>.txt', 'text/plain', 'text of <é>.txt']);
    expect(held()).toBe(1);
  });

  test('can be replaced and removed, which frees its room', async () => {
    const visitor = visit(simple);
    await visitor.fill({ cv: file('a.txt') }).press();
    await visitor.fill({ cv: file('b.txt') }).press();
    expect([texts(visitor.page, '#apply-cv--files label'), held()]).toEqual([['Remove b.txt'], 1]);
    await visitor.tick('Remove b.txt').fill({ name: 'Kim' }).press();
    expect([visitor.faults, held(), visitor.control('cv').required]).toEqual([['cv:isEmpty'], 0, true]);
  });

  test('of several can be removed alone', async () => {
    const visitor = visit({ ...simple, cv: { type: 'file', attributes: { multiple: true } } });
    await visitor.fill({ 'cv[]': [file('a.txt'), file('b.txt'), file('c.txt')] }).press();
    const { data } = await visitor.tick('Remove b.txt').fill({ name: 'Kim' }).press();
    expect(data.cv.map(({ name }) => name)).toEqual(['a.txt', 'c.txt']);
  });

  test('stays when its replacement is refused', async () => {
    const visitor = visit(simple);
    await visitor.fill({ cv: file('a.txt') }).press();
    await visitor.fill({ name: 'Kim', cv: file('big.txt', 'x'.repeat(101)) }).press();
    expect([visitor.faults, held()]).toEqual([['cv:fileSizeTooBig'], 1]);
    expect((await visitor.press()).data.cv.name).toBe('a.txt');
  });

  test('follows its row through the row buttons', async () => {
    const line = group({ note: {}, scan: { type: 'file', validators: small } });
    const visitor = visit({ lines: rows(line, { count: 1, allowReorder: true }), ...end });
    await visitor.fill({ 'lines[0][scan]': file('a.txt') }).press('add:lines');
    await visitor.fill({ 'lines[1][scan]': file('b.txt') }).press('add:lines');
    await visitor.fill({ 'lines[2][scan]': file('c.txt') }).press('up:lines.2');
    await visitor.press('remove:lines.0');
    const { data } = await visitor.press();
    expect(data.lines.map(({ scan }) => scan.name)).toEqual(['c.txt', 'b.txt']);
  });

  test('is kept only once the token and its own rules have passed, which run once', async () => {
    const callback = vi.fn(({ size }) => size < 100);
    const cv = { type: 'file', validators: [{ name: 'Callback', options: { callback } }] };
    const visitor = visit({ ...simple, cv, more: rows({ type: 'text' }) });
    await visitor.fill({ cv: file() }).press(undefined, (body) => body.delete('csrf'));
    await visitor.fill({ cv: file() }).press(undefined, (body) => body.set('_validate', 'name'));
    expect(callback).not.toHaveBeenCalled();
    await visitor.fill({ cv: file('big.txt', 'x'.repeat(101)) }).press('add:more');
    expect([held(), callback.mock.calls.length]).toEqual([0, 1]);
    expect(visitor.page.textContent).toContain('Choose the file for Cv again');
    await visitor.fill({ cv: file() }).press();
    expect([held(), callback.mock.calls.length]).toEqual([1, 2]);
  });

  test('is checked again when it comes back', async () => {
    let isAllowed = true;
    const visitor = visit({
      ...simple,
      cv: { type: 'file', validators: [{ name: 'Callback', options: { callback: () => isAllowed } }] },
    });
    await visitor.fill({ cv: file() }).press();
    isAllowed = false;
    await visitor.fill({ name: 'Kim' }).press();
    expect(visitor.faults).toEqual(['cv:callbackValue']);
  });

  test('is of no use to another session, form or field', async () => {
    const fields = { ...simple, other: { type: 'file' } };
    const owner = visit(fields);
    await owner.fill({ cv: file() }).press();
    const token = owner.page.querySelector('[name="*[held][]"]').value;
    const moved = token.replace(/\.[\w-]+\./, `.${Buffer.from('other').toString('base64url')}.`);
    const tries = [
      [visit(fields, { session: () => 'two' }), token, ['cv:fileExpired']],
      [visit(fields, { settings: { name: 'other' } }), token, ['cv:fileExpired']],
      [visit(fields), moved, ['cv:isEmpty', 'other:fileExpired']],
    ] as const;
    for (const [visitor, stolen, faults] of tries) {
      await visitor.fill({ name: 'Kim' }).press(undefined, (body) => body.append('*[held][]', stolen));
      expect(visitor.faults).toEqual(faults);
    }
  });

  test('that has expired or is gone is an error on its field, even an optional one', async () => {
    for (const lose of [() => vi.setSystemTime(Date.now() + 61_000), () => rmSync(folder, { recursive: true })]) {
      const visitor = visit(
        { ...simple, cv: { type: 'file' } },
        { uploads: () => diskStore(folder, { lifetime: 60 }) },
      );
      await visitor.fill({ cv: file() }).press();
      lose();
      await visitor.fill({ name: 'Kim' }).press();
      expect(visitor.result.errors).toEqual([
        { path: 'cv', key: 'fileExpired', message: 'The file for Cv is no longer kept. Choose it again.' },
      ]);
      expect((await visitor.press()).data.cv).toBeNull();
    }
    folder = mkdtempSync(join(tmpdir(), 'fieldloom-held-'));
  });

  test('is asked for again when the store is full or down', async () => {
    const down = () => Promise.reject(new Error('down'));
    for (const uploads of [() => diskStore(folder, { maxSize: 5 }), () => ({ put: down, get: down, delete: down })]) {
      const visitor = visit(simple, { uploads });
      await visitor.fill({ cv: file() }).press();
      expect(visitor.faults).toEqual(['name:isEmpty']);
      expect(visitor.page.textContent).toContain('Choose the file for Cv again');
      expect((await visitor.fill({ name: 'Kim', cv: file() }).press()).valid).toBe(true);
    }
    expect([held(), vi.mocked(process.emitWarning).mock.calls.length]).toEqual([0, 2]);
  });

  test('outlasts a store that is down for a moment', async () => {
    const store = diskStore(folder);
    const visitor = visit(simple, { uploads: () => store });
    await visitor.fill({ cv: file() }).press();
    vi.spyOn(store, 'get').mockRejectedValueOnce(new Error('down'));
    await visitor.fill({ name: 'Kim' }).press();
    expect(visitor.faults).toEqual(['cv:fileUnreadable']);
    expect((await visitor.press()).data.cv.name).toBe('cv.txt');
  });

  test('counts towards the limits of a request', async () => {
    const type = Form.with({ ...simple, other: { type: 'file' } }, { name: 'apply' });
    const forms = new FormElementManager({ secret, uploads: diskStore(folder), limits: { files: 1 } });
    const visitor = new Visitor(() => forms.get(type, { session: 'one' })).show();
    await visitor.fill({ cv: file() }).press();
    await visitor.fill({ name: 'Kim', other: file() }).press();
    expect(visitor.faults).toEqual(['other:tooManyFiles']);
  });
});

test('valid input stores nothing, unless the program then finds fault with it', async () => {
  const type = Form.with({ ...simple, cv: { type: 'file' } }, { name: 'apply' });
  const forms = new FormElementManager({ secret, uploads: diskStore(folder) });
  const server = createServer(async (request, response) => {
    const form = forms.get<any>(type, { session: 'one' });
    const result = await form.handle(request);
    if (result.valid && result.data.name !== 'taken') response.end(`${(await result.data.cv.text()).length} bytes`);
    else response.end(render(result.valid ? form.addError('name', 'It is taken') : form));
  }).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  const url = `http://127.0.0.1:${(server.address() as any).port}/`;
  async function post(page: string, name: string, cv?: File): Promise<string> {
    const body = new FormData();
    for (const [key, value] of sent(parse(page))) if (key !== 'cv') body.append(key, key === 'name' ? name : value);
    if (cv) body.append('cv', cv);
    return (await fetch(url, { method: 'POST', body })).text();
  }
  try {
    const first = await (await fetch(url)).text();
    // So large that the request keeps it in a temporary file, which the end of the response deletes.
    const large = file('large.txt', 'x'.repeat(3_000_000));
    expect([await post(first, 'Kim', large), held()]).toEqual(['3000000 bytes', 0]);
    const second = await post(first, 'taken', large);
    expect(second).toContain('Remove large.txt');
    await expect.poll(() => readdirSync(folder).some((name) => name.endsWith('.json'))).toBe(true);
    expect(await post(second, 'Kim')).toBe('3000000 bytes');
  } finally {
    server.close();
  }
});

describe('in steps', () => {
  const fields = { papers: group({ cv: { type: 'file', required: true } }), about: group({ name: {} }), ...end };
  const settings = { steps: { review: true } };

  test('a file outlasts Back, a revisit and the review', async () => {
    const visitor = visit(fields, { settings });
    await visitor.fill({ 'papers[cv]': file() }).press('Continue');
    await visitor.press('Back');
    expect(texts(visitor.page, 'label')).toContain('Remove cv.txt');
    await visitor.press('Continue');
    await visitor.press('Continue');
    expect(texts(visitor.page, 'dd')).toEqual(['cv.txt', 'Not provided']);
    await visitor.press('change:papers');
    await visitor.fill({ 'papers[cv]': file('new.txt') }).press('Continue');
    expect(texts(visitor.page, 'dd')[0]).toBe('new.txt');
    expect(await (await visitor.press()).data.papers.cv.text()).toBe('text of new.txt');
  });

  test('an expired file leads back to its step', async () => {
    const visitor = visit(fields, { settings, uploads: () => diskStore(folder, { lifetime: 60 }) });
    await visitor.fill({ 'papers[cv]': file() }).press('Continue');
    await visitor.press('Continue');
    vi.setSystemTime(Date.now() + 61_000);
    await visitor.press();
    expect([visitor.form.step.name, visitor.faults]).toEqual(['papers', ['papers.cv:fileExpired']]);
  });

  test('a full store keeps the visitor on the step', async () => {
    const visitor = visit(fields, { settings, uploads: () => diskStore(folder, { maxSize: 5 }) });
    await visitor.fill({ 'papers[cv]': file() }).press('Continue');
    expect(visitor.form.step.name).toBe('papers');
    expect(visitor.page.textContent).toContain('Choose the file for Cv again');
  });

  test('a file needs a store, and a store a secret', () => {
    expect(() => visit(fields, { settings, uploads: () => undefined })).toThrow(/field "papers.cv".*diskStore/);
    expect(() => new FormElementManager({ uploads: diskStore(folder) })).toThrow(/"uploads" needs a "secret"/);
    expect(() => new FormElementManager({ secret, uploads: folder as any })).toThrow(/put, get and delete/);
  });

  test('the removal of a stored file is carried to the end', async () => {
    const bound = { id: 1, papers: { cv: 'old.pdf' }, about: { name: 'Kim' } };
    const cv = { type: 'file', options: { current: (name) => ({ name }), removable: true } };
    const visitor = visit({ ...fields, papers: group({ cv }) }, { settings, bound });
    await visitor.tick('Remove old.pdf').press('Continue');
    await visitor.press('Continue');
    expect([texts(visitor.page, 'dd'), bound.papers.cv]).toEqual([['Not provided', 'Kim'], 'old.pdf']);
    expect([(await visitor.press()).changed, bound.papers.cv]).toEqual([['papers.cv'], null]);
  });
});

describe('a stored file', () => {
  const current = (key) => ({ name: `${key}.pdf`, url: `/files/${key}` });
  const withCv = (cv, bound) => visit({ ...simple, cv: { type: 'file', ...cv } }, { bound, uploads: () => undefined });

  test('shows its name and link, stays, and can be removed', async () => {
    const bound = { id: 1, name: 'Kim', cv: 'k1' };
    const visitor = withCv({ options: { current, removable: true } }, bound);
    expect([texts(visitor.page, 'a'), visitor.page.querySelector('a').getAttribute('href')]).toEqual([
      ['k1.pdf'],
      '/files/k1',
    ]);
    expect((await visitor.press()).changed).toEqual([]);
    await visitor.tick('Remove k1.pdf').fill({ name: '' }).press();
    expect([visitor.control('*[remove][]').checked, bound.cv]).toEqual([true, 'k1']);
    expect([(await visitor.fill({ name: 'Kim' }).press()).changed, bound.cv]).toEqual([['cv'], null]);
  });

  test('is not removed unless it may be', async () => {
    const remove = (body) => body.append('*[remove][]', 'cv');
    const bound = { id: 1, name: 'Kim', cv: 'k1' };
    await withCv({ options: { current } }, bound).press(undefined, remove);
    await withCv({ readonly: true, options: { current, removable: true } }, bound).press(undefined, remove);
    const required = withCv({ required: true, options: { current, removable: true } }, bound);
    await required.press(undefined, remove);
    expect([required.faults, bound.cv]).toEqual([['cv:isEmpty'], 'k1']);
  });

  test('gives way to a new one, whatever its box says', async () => {
    const bound: any = { id: 1, name: 'Kim', cv: 'k1' };
    await withCv({ options: { current, removable: true } }, bound)
      .tick('Remove k1.pdf')
      .fill({ cv: file() })
      .press();
    expect(bound.cv.name).toBe('cv.txt');
  });

  test.each(['javascript:alert(1)', ' JaVa\tScript:alert(1)', 'data:text/html,x'])('has no link to %j', (url) => {
    const { page } = withCv({ options: { current: () => ({ name: 'a.pdf', url }) } }, { cv: 'k1' });
    expect([page.querySelector('a'), page.textContent.includes('a.pdf')]).toEqual([null, true]);
  });
});
