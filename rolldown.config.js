import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defineConfig } from 'rolldown';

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

/** Each of these is one file that shares nothing with the engine, with the line that it must start with. */
const FOR_BROWSERS = { 'helpers/browser/index': '', 'helpers/react/index': "'use client';" };

const joined = (names) => ({
  input: Object.fromEntries(names.map((entry) => [entry, `./${entry}.ts`])),
  external: /^[^./]/,
});

// Loading the source's modules one by one takes twice as long as loading them joined. Nothing is minified.
export default defineConfig([
  {
    ...joined(entries.filter((entry) => !(entry in FOR_BROWSERS))),
    platform: 'node',
    plugins: [loaders],
    output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared/[name].js', minifyInternalExports: false },
  },
  ...Object.entries(FOR_BROWSERS).map(([entry, banner]) => ({
    ...joined([entry]),
    experimental: { attachDebugInfo: 'none' },
    output: { dir: 'dist', banner, comments: false },
  })),
]);
