import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, suite } from './support/processes.js';

const cwd = join(suite, '../..');

test.each([
  ['better-sqlite3 and postgres.js 3', 'drivers.ts', []],
  ['postgres.js 4', 'postgres-4.ts', ['-t', 'PostgreSQL']],
])('the database suite passes on %s', { timeout: 400_000 }, async (names, file, only) => {
  const env = { FIELDLOOM_TEST_DRIVERS: join(suite, 'support', file), NODE_ENV: 'test' };
  const args = ['run', 'test/db', '--reporter=verbose', ...only];
  const output = await run(join(cwd, 'node_modules/.bin/vitest'), args, { cwd, env });
  expect(output).toMatch(new RegExp(`its drivers are .*${names}`));
});
