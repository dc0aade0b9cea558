import { Buffer } from 'node:buffer';
import { Refusal } from '../support/issue.js';
import { Bytes } from './bytes.js';
import type { PartHeaders } from './part.js';
import { malformed } from './refusals.js';

/** The start of a part, or some of its content. */
export type Piece = { readonly starts: PartHeaders } | { readonly bytes: Buffer };

const CR = 0x0d;
const BLANK_LINE = '\r\n\r\n';
const HEAD_SIZE = 80 * 1024;
const HEADER = /^([!-9;-~]+):([^\r\n]*)$/;

const broken = (): Refusal => new Refusal(malformed('multipartMalformed'));

/** Reads what lies between a boundary and the blank line: padding, then a header on each line. */
function parseHead(head: string): PartHeaders {
  const [padding = '', ...lines] = head.split(/\r\n(?![ \t])/);
  if (/[^ \t]/.test(padding)) throw broken();
  const headers = new Map<string, string[]>();
  for (const line of lines) {
    const [, name, value = ''] = HEADER.exec(line.replaceAll('\r\n', '')) ?? [];
    if (name === undefined) throw broken();
    const values = headers.get(name.toLowerCase()) ?? [];
    values.push(value);
    headers.set(name.toLowerCase(), values);
  }
  return headers;
}

/**
 * Cuts a multipart body (RFC 2046) into pieces as it arrives, and throws a `Refusal` where it is broken. The parsers
 * on npm skip broken parts, or decode headers as UTF-8 before the form's charset is known.
 */
export class Splitter {
  readonly #delimiter: Buffer;
  #place: 'preamble' | 'head' | 'content' | 'epilogue' = 'preamble';
  #head = new Bytes();
  /** Bytes that the next chunk may complete to a delimiter. The first boundary needs no line end of its own. */
  #held: Buffer = Buffer.from('\r\n');

  constructor(boundary: string) {
    if (!/^[ -~]{1,200}$/.test(boundary)) throw broken();
    this.#delimiter = Buffer.from(`\r\n--${boundary}`);
  }

  *write(chunk: Buffer): Generator<Piece> {
    let rest = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    for (let at = rest.indexOf(this.#delimiter); at >= 0; at = rest.indexOf(this.#delimiter)) {
      yield* this.#take(rest.subarray(0, at));
      yield* this.#passBoundary();
      rest = rest.subarray(at + this.#delimiter.length);
    }
    const certain = this.#certainLength(rest);
    this.#held = rest.subarray(certain);
    yield* this.#take(rest.subarray(0, certain));
  }

  end(): void {
    if (this.#place !== 'epilogue') throw broken();
  }

  /** How many bytes cannot be the start of a delimiter, whose only CR is its first byte. */
  #certainLength(bytes: Buffer): number {
    const tail = bytes.subarray(-this.#delimiter.length);
    const start = tail.subarray(Math.max(tail.lastIndexOf(CR), 0));
    return start.equals(this.#delimiter.subarray(0, start.length)) ? bytes.length - start.length : bytes.length;
  }

  *#take(bytes: Buffer): Generator<Piece> {
    if (bytes.length === 0) return;
    if (this.#place === 'content') yield { bytes };
    else if (this.#place === 'head') yield* this.#takeHead(bytes);
  }

  *#takeHead(bytes: Buffer): Generator<Piece> {
    const searched = Math.max(this.#head.length - BLANK_LINE.length, 0);
    this.#head.add(bytes);
    const head = this.#head.all;
    if (head.toString('latin1', 0, 2) === '--') {
      this.#place = 'epilogue';
      return;
    }
    const end = head.indexOf(BLANK_LINE, searched);
    if ((end < 0 ? head.length : end) > HEAD_SIZE) throw broken();
    if (end < 0) return;
    this.#place = 'content';
    yield { starts: parseHead(head.toString('latin1', 0, end)) };
    yield* this.#take(head.subarray(end + BLANK_LINE.length));
  }

  *#passBoundary(): Generator<Piece> {
    // A part without content may leave out the blank line after its headers.
    if (this.#place === 'head') yield* this.#takeHead(Buffer.from('\r\n'));
    // Parts after the closing boundary would be lost without a word.
    if (this.#place === 'head' || this.#place === 'epilogue') throw broken();
    this.#place = 'head';
    this.#head = new Bytes();
  }
}
