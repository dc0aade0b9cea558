import { Buffer } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { DefinitionError } from '../support/mistake.js';
import { isPlainObject } from '../support/values.js';
import type { Pull } from './chunks.js';
import type { FormRequest, WebRequest } from './request.js';

/** A body that is still to be read, or what a framework has made of it. */
export type Content =
  /** `decoded` is set when a plugin has already decompressed the stream. */
  { readonly pull: Pull; readonly decoded?: boolean } | { readonly parsed: unknown };

/** One view of every kind of request. */
export interface Source {
  /** The innermost request, which is the same whichever wrapper was passed. */
  readonly raw: object;
  readonly method: string;
  readonly url: string;
  header(name: string): string | undefined;
  /** Throws when the body was consumed and is not available. */
  content(): Content | Promise<Content>;
}

/** What frameworks and their middleware add to a request. */
interface Extras {
  readonly raw?: unknown;
  /** Koa's name for the Node request. */
  readonly req?: unknown;
  /** Where a Koa context keeps what was parsed. Its own `body` is the response. */
  readonly request?: Extras;
  readonly body?: unknown;
  readonly _body?: boolean;
  readonly param?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
  /** From @fastify/multipart, whose `file` and `files` are methods of every request. */
  readonly isMultipart?: () => boolean;
  readonly bodyCache?: Readonly<Record<string, Promise<unknown> | undefined>>;
}

/** The streams that Fastify handed to its content type parsers, by request. Hooks may have replaced the raw one. */
export const payloads = new WeakMap<object, unknown>();

export function consumed(): DefinitionError {
  return new DefinitionError(
    'The request body was already read and is not available. Call handle() before anything else reads it, take the ' +
      'upload or body middleware off this route, or pass the parsed data to setData().',
  );
}

function pullNode(stream: Readable & { aborted?: boolean }): Pull {
  let iterator: AsyncIterator<Uint8Array | string> | undefined;
  return async () => {
    iterator ??= stream[Symbol.asyncIterator]();
    const { done, value } = await iterator.next();
    // An HTTP/2 request that is reset ends as if it were whole.
    if (done && stream.aborted) throw new Error('The client has gone.');
    return typeof value === 'string' ? Buffer.from(value, stream.readableEncoding ?? 'utf8') : value;
  };
}

const hasEntries = (value: unknown): boolean => typeof value === 'object' && Object.keys(value ?? {}).length > 0;

function nodeContent(request: Extras, raw: IncomingMessage): Content {
  const stream = (payloads.get(raw) ?? raw) as Readable;
  const isStream = Symbol.asyncIterator in stream;
  if (isStream && !stream.readableDidRead) {
    return stream.readableEnded ? { parsed: request.body ?? {} } : { pull: pullNode(stream), decoded: stream !== raw };
  }
  const { body } = request;
  // Express 4, the last to have param(), sets the body to {} even when none of its parsers took it.
  const isStandIn = request.param && !request._body && isPlainObject(body) && 'toString' in body && !hasEntries(body);
  // Upload middleware keeps files beside the body, or in it in a shape of its own. They would be lost without a word.
  const hasTakenFiles = hasEntries(request.file) || hasEntries(request.files) || request.isMultipart?.();
  if (body === undefined || isStandIn || hasTakenFiles) throw consumed();
  return { parsed: body };
}

/** An adapter may end the body of a lost client as if it were whole, which only a declared length would show. */
function checkWhole(raw: Request): void {
  if (!raw.headers.has('content-length') && raw.signal?.aborted) throw new Error('The client has gone.');
}

async function webContent({ bodyCache = {} }: Extras, raw: Request): Promise<Content> {
  if (!raw.bodyUsed && !raw.body?.locked) {
    const reader = raw.body?.getReader();
    const pull: Pull = async () => {
      const bytes = (await reader?.read())?.value;
      if (!bytes) checkWhole(raw);
      return bytes;
    };
    return { pull };
  }
  // Hono remembers what it has read. The bytes are the most faithful form.
  const cached = bodyCache.arrayBuffer ?? bodyCache.blob ?? bodyCache.text ?? bodyCache.formData ?? bodyCache.json;
  if (!cached) throw consumed();
  try {
    const value = await cached;
    checkWhole(raw);
    const parsed = value instanceof Blob ? await value.arrayBuffer() : value;
    return { parsed: parsed instanceof ArrayBuffer ? new Uint8Array(parsed) : parsed };
  } catch (error) {
    return { pull: () => Promise.reject(error) };
  }
}

function isRequest(value: unknown): value is IncomingMessage | Request {
  const { headers, method } = (value ?? {}) as Partial<WebRequest>;
  return typeof headers === 'object' && headers !== null && typeof method === 'string';
}

function innermost(request: unknown): IncomingMessage | Request | undefined {
  const { raw, req }: Extras = request ?? {};
  return [raw, req, request].find(isRequest);
}

/** Whether it is a framework's request, which no posted data can pass for. */
export function isLiveRequest(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return false;
  const raw = innermost(value);
  return raw !== undefined && (isWeb(raw) || typeof raw.on === 'function');
}

const isWeb = (raw: IncomingMessage | Request): raw is Request => typeof raw.headers.get === 'function';

export function sourceOf(request: FormRequest): Source {
  const raw = innermost(request);
  if (!raw) {
    throw new DefinitionError(
      "handle() takes a Node, Express, Fastify or Web request, Koa's ctx or Hono's c.req. Pass other data to setData().",
    );
  }
  const given = request as Extras;
  const extras = given.request?.req === raw ? given.request : given;
  // Middleware that overrides the method does so on the outer request.
  const method = ((request as Partial<WebRequest>).method ?? (raw.method as string)).toUpperCase();
  const common = { raw, method, url: raw.url ?? '' };
  return isWeb(raw)
    ? { ...common, header: (name) => raw.headers.get(name) ?? undefined, content: () => webContent(extras, raw) }
    : { ...common, header: (name) => raw.headers[name]?.toString(), content: () => nodeContent(extras, raw) };
}
