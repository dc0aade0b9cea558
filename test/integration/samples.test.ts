import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInValidators } from '../../src/validator/built-in.js';
import { fileValidators } from '../../src/validator/file.js';
import { checks, fileChecks } from './apps/checks.js';
import { apps, run, suite } from './support/processes.js';

// Git leaves out what the other tests are building meanwhile.
const folders = ['.', '../../../examples/next/app'];
const paths = await run('git', ['ls-files', '--cached', '--others', '--exclude-standard', ...folders], { cwd: apps });
const sources = paths
  .trim()
  .split('\n')
  .map((path) => readFileSync(join(apps, path), 'utf8'));

// The samples that `npm test` compiles are fenced as ts or js. These need packages that only this suite has.
const docs = join(suite, '../../docs');
const samples = readdirSync(docs)
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    [
      ...readFileSync(join(docs, page), 'utf8').matchAll(
        /^```(?:typescript|javascript|tsx|svelte|jsonc)\n(.*?)^```$/gms,
      ),
    ].map(([, code]) => ({ page, code })),
  );

test('each sample of the manual that needs a framework is part of an application here', () => {
  expect(samples.length).toBeGreaterThan(5);
  expect(samples.filter(({ code }) => !sources.some((source) => source.includes(code)))).toEqual([]);
});

test('the application uses every built-in validator', () => {
  const used = Object.keys({ ...checks, ...fileChecks });
  expect(used.sort()).toEqual(Object.keys({ ...builtInValidators, ...fileValidators }).sort());
});
