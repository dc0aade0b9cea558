import type { Issue } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { type Charset, evidentCharset } from './charset.js';
import { malformed } from './refusals.js';

/** The encoding of a JSON text, or nothing for UTF-32. */
export function jsonCharset(bytes: Buffer, declared: Charset): Charset | undefined {
  const isUtf32 = bytes.length >= 4 && (bytes.readUInt16LE(0) === 0 || bytes.readUInt16LE(2) === 0);
  return isUtf32 ? undefined : evidentCharset(bytes, declared);
}

function faultAt(key: string, text: string, index: number): Issue {
  let line = 1;
  let start = 0;
  for (let i = 0; i < index; i++) {
    if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) {
      line++;
      start = i + 1;
    }
  }
  return malformed(key, { line, column: index - start + 1 });
}

function significant(number: string): string {
  const digits = (number.split(/e/i, 1)[0] as string).replace(/[-.]/g, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** Whether a number survives as a double: a 20-digit id or `1e999` does not. */
function isExact(literal: string): boolean {
  if (literal.length < 16 && !/e/i.test(literal)) return true;
  const number = Number(literal);
  if (!Number.isFinite(number)) return false;
  const digits = significant(literal);
  if (digits === significant(String(number))) return true;
  // Some languages print doubles at full length, such as 0.1 as 0.10000000000000001.
  return (
    /[.e]/i.test(literal) && digits.length <= 100 && digits === significant(number.toPrecision(digits.length || 1))
  );
}

const SPACE = /[ \t\r\n]*/y;
const WORD = /true|false|null/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPED = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class Scanner {
  index = 0;
  constructor(readonly text: string) {}

  take(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    if (!pattern.test(this.text)) return false;
    this.index = pattern.lastIndex;
    return true;
  }

  /** Passes white space, and then the character if it comes next. */
  mark(character: string): boolean {
    if (this.text.charCodeAt(this.index) <= 0x20) this.take(SPACE);
    if (this.text[this.index] !== character) return false;
    this.index++;
    return true;
  }

  restOfString(): boolean {
    // A loop, because one pattern for the whole string overflows the stack on long ones.
    do this.take(PLAIN);
    while (this.text[this.index] === '\\' && this.take(ESCAPED));
    return this.text[this.index] === '"' && this.mark('"');
  }

  fault(key = 'jsonMalformed', index = this.index): Issue {
    return faultAt(key, this.text, index);
  }
}

function checkKey(scanner: Scanner, seen: Set<string>): Issue | undefined {
  if (!scanner.mark('"')) return scanner.fault();
  const start = scanner.index - 1;
  if (!scanner.restOfString()) return scanner.fault();
  const literal = scanner.text.slice(start, scanner.index);
  const key: string = literal.includes('\\') ? JSON.parse(literal) : literal.slice(1, -1);
  if (seen.has(key)) return scanner.fault('jsonDuplicateKey', start);
  seen.add(key);
  return scanner.mark(':') ? undefined : scanner.fault();
}

function checkScalar(scanner: Scanner): Issue | undefined {
  if (scanner.mark('"')) return scanner.restOfString() ? undefined : scanner.fault();
  const start = scanner.index;
  if (!scanner.take(NUMBER)) return scanner.take(WORD) ? undefined : scanner.fault();
  return isExact(scanner.text.slice(start, scanner.index)) ? undefined : scanner.fault('jsonNumberInexact', start);
}

/**
 * Finds what `JSON.parse` would refuse without saying where, or would misread without a word: repeated keys and
 * numbers that lose digits. It stops at a limit before anything is built.
 */
export function checkJson(text: string, limits: Limits): Issue | undefined {
  const scanner = new Scanner(text);
  // The keys so far of each open object, and null for each open array.
  const open: (Set<string> | null)[] = [];
  let values = 0;
  do {
    const keys = open.at(-1);
    const badKey = keys && checkKey(scanner, keys);
    if (badKey) return badKey;
    const closer = scanner.mark('{') ? '}' : scanner.mark('[') ? ']' : undefined;
    if (closer && !scanner.mark(closer)) {
      if (open.push(closer === '}' ? new Set() : null) > limits.depth) return overLimit('tooDeep', limits.depth);
      continue;
    }
    const badValue = closer ? undefined : checkScalar(scanner);
    if (badValue) return badValue;
    if (++values > limits.fields) return overLimit('tooManyFields', limits.fields);
    while (open.length > 0 && !scanner.mark(',')) if (!scanner.mark(open.pop() ? '}' : ']')) return scanner.fault();
  } while (open.length > 0);
  scanner.take(SPACE);
  return scanner.index < text.length ? scanner.fault() : undefined;
}
