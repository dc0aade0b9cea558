import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import type { Seal } from '../input-filter/run/steps/passwords.js';

/** Format 1: "1." and, in base64url, a nonce, an AES-256-GCM tag and the ciphertext of the text as padded JSON. */
const SEALED = /^1\.([\w-]{38,})$/;
const NONCE = 12;
const TAG = 16;
/** The length of a sealed text says no more of the password than how many of these it fills. */
const BLOCK = 64;

/** The first secret seals, and all of them open. It stores nothing. */
export function sealFor(secrets: readonly string[], form: string, session: string): Seal {
  const keyOf = (secret: string, field: string): Buffer =>
    createHmac('sha256', secret)
      .update(JSON.stringify(['fieldloom.sealed', 1, form, session, field]))
      .digest();

  function openWith(secret: string, bytes: Buffer, field: string): string | undefined {
    try {
      const decipher = createDecipheriv('aes-256-gcm', keyOf(secret, field), bytes.subarray(0, NONCE));
      decipher.setAuthTag(bytes.subarray(NONCE, NONCE + TAG));
      return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(NONCE + TAG)), decipher.final()]).toString());
    } catch {
      return undefined;
    }
  }

  return {
    close(text, field) {
      const nonce = randomBytes(NONCE);
      const cipher = createCipheriv('aes-256-gcm', keyOf(secrets[0] ?? '', field), nonce);
      const json = JSON.stringify(text);
      const padded = json + ' '.repeat(BLOCK - (Buffer.byteLength(json) % BLOCK));
      const encrypted = Buffer.concat([cipher.update(padded), cipher.final()]);
      return `1.${Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
    },
    open(sealed, field) {
      const body = SEALED.exec(sealed)?.[1];
      if (body === undefined) return undefined;
      const bytes = Buffer.from(body, 'base64url');
      return secrets.map((secret) => openWith(secret, bytes, field)).find((text) => text !== undefined);
    },
  };
}
