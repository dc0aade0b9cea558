import { readFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';

const { exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const entries = Object.values(exports).flatMap((entry) => /^\.\/dist\/(.*)\.js$/.exec(entry.default)?.[1] ?? []);

// Loading the source's modules one by one takes twice as long as loading them joined. Nothing is minified.
export default defineConfig({
  input: Object.fromEntries(entries.map((entry) => [entry, `./${entry}.ts`])),
  external: /^[^./]/,
  platform: 'node',
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared/[name].js', minifyInternalExports: false },
});
