import { Buffer } from 'node:buffer';
import type { Readable } from 'node:stream';

/** Gives the next bytes of a body, and nothing at its end. Rejects when the client has gone. */
export type Pull = () => Promise<Uint8Array | undefined>;

type Piece = Uint8Array | string;

const PATIENCE_MS = 1000;

const gone = (): Error => new Error('The client has gone.');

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

const asBytes = (piece: Piece, { readableEncoding }: Readable): Uint8Array =>
  typeof piece === 'string' ? Buffer.from(piece, readableEncoding ?? 'utf8') : piece;

/** Listens to a stream. Setting up its async iterator takes longer than reading and checking a small form. */
function pullStream(stream: Readable & { aborted?: boolean }): Pull {
  const arrived: Uint8Array[] = [];
  const waiting: ((next: Promise<never> | Uint8Array | undefined) => void)[] = [];
  let state: 'unread' | 'open' | 'whole' | 'cut' = 'unread';
  const last = () => (state === 'cut' ? Promise.reject(gone()) : undefined);

  function take(piece: Piece): void {
    const give = waiting.shift();
    if (give) give(asBytes(piece, stream));
    else {
      arrived.push(asBytes(piece, stream));
      stream.pause();
    }
  }

  function end(): void {
    if (state !== 'open') return;
    // An HTTP/2 request that is reset ends as if it were whole.
    state = stream.readableEnded && !stream.aborted ? 'whole' : 'cut';
    for (const give of waiting.splice(0)) give(last());
  }

  return () =>
    new Promise((resolve) => {
      if (state === 'unread') {
        state = stream.destroyed ? 'cut' : 'open';
        stream.on('data', take).on('end', end).on('error', end).on('close', end);
      }
      if (arrived.length > 0 || state !== 'open') return resolve(arrived.shift() ?? last());
      waiting.push(resolve);
      stream.resume();
    });
}

export function pullNode(stream: Readable): Pull {
  if (typeof stream.read === 'function') return pullStream(stream);
  // The requests of test doubles can only be iterated.
  const iterator: AsyncIterator<Piece, undefined> = stream[Symbol.asyncIterator]();
  return async () => {
    const { value } = await iterator.next();
    return value === undefined ? value : asBytes(value, stream);
  };
}

/** An adapter may end the body of a lost client as if it were whole, which only a declared length would show. */
export function checkWhole(request: Request): void {
  if (request.signal?.aborted && !request.headers.has('content-length')) throw gone();
}

export function pullWeb(request: Request, body: Request['body']): Pull {
  const reader = body?.getReader();
  return async () => {
    const bytes = (await reader?.read())?.value;
    if (!bytes) checkWhole(request);
    return bytes;
  };
}
