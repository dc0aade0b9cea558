import { type Issue, Refusal } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import type { Charset } from './charset.js';
import type { Chunks } from './chunks.js';
import { charsetOfParts, decodeParts, type Part, type PartHeaders, startPart } from './part.js';
import { type Reading, unsupported } from './refusals.js';
import { Splitter } from './split.js';
import type { Spool } from './spool.js';
import type { Posted } from './submission.js';

/** How far past the limit on all files a body is read, to keep the fields that follow an oversized file. */
const SKIP_ALLOWANCE = 64 * 1024 * 1024;

/** The longest multipart body that is worth reading. */
export const multipartBound = (limits: Limits): number => limits.bodySize + limits.totalFileSize + SKIP_ALLOWANCE;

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

  async start(headers: PartHeaders): Promise<void> {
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
    const splitter = new Splitter(format.boundary);
    let passed = 0;
    for await (const chunk of chunks) {
      for (const piece of splitter.write(chunk)) {
        await ('starts' in piece ? collector.start(piece.starts) : collector.add(piece.bytes));
      }
      passed += chunk.length;
      collector.measure(passed);
    }
    if (passed > 0) splitter.end();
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
