import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

const root = join(import.meta.dirname, '../..');

export async function start(folder: string, settings = {}) {
  const env = { ...process.env, PORT: '0', DATA_DIR: folder, EXAMPLE_POSTGRES_URL: '', ...settings };
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/app/main.ts'], {
    cwd: root,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exit]);
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(`${line}`) ?? [];
  if (!url) throw new Error(`The example did not print its address: ${line}`);
  return { url, stop: () => child.kill() && exit };
}

/** Runs the example in a process of its own, on new data, for the tests of one file. */
export function useExample() {
  let running: Awaited<ReturnType<typeof start>> | undefined;
  const app = {
    folder: '',
    at: (path: string) => `${running?.url}${path}`,
    async restart() {
      await running?.stop();
      running = await start(app.folder);
    },
    /** Posts a form as a browser would, with the token of its page. */
    async post(path: string, fields: Record<string, string | File>, session = 'tester') {
      const headers = { cookie: `session=${session}` };
      const page = await (await fetch(app.at(path), { headers })).text();
      const body = new FormData();
      const csrf = /name="csrf" value="([^"]+)"/.exec(page)?.[1] ?? '';
      for (const [name, value] of Object.entries({ csrf, ...fields })) body.append(name, value);
      const response = await fetch(app.at(path), { method: 'POST', body, headers, redirect: 'manual' });
      return { status: response.status, path: response.headers.get('location') as string, html: await response.text() };
    },
    text: async (path: string) => (await fetch(app.at(path))).text(),
  };
  beforeAll(() => {
    app.folder = mkdtempSync(join(tmpdir(), 'fieldloom-example-'));
    return app.restart();
  });
  afterAll(async () => {
    await running?.stop();
    rmSync(app.folder, { recursive: true });
  });
  return app;
}

export const picture = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);

export const user = (name: string) => ({
  'user[name]': `Name ${name}`,
  'user[username]': name,
  'user[email]': `${name}@example.com`,
  'user[password]': 'correct horse battery',
  'user[repeat]': 'correct horse battery',
});

export const post = (name: string) => ({
  'post[title]': `Title ${name}`,
  'post[slug]': name,
  'post[body]': `<p>Body ${name}</p>`,
  'post[upload]': new File([picture], 'dot.png'),
});

export const order = (name: string) => ({
  'order[customer][kind]': 'company',
  'order[customer][_company][name]': `Firm ${name}`,
  'order[customer][_company][vat]': 'gb123',
  'order[address][street]': '1 Mill Lane',
  'order[address][city]': 'Leeds',
  'order[address][postcode]': 'LS1 1AA',
  'order[lines][0][product]': 'Wool blanket',
  'order[lines][0][quantity]': '2',
  'order[lines][1][product]': 'Silk scarf',
  'order[lines][1][quantity]': '1',
  'order[lines][1][gift]': '1',
  'order[lines][1][message]': 'Many happy returns',
});
