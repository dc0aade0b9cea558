import { createHmac, timingSafeEqual } from 'node:crypto';

/** What a page knows of a file in the store. */
export interface HeldFile {
  /** Its key in the store. */
  readonly key: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  readonly lastModified: number;
  /** Of its bytes, by which it is known when it is sent again. */
  readonly digest: string;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

/** A held file with the text that stands for it on a page. */
export interface Held extends HeldFile {
  readonly token: string;
}

/** Format 1: the version, the field's keys, a `HeldFile` as JSON and an HMAC-SHA256, in base64url and joined by dots. */
const TOKEN = /^1\.([\w-]+)\.(?:([\w-]+)\.([\w-]{43}))?$/;

const encode = (text: string): string => Buffer.from(text).toString('base64url');
const decode = (text: string): string => Buffer.from(text, 'base64url').toString();

/** The field that a token claims to be for. Only `open` says whether that is true. */
export function placeOfToken(token: string): string | undefined {
  const place = TOKEN.exec(token)?.[1];
  return place && decode(place);
}

/** A token that opens to no file, and so says that a field has lost one. */
export const lostToken = (place: string): string => `1.${encode(place)}.`;

/** Signs and opens the tokens of one form and session. The first secret signs, and all of them are accepted. */
export class Tokens {
  readonly #secrets: readonly string[];
  readonly #owner: readonly string[];

  constructor(secrets: readonly string[], form: string, session: string) {
    this.#secrets = secrets;
    this.#owner = [form, session];
  }

  sign(place: string, file: HeldFile): Held {
    const parts = [encode(place), encode(JSON.stringify(file))];
    return { ...file, token: ['1', ...parts, this.#signature(this.#secrets[0] as string, parts)].join('.') };
  }

  /** Gives nothing for a token that is not ours, or has expired. */
  open(token: string): Held | undefined {
    const [, place = '', body = '', signature] = TOKEN.exec(token) ?? [];
    if (signature === undefined) return undefined;
    const signedIt = (secret: string): boolean =>
      timingSafeEqual(Buffer.from(signature), Buffer.from(this.#signature(secret, [place, body])));
    if (!this.#secrets.some(signedIt)) return undefined;
    const file: HeldFile = JSON.parse(decode(body));
    return file.expires > Date.now() ? { ...file, token } : undefined;
  }

  #signature(secret: string, parts: readonly string[]): string {
    const message = JSON.stringify(['fieldloom.held', 1, ...this.#owner, ...parts]);
    return createHmac('sha256', secret).update(message).digest('base64url');
  }
}
