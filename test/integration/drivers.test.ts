import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, suite } from './support/processes.js';

test('the database suite passes on better-sqlite3 and postgres.js', { timeout: 300_000 }, async () => {
  const cwd = join(suite, '../..');
  const env = { FIELDLOOM_TEST_DRIVERS: join(suite, 'support/drivers.ts'), NODE_ENV: 'test' };
  const output = await run(join(cwd, 'node_modules/.bin/vitest'), ['run', 'test/db', '--reporter=verbose'], {
    cwd,
    env,
  });
  expect(output).toContain('its drivers are better-sqlite3 and postgres.js');
});
