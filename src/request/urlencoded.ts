import { Buffer } from 'node:buffer';
import type { Issue } from '../support/issue.js';
import type { Limits } from '../support/limits.js';
import { bytesOf, type Charset, findFormCharset, undecodable, utf8 } from './charset.js';
import { malformed, overLimit, unsupported } from './refusals.js';
import type { PairSink } from './submission.js';

const PERCENT = 0x25;
const PLUS = 0x2b;
const ESCAPE = 0x1b;
/** Past this length, joining piece by piece takes far more memory than the text itself. */
const SHORT = 256;

/** Negative for a character that is no hex digit, also once shifted and combined with another. */
function hex(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

export function unescapeBytes(ascii: string): Buffer {
  const bytes = bytesOf(ascii);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const code = bytes[i] as number;
    const escaped = code === PERCENT ? (hex(bytes[i + 1] ?? 0) << 4) | hex(bytes[i + 2] ?? 0) : -1;
    if (escaped >= 0) i += 2;
    bytes[length++] = escaped >= 0 ? escaped : code === PLUS ? 0x20 : code;
  }
  return bytes.subarray(0, length);
}

function decodeIn(charset: Charset, piece: string): string | undefined {
  let decoded = '';
  // Characters past ASCII are text already, so only the runs between them are bytes.
  for (const [index, run] of piece.split(/([\u0080-\uffff]+)/).entries()) {
    const text = index % 2 === 1 || run === '' ? run : charset.decode(unescapeBytes(run));
    if (text === undefined) return undefined;
    decoded += text;
  }
  return decoded;
}

function decode(text: string, start: number, end: number, charset: Charset): string | undefined {
  if (end - start > SHORT) return decodeIn(charset, text.slice(start, end));
  let decoded = '';
  let copied = start;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === PLUS) {
      decoded += `${text.slice(copied, i)} `;
      copied = i + 1;
    } else if (code === PERCENT && i + 2 < end) {
      const byte = (hex(text.charCodeAt(i + 1)) << 4) | hex(text.charCodeAt(i + 2));
      // ISO-2022-JP stays within ASCII, and shifts with the escape character.
      if (byte > 0x7f || byte === ESCAPE) return decodeIn(charset, text.slice(start, end));
      if (byte < 0) continue;
      decoded += text.slice(copied, i) + String.fromCharCode(byte);
      i += 2;
      copied = i + 1;
    }
  }
  return decoded + text.slice(copied, end);
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

function charsetOf(text: string, declared: Charset): Charset | undefined {
  const at = text.startsWith('_charset_=') ? 0 : text.indexOf('&_charset_=');
  if (at < 0) return declared;
  const label = decode(text, text.indexOf('=', at) + 1, find(text, '&', at + 1), utf8);
  return label === '' ? declared : findFormCharset(label ?? '');
}

/** Whether text takes more than `max` bytes as UTF-8. Short text is not measured. */
export function isLongerThan(text: string, max: number): boolean {
  return text.length * 3 > max && (text.length > max || Buffer.byteLength(text) > max);
}

/** Gives each name and value to the sink, and returns what stopped it early. `_charset_` overrides `declared`. */
export function parseUrlencoded(text: string, sink: PairSink, limits: Limits, declared = utf8): Issue | undefined {
  if (isLongerThan(text, limits.bodySize)) return overLimit('bodyTooLarge', limits.bodySize);
  const charset = charsetOf(text, declared);
  if (!charset) return unsupported('charsetUnsupported');
  // Where each mark comes next. A search starts only after the last find is passed, which keeps the whole linear.
  let equals = -1;
  let percent = -1;
  let plus = -1;
  let count = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = find(text, '&', start);
    if (end === start) continue;
    if (++count > limits.fields) return overLimit('tooManyFields', limits.fields);
    if (equals < start) equals = find(text, '=', start);
    if (percent < start) percent = find(text, '%', start);
    if (plus < start) plus = find(text, '+', start);
    const split = Math.min(equals, end);
    const name = percent < split || plus < split ? decode(text, start, split, charset) : text.slice(start, split);
    if (name === undefined) return malformed('nameUndecodable', { charset: charset.name });
    if (percent < split) percent = find(text, '%', split);
    if (plus < split) plus = find(text, '+', split);
    const value = percent < end || plus < end ? decode(text, split + 1, end, charset) : text.slice(split + 1, end);
    sink.add(name, value ?? undecodable(charset));
  }
  return undefined;
}
