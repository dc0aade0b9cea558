import type { SelectQueryBuilder } from 'kysely';
import { DefinitionError } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { type Data, isPlainObject } from '../../support/values.js';
import { driverClock } from '../clock.js';
import { builder, toTest } from '../condition.js';
import { type Connection, type Tables, type Test, unlessMisfit } from '../connection.js';
import { constrainsNothing } from '../truth.js';
import { type OrderBy, orderShape } from './definition.js';
import { holds } from './operands.js';
import { readRow, selection } from './selection.js';
import type { Table } from './table.js';

/** A condition, as SQL. */
export interface Where {
  readonly test: Test | undefined;
  /** It holds values that may have come from a request, and so may not fit their columns. */
  readonly mayMisfit?: boolean;
}

export async function toWhere(db: Connection, table: Table, given: unknown): Promise<Where> {
  const condition: unknown = typeof given === 'function' ? given(builder) : given;
  const plain = isPlainObject(condition) ? table.columns.filter(({ storage }) => storage === 'plain') : [];
  const clock = await driverClock(
    db,
    plain.map(({ field }) => (condition as Data)[field]),
  );
  const test = toTest(condition, table.title, (field, value) =>
    holds({ db, clock, table, column: table.column(field) }, value),
  );
  return { test, mayMisfit: isPlainObject(condition) };
}

/** A condition that must narrow the rows down. */
export async function toNarrowWhere(
  db: Connection,
  table: Table,
  given: unknown,
  method: string,
): Promise<Where & { test: Test }> {
  const { test, mayMisfit = false } = await toWhere(db, table, given ?? {});
  // Equal values always name a column.
  if (test && (mayMisfit || !constrainsNothing(db, test))) return { test, mayMisfit };
  const fault = test ? ', and this one holds for every row. Look for an undefined value or an empty list in it' : '';
  throw new DefinitionError(
    `${table.title}: ${method}() needs a condition${fault}. To reach every row, use Kysely itself.`,
  );
}

export interface Page {
  readonly orderBy?: OrderBy | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

type Query = SelectQueryBuilder<Tables, string, Data>;

export function inOrder(unordered: Query, table: Table, orderBy: OrderBy | undefined): Query {
  let query = unordered;
  const order = parseOptions(orderShape, orderBy, table.title, 'direction in orderBy:');
  for (const [field, direction] of Object.entries(order)) {
    if (direction) query = query.orderBy(table.column(field).name, (item) => item[direction]().nullsLast());
  }
  // The key breaks ties, so that pages neither overlap nor skip.
  return query.orderBy(table.key.name);
}

export async function selectRows(db: Connection, table: Table, where: Where, page: Page = {}): Promise<Data[]> {
  const { orderBy, limit, offset } = page;
  let query = inOrder(db.selectFrom(table.name).select(selection(db, table.columns)), table, orderBy);
  if (where.test) query = query.where(where.test);
  // SQLite takes no offset without a limit.
  if (limit !== undefined || offset !== undefined) query = query.limit(limit ?? Number.MAX_SAFE_INTEGER);
  if (offset !== undefined) query = query.offset(offset);
  const rows = await (where.mayMisfit && where.test ? unlessMisfit(db, () => query.execute()) : query.execute());
  return (rows ?? []).map((row) => readRow(table, row));
}
