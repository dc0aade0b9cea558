/** A request of `node:http` or `node:http2`, or one that Express, Fastify or Koa has made of it. */
export interface NodeRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly headers: Readonly<Record<string, string | readonly string[] | number | undefined>>;
  readonly body?: unknown;
}

/** A Web `Request`. */
export interface WebRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: { get(name: string): string | null };
  readonly bodyUsed: boolean;
}

/** What `handle` takes: a Node, Express, Fastify or Web request, Koa's `ctx` or Hono's `c.req`. */
export type FormRequest = NodeRequest | WebRequest | { readonly raw: NodeRequest | WebRequest };
