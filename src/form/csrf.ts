import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Issue } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { toList } from '../support/values.js';

const MIN_SECRET_BYTES = 32;
/** How far ahead another process's clock may be, in seconds. */
const CLOCK_SKEW = 300;
/** Format 1: the version, the second of issue in base 36, a nonce and an HMAC-SHA256, joined by dots. */
const TOKEN = /^1\.([\da-z]{1,10})\.([\w-]{12})\.([\w-]{43})$/;

const forbidden = (key: string): Issue => ({ key, status: 403 });

export function checkSecret(secret: unknown, owner: string, users = 'CSRF tokens'): readonly string[] {
  const secrets = toList(secret);
  if (
    secrets.length > 0 &&
    secrets.every((one) => typeof one === 'string' && Buffer.byteLength(one) >= MIN_SECRET_BYTES)
  ) {
    return secrets as readonly string[];
  }
  throw new DefinitionError(
    `${owner}: ${users} need a secret of at least ${MIN_SECRET_BYTES} bytes. Give the manager a "secret", ` +
      "made once with crypto.randomBytes(32).toString('hex').",
  );
}

/** Signs and checks the tokens of one form and session. It stores nothing. */
export class CsrfGuard {
  #token: string | undefined;

  /** The first secret signs, and all of them are accepted. `timeout` is in seconds. */
  constructor(
    private readonly secrets: readonly string[],
    private readonly form: string,
    private readonly session: string,
    private readonly timeout: number,
  ) {}

  /** The nonce makes each page's token differ, so that compression cannot reveal it. */
  get token(): string {
    if (this.#token === undefined) {
      const issued = Math.floor(Date.now() / 1000).toString(36);
      const nonce = randomBytes(9).toString('base64url');
      this.#token = `1.${issued}.${nonce}.${this.#sign(this.secrets[0] as string, issued, nonce)}`;
    }
    return this.#token;
  }

  check(token: unknown, crossSite: boolean): Issue | undefined {
    if (crossSite) return forbidden('csrfCrossSite');
    const [, issued = '', nonce = '', signature] = (typeof token === 'string' && TOKEN.exec(token)) || [];
    if (signature === undefined) return forbidden('csrfInvalid');
    const posted = Buffer.from(signature);
    const isOurs = this.secrets.some((secret) =>
      timingSafeEqual(posted, Buffer.from(this.#sign(secret, issued, nonce))),
    );
    const age = Math.floor(Date.now() / 1000) - Number.parseInt(issued, 36);
    if (!isOurs || age < -CLOCK_SKEW) return forbidden('csrfInvalid');
    return age > this.timeout ? forbidden('csrfExpired') : undefined;
  }

  #sign(secret: string, issued: string, nonce: string): string {
    const message = JSON.stringify(['fieldloom.csrf', 1, this.form, this.session, issued, nonce]);
    return createHmac('sha256', secret).update(message).digest('base64url');
  }
}
