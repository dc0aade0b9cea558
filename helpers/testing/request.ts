import { type Button, entriesOf, isDisabled, type Page } from './page.js';
import { refusal } from './text.js';

type Entry = readonly [name: string, value: string | File];

type Piece = string | Uint8Array;

const MULTIPART = 'multipart/form-data';
const NO_FILE = new File([], '');

const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

function sentBy(page: Page, button: Button | undefined): Entry[] {
  // Each of these gives one entry, an empty file, and they come in the same order.
  const inputs = page.controls.filter((control) => control.type === 'file' && control.name && !isDisabled(control));
  const chosen = inputs.map((input) => page.files.get(input) ?? []);
  return [...entriesOf(page, button)].flatMap(([name, value]): Entry[] => {
    if (typeof value === 'string') return [[withCrLf(name), withCrLf(value)]];
    const files = chosen.shift() ?? [];
    return (files.length > 0 ? files : [NO_FILE]).map((file) => [withCrLf(name), file]);
  });
}

const asTexts = (entries: readonly Entry[]): string[][] =>
  entries.map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);

/** Node's own encoder leaves out the `filename=""` of a file input that was left empty. */
async function multipart(entries: readonly Entry[], boundary: string): Promise<Piece[]> {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts: Piece[] = [];
  for (const [name, value] of entries) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`);
    if (typeof value === 'string') parts.push('\r\n\r\n', value, '\r\n');
    else {
      const type = value.type || 'application/octet-stream';
      parts.push(
        `; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`,
        new Uint8Array(await value.arrayBuffer()),
        '\r\n',
      );
    }
  }
  return [...parts, `--${boundary}--\r\n`];
}

async function encoded(entries: readonly Entry[], type: string): Promise<[type: string, parts: Piece[]]> {
  if (type === 'text/plain') throw refusal('the form is sent as text/plain, which no form reads.');
  if (type !== MULTIPART) return ['application/x-www-form-urlencoded', [String(new URLSearchParams(asTexts(entries)))]];
  const boundary = `----FormBoundary${crypto.randomUUID()}`;
  return [`${MULTIPART}; boundary=${boundary}`, await multipart(entries, boundary)];
}

function siteOf(from: URL, to: URL): string {
  if (from.origin === to.origin) return 'same-origin';
  return from.protocol === to.protocol && from.hostname === to.hostname ? 'same-site' : 'cross-site';
}

export interface Sender {
  readonly url?: string | URL | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

export async function requestFor(page: Page, button: Button | undefined, sender: Sender): Promise<Request> {
  const setting = (name: string): string => button?.getAttribute(`form${name}`) ?? page.form.getAttribute(name) ?? '';
  const from = new URL(sender.url ?? '/', 'http://localhost');
  const to = new URL(setting('action'), from);
  to.hash = '';
  // A page whose address is not given is taken to be on the site that it posts to.
  const home = sender.url === undefined ? to : from;
  const entries = sentBy(page, button);
  const headers = new Headers({ accept: 'text/html,*/*;q=0.8', 'sec-fetch-site': siteOf(home, to) });
  let body: Buffer<ArrayBuffer> | undefined;
  if (setting('method').toLowerCase() === 'post') {
    const [type, parts] = await encoded(entries, setting('enctype').toLowerCase());
    body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    headers.set('content-type', type);
    headers.set('origin', home.origin);
  } else to.search = `?${new URLSearchParams(asTexts(entries))}`;
  for (const [name, value] of Object.entries(sender.headers ?? {})) headers.set(name, value);
  return new Request(to, { method: body ? 'POST' : 'GET', headers, body });
}
