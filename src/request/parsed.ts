import { Buffer } from 'node:buffer';
import type { Issue } from '../support/issue.js';
import { isPlainObject } from '../support/values.js';
import { type Charset, findFormCharset } from './charset.js';
import { malformed, unsupported } from './refusals.js';

function asJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    // Too deep for the stack, and so for the limit that is checked later.
    return '';
  }
}

/**
 * Frameworks put U+FFFD in place of bytes that they cannot decode. One that was really sent is told apart by the
 * length of the body, since a replacement is longer than the byte it stands for.
 */
export function checkDecoded(body: unknown, charset: Charset, sentLength: number): Issue | undefined {
  const text = typeof body === 'string' ? body : asJson(body);
  if (!text.includes('\ufffd') || Buffer.byteLength(text) === sentLength) return undefined;
  return malformed('bodyUndecodable', { charset: charset.name });
}

/** Body parsers ignore `_charset_`, so they have misread a form in which it names another charset than they used. */
export function checkCharsetField(body: unknown, used: Charset): Issue | undefined {
  const label = isPlainObject(body) ? body._charset_ : undefined;
  if (typeof label !== 'string' || label === '' || findFormCharset(label)?.name === used.name) return undefined;
  return unsupported('charsetUnsupported');
}
