import { Buffer, isUtf8 } from 'node:buffer';
import { strictDecoder } from '../libraries/encoding.js';
import { Refusal } from '../support/issue.js';
import { memoize } from '../support/values.js';
import { malformed } from './refusals.js';

/** A character encoding that never guesses. */
export interface Charset {
  readonly name: string;
  /** Nothing for bytes that are not text in this encoding. A byte-order mark is kept. */
  decode(bytes: Buffer): string | undefined;
}

export const utf8: Charset = {
  name: 'utf-8',
  decode(bytes) {
    // Each bad byte leaves a replacement character, so text without one needs no second pass.
    const text = bytes.toString();
    return !text.includes('\ufffd') || isUtf8(bytes) ? text : undefined;
  },
};

const byLabel = memoize((label): Charset | undefined => {
  // Bytes past ASCII under an ASCII label are a wrong claim. UTF-8 is the one reading that can be verified.
  if (/^(?:utf-?8|(?:us-)?ascii)$/i.test(label)) return utf8;
  const decoder = strictDecoder(label);
  if (!decoder) return undefined;
  if (decoder.encoding === utf8.name) return utf8;
  return {
    name: decoder.encoding,
    decode(bytes) {
      try {
        return decoder.decode(bytes);
      } catch {
        return undefined;
      }
    },
  };
});

/** The encoding that browsers mean by a label, or nothing for an unknown one. */
export function findCharset(label: string): Charset | undefined {
  // Labels are remembered, and white space could pad a known one to any length.
  return label.length > 40 ? undefined : byLabel(label);
}

/** Like `findCharset`, for formats whose separators are ASCII bytes. */
export function findFormCharset(label: string): Charset | undefined {
  const charset = findCharset(label);
  return charset?.name.startsWith('utf-16') ? undefined : charset;
}

/** The encoding that a byte-order mark announces. */
export function markedCharset(bytes: Buffer): Charset | undefined {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xff && second === 0xfe) return findCharset('utf-16le');
  if (first === 0xfe && second === 0xff) return findCharset('utf-16be');
  return first === 0xef && second === 0xbb && bytes[2] === 0xbf ? utf8 : undefined;
}

/** The encoding of a text that starts with an ASCII character, and so shows UTF-16 even without a mark. */
export function evidentCharset(bytes: Buffer, otherwise: Charset): Charset | undefined {
  if (bytes[0] === 0) return findCharset('utf-16be');
  return bytes[1] === 0 ? findCharset('utf-16le') : (markedCharset(bytes) ?? otherwise);
}

export const withoutMark = (text: string): string => (text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);

export function undecodable(charset: Charset): Refusal {
  return new Refusal(malformed('valueUndecodable', { charset: charset.name }));
}

/** The bytes of a string that holds one byte in each character. */
export const bytesOf = (binary: string): Buffer => Buffer.from(binary, 'latin1');
