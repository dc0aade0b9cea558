import { Buffer } from 'node:buffer';
import type { Issue } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { bytesOf, type Charset, findFormCharset, undecodable, utf8 } from './charset.js';
import { malformed, unsupported } from './refusals.js';
import type { PairSink } from './submission.js';

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const EQUALS = 0x3d;
const SPACE = 0x20;
const ESCAPE = 0x1b;

/** Each hex digit's value. Other bytes give -1, which stays negative when shifted and combined with a digit. */
const HEX = new Int8Array(256).fill(-1);
for (const digit of '0123456789abcdefABCDEF') HEX[digit.charCodeAt(0)] = Number.parseInt(digit, 16);

/** The byte that an escape stands for, given the position of its `%`. Negative when it is no escape. */
function escapedAt(bytes: Buffer, index: number): number {
  return ((HEX[bytes[index + 1] ?? 0] as number) << 4) | (HEX[bytes[index + 2] ?? 0] as number);
}

export const unescapeBytes = (ascii: string): Buffer => unescapeInPlace(bytesOf(ascii));

function unescapeInPlace(bytes: Buffer): Buffer {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const code = bytes[i] as number;
    const escaped = code === PERCENT ? escapedAt(bytes, i) : -1;
    if (escaped >= 0) i += 2;
    bytes[length++] = escaped >= 0 ? escaped : code === PLUS ? SPACE : code;
  }
  return bytes.subarray(0, length);
}

const DIGITS = Buffer.from('0123456789ABCDEF');

/** Writes bytes as ASCII, with an escape for each that is not. */
export function escapeBytes(bytes: Buffer): string {
  const ascii = Buffer.allocUnsafe(3 * bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const code = bytes[i] as number;
    ascii[length++] = code < 0x80 ? code : PERCENT;
    if (code < 0x80) continue;
    ascii[length++] = DIGITS[code >> 4] as number;
    ascii[length++] = DIGITS[code & 15] as number;
  }
  return ascii.toString('latin1', 0, length);
}

const LONE_SURROGATE = /\p{Cs}/u;

/** Decodes a name or value of any length and any characters. */
function decode(piece: string, charset: Charset): string | undefined {
  if (!piece.includes('%') && !piece.includes('+')) return piece;
  if (charset === utf8 && !LONE_SURROGATE.test(piece)) return utf8.decode(unescapeInPlace(Buffer.from(piece)));
  let decoded = '';
  // Characters past ASCII are text already, so only the runs between them are bytes.
  for (const [index, run] of piece.split(/([\u0080-\uffff]+)/).entries()) {
    const text = index % 2 === 1 || run === '' ? run : charset.decode(unescapeBytes(run));
    if (text === undefined) return undefined;
    decoded += text;
  }
  return decoded;
}

/** Names and values in turn, with nothing in place of one that cannot be decoded. */
type Pieces = (string | undefined)[];

function splitAny(text: string, charset: Charset): Pieces {
  const pieces: Pieces = [];
  for (const pair of text.split('&')) {
    if (pair === '') continue;
    const equals = find(pair, '=', 0);
    pieces.push(decode(pair.slice(0, equals), charset), decode(pair.slice(equals + 1), charset));
  }
  return pieces;
}

/** A body is taken this many characters at a time, which bounds the scratch space and the work past a limit. */
const WINDOW = 8192;
// Room for three bytes a character, so that text past ASCII always shows in the count of bytes written.
const scratch = Buffer.alloc(WINDOW * 3);
/** Where each name and value ends in `scratch`. Inverted for one that needs its charset. */
const ends = new Int16Array(WINDOW + 2);

/**
 * Unescapes the ASCII text in `scratch` in place, and cuts every piece out of one string. That is several times
 * faster than building a string for each piece, by hand or with decodeURIComponent.
 */
function splitScratch(length: number, charset: Charset): Pieces {
  const bytes = scratch;
  bytes[length] = AMPERSAND;
  let written = 0;
  let count = 0;
  let pairStart = 0;
  let invert = 0;
  for (let i = 0; i <= length; i++) {
    let code = bytes[i] as number;
    if (code <= EQUALS) {
      if (code === AMPERSAND || (code === EQUALS && (count & 1) === 0)) {
        if (code === EQUALS || i > pairStart) ends[count++] = written ^ invert;
        invert = 0;
        if (code === EQUALS) continue;
        if (count & 1) ends[count++] = written;
        pairStart = i + 1;
        continue;
      }
      const escaped = code === PERCENT ? escapedAt(bytes, i) : -1;
      if (escaped >= 0) {
        code = escaped;
        i += 2;
        // ISO-2022-JP stays within ASCII, and shifts with the escape character.
        if (code > 0x7f || code === ESCAPE) invert = -1;
      } else if (code === PLUS) code = SPACE;
    }
    bytes[written++] = code;
  }
  const all = bytes.toString('latin1', 0, written);
  const pieces: Pieces = new Array(count);
  for (let i = 0, start = 0; i < count; i++) {
    const end = ends[i] as number;
    pieces[i] = end < 0 ? charset.decode(bytes.subarray(start, ~end)) : all.slice(start, end);
    start = end < 0 ? ~end : end;
  }
  return pieces;
}

function split(text: string, charset: Charset): Pieces {
  const isShortAscii = text.length <= WINDOW && scratch.write(text) === text.length;
  return isShortAscii ? splitScratch(text.length, charset) : splitAny(text, charset);
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** The end of as many whole pairs as fit in a window, or else of the one long pair that comes next. */
function windowEnd(text: string, start: number): number {
  if (text.length - start <= WINDOW) return text.length;
  const last = text.lastIndexOf('&', start + WINDOW);
  return last >= start ? last : find(text, '&', start);
}

function charsetOf(text: string, declared: Charset): Charset | undefined {
  // Underscores are rarer than ampersands, so this search is the quicker one.
  if (!text.includes('_charset_=')) return declared;
  const label = decode(/(?:^|&)_charset_=([^&]*)/.exec(text)?.[1] ?? '', utf8);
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
  let count = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = windowEnd(text, start);
    const pieces = split(text.slice(start, end), charset);
    for (let i = 0; i < pieces.length; i += 2) {
      if (++count > limits.fields) return overLimit('tooManyFields', limits.fields);
      const name = pieces[i];
      if (name === undefined) return malformed('nameUndecodable', { charset: charset.name });
      sink.add(name, pieces[i + 1] ?? undecodable(charset));
    }
  }
  return undefined;
}
