import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const at = (path: string): URL => new URL(path, import.meta.url);

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(at(file)),
}));

const files = readdirSync(at('test'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'integration')
  .flatMap(({ name }) =>
    readdirSync(at(`test/${name}`), { recursive: true, encoding: 'utf8' }).map((file) => `test/${name}/${file}`),
  )
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => file.replaceAll(sep, '/'));

/** Loading the source anew takes a second for each file, so only those that replace a module or a global do it. */
const ownProcess = files.filter((file) => /\bvi\.\w/.test(readFileSync(at(file), 'utf8')));

export default defineConfig({
  resolve: { alias },
  test: {
    // Vitest would leave one core unused, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: 'isolated', include: ownProcess } },
      {
        extends: true,
        test: {
          name: 'shared',
          isolate: false,
          include: ['test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, 'test/integration/**', ...ownProcess],
        },
      },
    ],
  },
});
