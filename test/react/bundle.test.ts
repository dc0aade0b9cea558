import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { expect, test } from 'vitest';

const file = createRequire(import.meta.url).resolve('fieldloom/react');

test('the built file is a client module that imports only React', () => {
  const text = readFileSync(file, 'utf8');
  expect(text).toMatch(/^["']use client["'];/);
  expect([...text.matchAll(/^import .*["'](.*)["'];$/gm)].map(([, from]) => from)).toEqual(['react']);
});

test('all of it, with every theme, is at most 8 KB minified and gzipped', async () => {
  const { output } = await build({
    input: file,
    external: 'react',
    write: false,
    logLevel: 'silent',
    output: { minify: true },
  });
  expect(gzipSync(output[0].code).length).toBeLessThanOrEqual(8192);
});
