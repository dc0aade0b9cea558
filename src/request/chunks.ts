import { Buffer } from 'node:buffer';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Issue, Refusal } from '../support/issue.js';
import { own } from '../support/values.js';
import { Bytes } from './bytes.js';
import { malformed, unsupported } from './refusals.js';

/** Gives the next bytes of a body, and nothing at its end. Rejects when the client has gone. */
export type Pull = () => Promise<Uint8Array | undefined>;

/** A body piece by piece. Iterating throws a `Refusal` when it cannot go on, and stopping early closes nothing. */
export type Chunks = AsyncIterable<Buffer>;

const CHUNK_SIZE = 64 * 1024;
const DISCARD_SIZE = 256 * 1024 * 1024;
const PATIENCE_MS = 1000;

export function pullOnce(bytes: Uint8Array): Pull {
  const left = [bytes];
  return async () => left.pop();
}

/** Ends a body as soon as the client pauses. */
export function impatient(pull: Pull): Pull {
  return () =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, PATIENCE_MS, undefined);
      pull()
        .finally(() => clearTimeout(timer))
        .then(resolve, reject);
    });
}

/** Reads a body that is at least as long as it was declared to be. */
export async function* chunksOf(pull: Pull, declaredLength: number): Chunks {
  let length = 0;
  const cutOff = (): never => {
    throw new Refusal(malformed('bodyIncomplete'));
  };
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
