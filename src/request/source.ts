import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { DefinitionError } from '../support/mistake.js';
import { isPlainObject } from '../support/values.js';
import { checkWhole, type Pull, pullNode, pullWeb } from './pull.js';
import type { FormRequest, WebRequest } from './request.js';

/** A body that is still to be read, or what a framework has made of it. */
export interface Content {
  readonly pull?: Pull;
  /** Set when a plugin has already decompressed the stream. */
  readonly decoded?: boolean;
  readonly parsed?: unknown;
}

/** One view of every kind of request. */
export interface Source {
  /** The innermost request, which is the same whichever wrapper was passed. */
  readonly raw: { readonly url?: string | undefined };
  readonly method: string;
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

function webContent(extras: Extras, raw: Request): Content | Promise<Content> {
  if (raw.bodyUsed) return cachedContent(extras, raw);
  const { body } = raw;
  return body?.locked ? cachedContent(extras, raw) : { pull: pullWeb(raw, body) };
}

async function cachedContent({ bodyCache = {} }: Extras, raw: Request): Promise<Content> {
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
  if (isRequest(raw)) return raw;
  if (isRequest(req)) return req;
  return isRequest(request) ? request : undefined;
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
  if (isWeb(raw)) {
    const { headers } = raw;
    return { raw, method, header: (name) => headers.get(name) ?? undefined, content: () => webContent(extras, raw) };
  }
  const { headers } = raw;
  return { raw, method, header: (name) => headers[name]?.toString(), content: () => nodeContent(extras, raw) };
}
