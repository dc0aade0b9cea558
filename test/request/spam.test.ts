import { describe, expect, test, vi } from 'vitest';
import { handled, json, maker, outcome, urlencoded, web } from './bodies.js';

const title = { type: 'text' };
const narrowed = [
  ['partial', (form, init) => form.handle(web(init), { partial: true })],
  ['a validation group', (form, init) => form.setValidationGroup(['title']).handle(web(init))],
] as const;

describe('honeypot', () => {
  const make = maker({ title, website: { type: 'honeypot' } });
  const FILLED = [422, 'website:honeypotFilled'];

  test('passes when blank or absent, and is not in the data', async () => {
    for (const body of ['title=x&website=', 'title=x']) {
      expect(await handled(make, urlencoded(body))).toEqual({ title: 'x' });
    }
  });

  test('fails when filled, and is blank again so that a person can resend', async () => {
    const form = make();
    expect(await handled(() => form, urlencoded('title=x&website=0'))).toEqual(FILLED);
    expect([form.get('title').value, form.get('website').value]).toEqual(['x', '']);
  });

  test.each(narrowed)('is checked under %s', async (_, run) => {
    expect(outcome(await run(make(), urlencoded('title=x&website=y')))).toEqual(FILLED);
  });
});

describe('captcha', () => {
  const withVerifier = (verify, more = {}) =>
    maker({ title, human: { type: 'captcha', options: { verify } }, ...more }, { secret: 'a'.repeat(32) });
  const make = withVerifier(async (answer) => answer === 'right');

  test('asks the verifier once, with the context, and is not in the data', async () => {
    const verify = vi.fn(async (answer, { context }) => answer === context.expected);
    const form = withVerifier(verify)({ context: { expected: 'right' } });
    expect(await handled(() => form, urlencoded('title=x&human=right'))).toEqual({ title: 'x' });
    await form.validate();
    expect(verify).toHaveBeenCalledTimes(1);
  });

  test('fails on a wrong or missing answer, and never shows it again', async () => {
    const form = make();
    expect(await handled(() => form, urlencoded('human=wrong'))).toEqual([422, 'human:captchaFailed']);
    expect(form.get('human').value).toBe('');
    expect(await handled(make, urlencoded('title=x'))).toEqual([422, 'human:isEmpty']);
    expect(await handled(make, json({ human: ['right'] }))).toEqual([422, 'human:notSingleValue']);
  });

  test('passes only on true', async () => {
    const careless = withVerifier(async () => ({ success: false }));
    expect(await handled(careless, urlencoded('human=x'))).toEqual([422, 'human:captchaFailed']);
  });

  test.each(narrowed)('is checked under %s', async (_, run) => {
    expect(outcome(await run(make(), urlencoded('title=x')))).toEqual([422, 'human:isEmpty']);
  });

  test('is not asked for a forged request', async () => {
    const verify = vi.fn(async () => true);
    const form = withVerifier(verify, { csrf: { type: 'csrf' } })({ session: 'visitor' });
    expect(await handled(() => form, urlencoded('human=x'))).toEqual([403, ':csrfInvalid']);
    expect(verify).not.toHaveBeenCalled();
  });

  test('lets a failure of the verifier through, and needs one', async () => {
    const down = withVerifier(() => Promise.reject(new Error('The service is down')));
    await expect(handled(down, urlencoded('human=x'))).rejects.toThrow('The service is down');
    expect(withVerifier(undefined)).toThrow(/field "human".*verify/);
  });
});
