import type { Cell } from '../../input-filter/run/cell.js';
import { type FieldError, type Invalid, invalid, toError } from '../../input-filter/run/errors.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Data } from '../../support/values.js';
import { driverClock } from '../clock.js';
import type { Connection, Test } from '../connection.js';
import { operand } from './operands.js';
import { readRow, selection } from './selection.js';
import type { Table } from './table.js';
import { placedAt, type Verdict } from './verdict.js';
import { explain, type Subject } from './violation.js';

async function assignments(db: Connection, table: Table, { values }: Verdict): Promise<Data> {
  const clock = await driverClock(db, [...values.values()]);
  return Object.fromEntries(
    [...values].map(([column, value]) => [column.name, operand({ db, clock, table, column }, value)]),
  );
}

export async function insertRow(db: Connection, table: Table, verdict: Verdict): Promise<Data> {
  const { key, title } = table;
  if (verdict.values.get(key) === null) verdict.values.delete(key);
  const insert = db.insertInto(table.name);
  const query = verdict.values.size > 0 ? insert.values(await assignments(db, table, verdict)) : insert.defaultValues();
  const row = readRow(table, await query.returning(selection(db, table.columns)).executeTakeFirstOrThrow());
  if (row[key.field] !== null) return row;
  const cell = verdict.tree.child(key.field) as Cell;
  if (!cell.locked) throw new Rejection(toError(cell, key.node.emptyIssue));
  throw new DefinitionError(
    `${title}: the table generated no "${key.name}". In SQLite, make it an "integer primary key".`,
  );
}

export async function updateRows(db: Connection, table: Table, verdict: Verdict, test: Test): Promise<Data[]> {
  const query = db
    .updateTable(table.name)
    .set(await assignments(db, table, verdict))
    .where(test)
    .returning(selection(db, table.columns));
  return (await query.execute()).map((row) => readRow(table, row));
}

/** Thrown to roll a write back for a reason that the caller gets as a result. */
export class Rejection extends Error {
  constructor(readonly reason: FieldError) {
    super(reason.message);
  }
}

/** The result for a write that has been rolled back. It throws what the input cannot have caused. */
export async function refusal(db: Connection, error: unknown, subject: Subject): Promise<Invalid> {
  const reason = error instanceof Rejection ? error.reason : await explain(db, error, subject);
  if (!reason) throw error;
  return invalid([placedAt(subject.path, reason)]);
}
