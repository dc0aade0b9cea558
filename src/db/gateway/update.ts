import type { Result } from '../../input-filter/run/errors.js';
import type { Data } from '../../support/values.js';
import { builder, isAmong } from '../condition.js';
import { atomically, type Connection, recoverable, type Test } from '../connection.js';
import { createEntity } from './entities.js';
import { selectRows, type Where } from './rows.js';
import { refusal, updateRows } from './statements.js';
import type { Table } from './table.js';
import type { Candidate, Checker, Verdict } from './verdict.js';

const ROWS_AT_ONCE = 1000;

/** Rows that are given the same values share a statement. */
const signatureOf = ({ values }: Verdict): string =>
  JSON.stringify([...values].map(([{ field }, value]) => [field, typeof value === 'bigint' ? String(value) : value]));

/** Checks the values against each matching row, since rules may read its other fields, and then writes them. */
export async function updateWhere(
  db: Connection,
  table: Table,
  checker: Checker,
  candidate: Candidate,
  where: Where & { test: Test },
): Promise<Result<object[]>> {
  const matches = await selectRows(db, table, where);
  // Bad values are refused whether or not a row matches.
  const subjects = matches.length > 0 ? matches : [{}];
  const batches = new Map<string, { verdict: Verdict; rows: Data[] }>();
  const changed = new Set<string>();
  for (let start = 0; start < subjects.length; start += ROWS_AT_ONCE) {
    const rows = subjects.slice(start, start + ROWS_AT_ONCE);
    const verdicts = await checker.check(
      table,
      rows.map((stored) => ({ ...candidate, stored })),
    );
    for (const [index, verdict] of verdicts.entries()) {
      if (verdict.failure) return verdict.failure;
      if (matches.length === 0) break;
      const signature = signatureOf(verdict);
      const batch = batches.get(signature) ?? { verdict, rows: [] };
      batches.set(signature, batch);
      batch.rows.push(rows[index] as Data);
      for (const field of verdict.changed) changed.add(field);
    }
  }

  let current: Verdict | undefined;
  async function write(connection: Connection): Promise<Data[]> {
    const written: Data[][] = [];
    for (const { verdict, rows } of batches.values()) {
      current = verdict;
      const keys = rows.map((row) => table.keyOf(row));
      // The condition is asked again, so that one on a version column holds against a concurrent write.
      const test = builder.and([where.test, isAmong(db, table.key.name, keys)]);
      written.push(verdict.values.size > 0 ? await updateRows(connection, table, verdict, test) : rows);
    }
    return written.flat();
  }
  let rows: Data[];
  try {
    rows = await (batches.size > 1 ? atomically : recoverable)(db, write);
  } catch (error) {
    if (!current) throw error;
    return refusal(db, error, { table, path: '', verdict: current });
  }
  const data = rows.map((row) => createEntity(table, row));
  return { valid: true, status: 200, data, changed: data.length > 0 ? [...changed] : [], button: null };
}
