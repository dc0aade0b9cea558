import { asTyped } from './typed.js';

/** A phone number without its punctuation. */
export interface Phone {
  /** Digits, after a plus if there was one. */
  readonly number: string;
  readonly extension: string | undefined;
}

const MAX_LENGTH = 100;
const EXTENSION = /[ ,;]*(?:ext(?:ension|n)?|x|#|int|poste|ramal|anexo|dw|доб|内線|分机|[,;])[ .:=]*(\d{1,10})$/i;
const LAYOUT = /^(?:(?:\+ *)?(?:\d[\d ./-]*)?\(\d[\d -]*\)|\(\+ ?\d+\)|(?:\+ *)?\d)[\d ./-]*\d$/;

/** Reads a number as people write it. Nothing for other text. Whether such a number exists is not checked. */
export function readPhone(text: string): Phone | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const [written = '', extension] = asTyped(text)
    .replace(/^tel: ?/i, '')
    .split(EXTENSION);
  if (!LAYOUT.test(written)) return undefined;
  // The zero in "+44 (0)20" is dialled only without the country code.
  return { number: written.replace(/(?<=^(?:\+|00).*)\(0\)|[ ()./-]/g, ''), extension };
}
