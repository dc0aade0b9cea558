import { Buffer } from 'node:buffer';
import type { Limits } from '../support/limits.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
const LETTER_E = 0x65;
/** A number that is spelt with no more characters, and with no exponent, survives as a double. */
const SHORT_NUMBER = 15;

/** Counts the members of all objects. Gives -1 for text that may be past a limit or may have an inexact number. */
function membersWritten(bytes: Uint8Array, limits: Limits): number {
  const { length } = bytes;
  let members = 0;
  let values = 1;
  let depth = 0;
  let digits = 0;
  for (let index = 0; index < length; index++) {
    let code = bytes[index] as number;
    if (code === QUOTE) {
      do {
        if (++index >= length) return -1;
        code = bytes[index] as number;
        if (code === BACKSLASH) index++;
      } while (code !== QUOTE);
    } else if (code >= 0x2e && code <= 0x39) {
      if (++digits > SHORT_NUMBER) return -1;
      continue;
    } else if (code === COLON) members++;
    else if (code === COMMA) values++;
    else {
      // This bit is all that tells a square bracket from a curly one, and a capital from a small letter.
      code |= 0x20;
      if (code === CLOSE) depth--;
      else if (code === OPEN ? ++depth > limits.depth : code === LETTER_E && digits > 0) return -1;
    }
    digits = 0;
  }
  return values > limits.fields ? -1 : members;
}

function membersKept(value: object): number {
  let members = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object' && item !== null) members += membersKept(item);
    return members;
  }
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    members += typeof item === 'object' && item !== null ? membersKept(item) + 1 : 1;
  }
  return members;
}

/**
 * Parses JSON in which `checkJson` would find nothing, as a count of its marks can show: a repeated key leaves fewer
 * members than were written. Gives nothing where there is any doubt, and builds nothing that is past a limit.
 */
export function parseSound(text: string, limits: Limits, asUtf8: Uint8Array = Buffer.from(text)): unknown {
  // Bytes are read twice as fast as characters.
  const written = membersWritten(asUtf8, limits);
  if (written < 0) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return membersKept([value]) === written ? value : undefined;
  } catch {
    return undefined;
  }
}
