import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { asksForJsdom, takesPosts } from './support/application.js';
import { farFolder, nearFolder } from './support/folders.js';
import { apps, bin, run } from './support/processes.js';

const BANNER = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

const esbuild = (...args: string[]) =>
  run(bin('esbuild'), ['--bundle', '--minify', '--platform=node', ...args], { cwd: apps });

describe.each([
  { title: 'esbuild, CommonJS', file: 'node.cjs', build: (to) => esbuild('node.ts', `--outfile=${to}/node.cjs`) },
  {
    title: 'esbuild, ES module',
    file: 'node.mjs',
    build: (to) => esbuild('node.ts', '--format=esm', `--banner:js=${BANNER}`, `--outfile=${to}/node.mjs`),
  },
  {
    title: 'Vite SSR with noExternal',
    file: 'node.js',
    build: (to) => run(bin('vite'), ['build', '--outDir', to], { cwd: apps }),
  },
])('$title', ({ file, build }) => {
  const [near, far] = [nearFolder(), farFolder()];
  beforeAll(async () => {
    await build(near);
    cpSync(near, far, { recursive: true });
    writeFileSync(join(far, 'package.json'), '{ "type": "module" }');
  });
  const node =
    (cwd: string, env = {}) =>
    () => ({ command: process.execPath, args: [file], cwd, env });

  takesPosts('beside node_modules', node(near));
  takesPosts('alone', node(far, { DOM_PURIFY: 'off' }));
  asksForJsdom('alone, it', node(far));
});

describe('two forms in a minified bundle', () => {
  const file = join(farFolder(), 'minified.cjs');
  beforeAll(async () => void (await esbuild('minified.ts', `--outfile=${file}`)));

  test('stay apart by their names', async () => {
    expect(await run(process.execPath, [file], { env: { NAMES: 'on' } })).toBe('valid: true, false\n');
  });

  test('give a warning with the fix when they have none', async () => {
    expect(await run(process.execPath, [file])).toMatch(/FieldloomWarning.*\{ name: /);
  });
});
