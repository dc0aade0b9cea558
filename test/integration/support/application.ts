import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFailed, test } from 'vitest';
import { checks, fileChecks } from '../apps/checks.js';
import { type Command, type Server, serve, suite } from './processes.js';

const PNG = readFileSync(join(suite, '../../docs/images/order-form.png'));
const LETTER = '<p onclick="go()">Grüße &amp; <b>thanks</p><script>go()</script>';
const TEXTS = { name: 'Zoë', letter: LETTER, iban: 'DE89370400440532013000', phone: '+33612345678' };
const SAVED = { ...TEXTS, letter: '<p>Grüße &amp; <b>thanks</b></p>', photo: null };

const [GOOD, BAD] = [0, 1].map((column) =>
  Object.fromEntries(
    Object.entries(checks).flatMap(([name, { [column]: value }]) =>
      Array.isArray(value) ? value.map((each, row) => [`checks[${name}][${row}]`, each]) : [[`checks[${name}]`, value]],
    ),
  ),
);

const checkFiles = (...files: File[]) =>
  Object.keys(fileChecks).flatMap((name) => files.map((file) => [`checks[${name}][]`, file]));

function multipart(pairs) {
  const body = new FormData();
  for (const [name, value] of pairs) body.append(name, value);
  return { body };
}

/** Opens the form as a visitor, and gives its hidden fields and a function that posts to it. */
async function visit(server: Server) {
  onTestFailed(() => console.error(server.output()));
  const send = (init: RequestInit = {}) =>
    fetch(`${server.url}/apply`, {
      redirect: 'manual',
      ...init,
      headers: { cookie: 'session=ada', origin: server.url, ...init.headers },
    });
  const page = await send();
  expect(page.status).toBe(200);
  const inputs = (await page.text()).matchAll(/ name="(_form|csrf)" value="(.*?)"/g);
  const hidden = Object.fromEntries([...inputs].map(([, name, value]) => [name, value]));
  return {
    hidden,
    /** All that a valid post has but its files, with some values changed. */
    pairs: (changes = {}) => Object.entries<any>({ ...hidden, ...TEXTS, ...GOOD, ...changes }),
    post: (init: RequestInit) => send({ method: 'POST', ...init }),
  };
}

/** What was saved, or else the status and the fields that the page shows errors for. */
async function outcome(response: Response) {
  const page = await response.text();
  const id = response.status === 303 && response.headers.get('location')?.split('/').at(-1);
  if (id) return JSON.parse(Buffer.from(id, 'base64url').toString());
  return [response.status, ...[...page.matchAll(/ id="[^"]*?([a-z]\w*)(?:-\d)?--error"/gi)].map(([, name]) => name)];
}

/** The tests that the application of `apps/forms.ts` must pass in every host. */
export function takesPosts(title: string, commandFor: (port: number) => Command): void {
  describe(title, () => {
    let server: Server;
    beforeAll(async () => {
      server = await serve(commandFor);
    });
    afterAll(() => server?.stop());

    test.each([
      ['in memory', PNG],
      ['on disk', Buffer.concat([PNG, randomBytes(300_000)])],
    ])('saves rich text, an IBAN, a phone number and a photo that is held %s', async (_, bytes) => {
      const { hidden, pairs, post } = await visit(server);
      const photo = new File([bytes], 'café.png');
      const sha256 = createHash('sha256').update(bytes).digest('hex');
      const response = await post(
        multipart([...pairs({ photo }), ...checkFiles(new File([PNG.subarray(0, 999)], 'a.png'))]),
      );
      expect(await outcome(response)).toEqual({ ...SAVED, photo: { name: 'café.png', sha256 } });
      expect(hidden._form).toBe('application');
    });

    test('saves a urlencoded post', async () => {
      const { pairs, post } = await visit(server);
      expect(await outcome(await post({ body: new URLSearchParams(pairs()) }))).toEqual(SAVED);
    });

    test('shows the error of every validator', async () => {
      const { pairs, post } = await visit(server);
      const fake = new File(['text'], 'a.png', { type: 'image/png' });
      const text = new File(['text'], 'a.txt');
      const wrong = { photo: fake, iban: 'DE88370400440532013000', phone: '12' };
      const response = await post(multipart([...pairs({ ...wrong, ...BAD }), ...checkFiles(text, text)]));
      expect(await outcome(response)).toEqual([422, ...Object.keys({ ...wrong, ...checks, ...fileChecks })]);
    });

    test.each([
      ['windows-1252', '\x80 caf\xe9', '€ café'],
      ['shift_jis', '\x93\xfa\x96\x7b', '日本'],
    ])('reads a post in %s', async (charset, bytes, name) => {
      const { pairs, post } = await visit(server);
      const parts = pairs({ name: bytes, letter: '', _charset_: charset }).map(
        ([key, value]) => `--edge\r\nContent-Disposition: form-data; name="${key}"\r\n\r\n${value}\r\n`,
      );
      const body = Buffer.from(`${parts.join('')}--edge--\r\n`, 'latin1');
      const response = await post({ body, headers: { 'content-type': 'multipart/form-data; boundary=edge' } });
      expect(await outcome(response)).toMatchObject({ name });
    });

    test("refuses another session's token", async () => {
      const { pairs, post } = await visit(server);
      expect((await post({ ...multipart(pairs()), headers: { cookie: 'session=kim' } })).status).toBe(403);
    });
  });
}

/** The test for a host that has no jsdom, when the application has not chosen to do without it. */
export function asksForJsdom(title: string, commandFor: (port: number) => Command): void {
  test(`${title} names both fixes when jsdom is missing`, async ({ onTestFinished }) => {
    const server = await serve(commandFor);
    onTestFinished(server.stop);
    expect((await fetch(`${server.url}/apply`)).status).toBe(500);
    await expect.poll(server.output).toMatch(/jsdom.*domPurify: false/s);
  });
}
