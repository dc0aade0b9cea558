import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { asksForJsdom, takesPosts } from './support/application.js';
import { farFolder } from './support/folders.js';
import { apps, bin, run } from './support/processes.js';
import { rendersView } from './svelte-page.js';

const near = join(apps, 'sveltekit');
const far = farFolder();

beforeAll(async () => {
  await run(bin('vite'), ['build'], { cwd: near });
  cpSync(join(near, 'build'), join(far, 'build'), { recursive: true });
  writeFileSync(join(far, 'package.json'), '{ "type": "module" }');
});

const node =
  (cwd: string, env = {}) =>
  (port: number) => ({
    command: process.execPath,
    args: ['build'],
    cwd,
    env: { ORIGIN: `http://127.0.0.1:${port}`, ...env },
  });

takesPosts('SvelteKit beside node_modules', node(near));
takesPosts('SvelteKit alone', node(far, { DOM_PURIFY: 'off' }));
asksForJsdom('SvelteKit alone', node(far));
rendersView(node(near));
