import { Buffer } from 'node:buffer';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Issue, Refusal } from '../support/issue.js';
import { own } from '../support/values.js';
import { Bytes } from './bytes.js';
import type { Pull } from './pull.js';
import { malformed, unsupported } from './refusals.js';

/** A body piece by piece. Iterating throws a `Refusal` when it cannot go on, and stopping early closes nothing. */
export type Chunks = AsyncIterable<Buffer>;

const CHUNK_SIZE = 64 * 1024;
const DISCARD_SIZE = 256 * 1024 * 1024;

function cutOff(): never {
  throw new Refusal(malformed('bodyIncomplete'));
}

/** Reads a body that is at least as long as it was declared to be. */
export async function* chunksOf(pull: Pull, declaredLength: number): Chunks {
  let length = 0;
  for (let bytes = await pull().catch(cutOff); bytes; bytes = await pull().catch(cutOff)) {
    length += bytes.length;
    // A body held in memory comes as one piece, and limits are checked between pieces.
    for (let start = 0; start < bytes.length; start += CHUNK_SIZE) {
      yield Buffer.from(bytes.buffer, bytes.byteOffset + start, Math.min(CHUNK_SIZE, bytes.length - start));
    }
  }
  if (length < declaredLength) cutOff();
}

export async function* bounded(chunks: Chunks, max: number, refusal: Issue): Chunks {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > max) throw new Refusal(refusal);
    yield chunk;
  }
}

const INFLATERS = {
  gzip: 'createGunzip',
  'x-gzip': 'createGunzip',
  deflate: 'createInflate',
  br: 'createBrotliDecompress',
} as const;

/** Undoes a Content-Encoding, only as fast as the result is read. */
export async function* inflated(chunks: Chunks, encoding: string): Chunks {
  const create = own(INFLATERS, encoding);
  if (!create) throw new Refusal(unsupported('compressionUnsupported'));
  const [zlib, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  try {
    yield* pipeline(chunks, zlib[create](), () => {});
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(malformed('compressionMalformed'));
  }
}

/** Gathers a body that needs no inflating. Most are one small chunk, for which the generators above are a long way. */
export async function readWhole(pull: Pull, declaredLength: number, max: number, refusal: Issue): Promise<Buffer> {
  const bytes = new Bytes();
  try {
    for (let next = await pull(); next; next = await pull()) {
      if (bytes.length + next.length > max) throw new Refusal(refusal);
      bytes.add(Buffer.isBuffer(next) ? next : Buffer.from(next.buffer, next.byteOffset, next.length));
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    cutOff();
  }
  return bytes.length < declaredLength ? cutOff() : bytes.all;
}

export async function gather(chunks: Chunks): Promise<Buffer> {
  const bytes = new Bytes();
  for await (const chunk of chunks) bytes.add(chunk);
  return bytes.all;
}

/**
 * Reads and drops the rest of a refused body, up to a bound. Many clients look at the response only once they have
 * sent everything, and closing the stream would take the connection with it. Never rejects.
 */
export async function discard(pull: Pull): Promise<void> {
  for (let length = 0; length < DISCARD_SIZE; ) {
    await nextTurn();
    const bytes = await pull().catch(() => undefined);
    if (!bytes) return;
    length += Math.max(bytes.length, 1024);
  }
}
