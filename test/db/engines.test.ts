import { expect, test } from 'vitest';
import { drivers, postgresUrl } from './engines.js';

test(`the database suite also runs on PostgreSQL, and its drivers are ${drivers.names}`, ({ skip }) => {
  if (!postgresUrl && process.env.CI !== 'true') {
    const note = 'SKIPPED: the PostgreSQL half of the database suite. Set FIELDLOOM_TEST_POSTGRES_URL to run it.';
    process.stderr.write(`${note}\n`);
    skip(note);
  }
  expect(postgresUrl ?? '', 'FIELDLOOM_TEST_POSTGRES_URL must be set in CI').toMatch(/^postgres(ql)?:\/\//);
});
