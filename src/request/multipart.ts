import type { Readable } from 'node:stream';
import { type Issue, Refusal } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import type { Charset } from './charset.js';
import type { Chunks } from './chunks.js';
import { charsetOfParts, decodeParts, type Part, type PartHeaders, startPart } from './part.js';
import { malformed, type Reading, unsupported } from './refusals.js';
import type { Spool } from './spool.js';
import type { Posted } from './submission.js';

/** How far past the limit on all files a body is read, to keep the fields that follow an oversized file. */
const SKIP_ALLOWANCE = 64 * 1024 * 1024;

/** The longest multipart body that is worth reading. */
export const multipartBound = (limits: Limits): number => limits.bodySize + limits.totalFileSize + SKIP_ALLOWANCE;

type Piece = { readonly starts: PartHeaders | undefined } | { readonly bytes: Buffer } | { readonly passed: number };

/**
 * Cuts a body into the start of each part, its bytes, and after each chunk the count of bytes passed.
 * It uses Busboy's splitter alone: Busboy itself skips broken parts and replaces undecodable bytes without a word.
 */
async function* split(chunks: Chunks, boundary: string): AsyncGenerator<Piece> {
  const { Dicer } = await import('@fastify/busboy');
  const broken = new Refusal(malformed('multipartMalformed'));
  if (!/^[ -~]{1,200}$/.test(boundary)) throw broken;
  // With no back-pressure of its own it splits each chunk at once. The caller's pace holds back the next chunk.
  const settings = { boundary, partHwm: Number.MAX_SAFE_INTEGER };
  const dicer = new Dicer(settings);
  const waiting: { stream: Readable; headers?: PartHeaders; started?: true }[] = [];
  dicer.on('part', (stream) => {
    const part: (typeof waiting)[number] = { stream };
    waiting.push(part);
    stream.on('header', (headers) => Object.assign(part, { headers })).on('error', () => {});
  });
  const closed = new Promise<boolean>((resolve) => {
    dicer.on('finish', () => resolve(true)).on('error', () => resolve(false));
  });

  let passed = 0;
  for await (const chunk of chunks) {
    try {
      dicer.write(chunk);
    } catch {
      // It throws on a boundary after the closing one.
      throw broken;
    }
    for (const part of waiting) {
      if (!part.headers && part === waiting.at(-1)) break;
      if (!part.started) yield { starts: part.headers };
      part.started = true;
      for (let bytes = part.stream.read(); bytes !== null; bytes = part.stream.read()) yield { bytes };
    }
    waiting.splice(0, waiting.length - 1);
    passed += chunk.length;
    yield { passed };
  }
  if (passed === 0) return;
  const [last] = waiting;
  last?.stream.resume();
  dicer.end();
  if ((last && !last.started) || !(await closed)) throw broken;
}

/** Gathers whole parts within the limits. Throws a `Refusal` at the first limit that ends the reading. */
class Collector {
  readonly parts: Part[] = [];
  #current: Part | undefined;
  #files = 0;
  #fileBytes = 0;
  #keptBytes = 0;

  constructor(
    readonly limits: Limits,
    readonly spool: Spool,
  ) {}

  async start(headers: PartHeaders | undefined): Promise<void> {
    await this.end();
    if (this.parts.length >= this.limits.fields) throw new Refusal(overLimit('tooManyFields', this.limits.fields));
    this.#current = startPart(headers);
    if (this.#current.fileName?.bytes.length) this.#countFile();
  }

  async add(bytes: Buffer): Promise<void> {
    const part = this.#current as Part;
    const { fileSize, totalFileSize } = this.limits;
    if (part.size === 0 && part.fileName?.bytes.length === 0) this.#countFile();
    part.size += bytes.length;
    if (!part.fileName) return part.text.add(bytes);
    this.#fileBytes += bytes.length;
    if (part.size > fileSize) {
      part.upload ??= new Refusal(overLimit('uploadTooLarge', fileSize));
      return this.spool.drop();
    }
    if (this.#keptBytes + part.size > totalFileSize) throw new Refusal(overLimit('uploadsTooLarge', totalFileSize));
    return this.spool.write(bytes);
  }

  /** All that is not a file's content counts as the body, so that headers and padding are bounded too. */
  measure(passed: number): void {
    const { bodySize } = this.limits;
    if (passed - this.#fileBytes > bodySize) throw new Refusal(overLimit('bodyTooLarge', bodySize));
  }

  async end(): Promise<void> {
    const part = this.#current;
    if (!part) return;
    if (part.fileName && !part.upload && part.size + part.fileName.bytes.length > 0) {
      part.upload = await this.spool.finish();
      this.#keptBytes += part.size;
    }
    this.parts.push(part);
    this.#current = undefined;
  }

  /** Keeps the text and the errors of a refused body, and none of its files. */
  abandon(): void {
    if (this.#current?.upload) this.parts.push(this.#current);
    for (const part of this.parts) if (!(part.upload instanceof Refusal)) part.upload = undefined;
  }

  #countFile(): void {
    if (++this.#files > this.limits.files) throw new Refusal(overLimit('tooManyFiles', this.limits.files));
  }
}

/** Reads a multipart body. Rejects only for a fault of the server, such as a full disk. */
export async function readMultipart(
  chunks: Chunks,
  format: { readonly boundary: string; readonly charset: Charset },
  limits: Limits,
  spool: Spool,
): Promise<Reading> {
  const collector = new Collector(limits, spool);
  let refusal: Issue | undefined;
  try {
    for await (const piece of split(chunks, format.boundary)) {
      if ('starts' in piece) await collector.start(piece.starts);
      else if ('bytes' in piece) await collector.add(piece.bytes);
      else collector.measure(piece.passed);
    }
    await collector.end();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refusal = error.issue;
    collector.abandon();
  }
  const pairs: [string, Posted][] = [];
  const charset = charsetOfParts(collector.parts, format.charset);
  const undecoded = charset ? decodeParts(collector.parts, charset, pairs) : unsupported('charsetUnsupported');
  return { body: { kind: 'pairs', pairs }, refusal: refusal ?? undecoded };
}
