import { payloads } from './source.js';

type Parser = (request: { raw: object }, payload: unknown, done: (error: null) => void) => void;

/** The part of a Fastify instance that `fastifyForms` uses. */
interface ParserRegistry {
  addContentTypeParser(type: string | RegExp, parser: Parser): unknown;
  hasContentTypeParser(type: string | RegExp): boolean;
  removeContentTypeParser(type: string): unknown;
}

const TYPES = ['application/x-www-form-urlencoded', 'multipart/form-data', /^application\/[^;]+\+json(?:;|$)/];

const leaveUnread: Parser = (request, payload, done) => {
  payloads.set(request.raw, payload);
  done(null);
};

/**
 * A Fastify plugin that lets form bodies through, unread, to `handle`: `app.register(fastifyForms)`.
 * With `{ json: true }` it does so for JSON too, and routes in that scope get no `request.body`.
 */
export async function fastifyForms(app: ParserRegistry, options: { json?: boolean } = {}): Promise<void> {
  if (options.json) app.removeContentTypeParser('application/json');
  for (const type of [...TYPES, 'application/json']) {
    if (!app.hasContentTypeParser(type)) app.addContentTypeParser(type, leaveUnread);
  }
}

// Otherwise Fastify would confine the parsers to the plugin itself.
Object.defineProperty(fastifyForms, Symbol.for('skip-override'), { value: true });
