import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';
import { start } from './app.js';

export const postgresUrl = process.env.FIELDLOOM_TEST_POSTGRES_URL || undefined;

/** Runs the example in two processes that share only the secret and PostgreSQL. Posts go to each in turn. */
export function useCluster() {
  const cluster = { url: '', posts: [0, 0] };
  const schema = `example_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(postgresUrl);
  const running: (Awaited<ReturnType<typeof start>> & { folder: string })[] = [];
  let turn = 0;

  const balancer = createServer((from, to) => {
    const { method, url, headers } = from;
    // A page and the post that answers it are never served by one process, whatever else is fetched between them.
    if (headers['sec-fetch-mode'] === 'navigate') turn = 1 - turn;
    if (method === 'POST') cluster.posts[turn]++;
    const onward = request(running[turn].url + url, { method, headers }, (reply) =>
      reply.pipe(to.writeHead(reply.statusCode as number, reply.headers)),
    );
    from.pipe(onward.on('error', () => to.destroy()));
  });

  beforeAll(async () => {
    await client.connect();
    await client.query(`create schema ${schema}`);
    const address = new URL(postgresUrl as string);
    address.searchParams.set('options', `-c search_path=${schema}`);
    const shared = { SECRET: randomUUID(), EXAMPLE_POSTGRES_URL: `${address}` };
    for (const _ of cluster.posts) {
      const folder = mkdtempSync(join(tmpdir(), 'fieldloom-example-'));
      running.push({ ...(await start(folder, shared)), folder });
    }
    await once(balancer.listen(0, '127.0.0.1'), 'listening');
    cluster.url = `http://127.0.0.1:${(balancer.address() as any).port}`;
  });

  afterAll(async () => {
    balancer.close().closeAllConnections();
    for (const { stop, folder } of running) {
      await stop();
      rmSync(folder, { recursive: true });
    }
    await client.query(`drop schema ${schema} cascade`);
    await client.end();
  });
  return cluster;
}
