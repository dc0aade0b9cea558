import { subscribe } from 'node:diagnostics_channel';
import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';

/** How long a handler keeps its files after the client has left without waiting for the response. */
const GRACE_MS = 30_000;
const POLL_MS = 100;

interface Connected {
  readonly socket?: (EventEmitter & { destroyed?: boolean; _httpMessage?: ServerResponse | null }) | null;
  /** Only HTTP/2 has it. */
  readonly stream?: EventEmitter & { destroyed: boolean; aborted: boolean };
}

const waiting = new WeakMap<object, () => void>();
let subscribed = false;

function afterHandler(hasAnswered: () => boolean, done: () => void, left = GRACE_MS): void {
  if (left <= 0 || hasAnswered()) done();
  else setTimeout(afterHandler, POLL_MS, hasAnswered, done, left - POLL_MS).unref();
}

/** Hono's Node adapter keeps the Node request under a private symbol of its Web one. */
function nodeRequestOf(request: object): object {
  const key = Object.getOwnPropertySymbols(request).find((symbol) => symbol.description === 'incomingKey');
  return (key && (request as Record<symbol, object | undefined>)[key]) ?? request;
}

/** Calls `done` once the response to a Node request is over. Does nothing for other requests. */
export function onResponseEnd(given: object, done: () => void): void {
  const request = nodeRequestOf(given);
  const { socket, stream } = request as Connected;
  const connection = stream ?? socket;
  if (typeof connection?.once !== 'function') return;
  if (!subscribed) {
    subscribed = true;
    // A request has no public link to its response, and a kept-alive socket outlives both. This channel joins them.
    subscribe('http.server.response.finish', (message) => waiting.get((message as { request: object }).request)?.());
  }
  // A response to a closed socket never finishes. This private link only shortens the wait for it.
  const response = socket?._httpMessage;
  const hasAnswered = (): boolean => (stream ? !stream.aborted : response?.req === request && response.writableEnded);
  const closed = (): void => afterHandler(hasAnswered, done);
  if (connection.destroyed) closed();
  else connection.once('close', closed);
  waiting.set(request, () => {
    connection.off('close', closed);
    done();
  });
}
