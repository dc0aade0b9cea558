import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defineConfig } from 'rolldown';
import { packThemes } from './scripts/pack-themes.js';

const { exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const entries = Object.values(exports).flatMap((entry) => /^\.\/dist\/(.*)\.js$/.exec(entry.default)?.[1] ?? []);

/** Ships the CommonJS loaders as they are. Joined into an ES module, their require() calls would be lost to bundlers. */
const loaders = {
  name: 'loaders',
  resolveId: (id) =>
    id.endsWith('.cjs') ? { id: resolve('src/libraries', basename(id)), external: 'relative' } : null,
  generateBundle() {
    for (const name of readdirSync('src/libraries').filter((file) => file.endsWith('.cjs'))) {
      const fileName = `src/libraries/${name}`;
      this.emitFile({ type: 'asset', fileName, source: readFileSync(fileName) });
    }
  },
};

/**
 * Joins in the part of Zod that checks options. As a package it is about a hundred files, half of them locales, and
 * takes longer to import than all the rest. An application's own schemas run on its own copy.
 */
const zod = {
  name: 'zod',
  // Copies of Zod share their settings through a global, and ours would give its defaults to an application's. The
  // registry stays shared, because it holds the descriptions that `Form.from` reads.
  transform: (code) =>
    code.includes('__zod_globalConfig') ? code.replaceAll('__zod_globalConfig', '__fieldloom_zodConfig') : null,
  generateBundle() {
    const source = readFileSync(new URL('LICENSE', import.meta.resolve('zod/package.json')));
    this.emitFile({ type: 'asset', fileName: 'shared/zod.LICENSE', source });
  },
};

/** Each of these is one file that shares nothing with the engine. The script is served as it is, with no bundler. */
const FOR_BROWSERS = { 'helpers/browser/index': { minify: true }, 'helpers/react/index': { banner: "'use client';" } };

const joined = (names) => ({
  input: Object.fromEntries(names.map((entry) => [entry, `./${entry}.ts`])),
  external: /^[^./]/,
});

// Loading the source's modules one by one takes twice as long as loading them joined.
export default defineConfig([
  {
    ...joined(entries.filter((entry) => !(entry in FOR_BROWSERS))),
    platform: 'node',
    external: /^(?!zod$)[^./]/,
    plugins: [loaders, zod],
    output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared/[name].js', minifyInternalExports: false },
  },
  ...Object.entries(FOR_BROWSERS).map(([entry, output]) => ({
    ...joined([entry]),
    plugins: [packThemes],
    experimental: { attachDebugInfo: 'none' },
    output: { dir: 'dist', comments: false, ...output },
  })),
]);
