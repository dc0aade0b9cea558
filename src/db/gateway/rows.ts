import { type AliasedExpression, sql } from 'kysely';
import { DefinitionError } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { type Data, isPlainObject } from '../../support/values.js';
import { builder, toTest } from '../condition.js';
import { type Connection, isPostgres, type Test, unlessMisfit } from '../connection.js';
import { decode, encode, isJson, isTemporal } from './codec.js';
import { type OrderBy, orderShape } from './definition.js';
import type { Column, Table } from './table.js';

/** Columns are fetched under numbers, which no Kysely plugin renames. */
const alias = (index: number): string => `c${index}`;

export function selection(db: Connection, table: Table): AliasedExpression<unknown, string>[] {
  return table.columns.map(({ name, node }, index) => {
    // The driver would read a day in this machine's zone, and a JSON string could not be told from text.
    const asText = isPostgres(db) && (isTemporal(node) || isJson(node));
    return (asText ? sql`cast(${sql.ref(name)} as text)` : sql.ref(name)).as(alias(index));
  });
}

export function readColumn(table: Table, column: Column, stored: unknown, mayBeParsed: boolean): unknown {
  try {
    if (column === table.key && Number.isInteger(stored) && !Number.isSafeInteger(stored)) {
      throw new TypeError('the driver has rounded this key. Turn on its safe integers');
    }
    return decode(column.node, stored, mayBeParsed);
  } catch (cause) {
    throw new TypeError(`${table.title}, field "${column.field}": ${(cause as Error).message}.`, { cause });
  }
}

/** The values, by field, of a row that was fetched with `selection`. */
export function readRow(table: Table, row: Data): Data {
  const values: Data = {};
  for (const [index, column] of table.columns.entries()) {
    values[column.field] = readColumn(table, column, row[alias(index)], false);
  }
  return values;
}

/** A condition, as SQL. */
export interface Where {
  readonly test: Test | undefined;
  /** It holds values that may have come from a request, and so may not fit their columns. */
  readonly mayMisfit?: boolean;
}

export function toWhere(table: Table, given: unknown): Where {
  const condition: unknown = typeof given === 'function' ? given(builder) : given;
  const test = toTest(condition, table.title, (field, value) => {
    const { name, node } = table.column(field);
    return [name, encode(node, value)];
  });
  return { test, mayMisfit: isPlainObject(condition) };
}

/** The condition of a write, which must narrow the rows down. */
export function toNarrowWhere(db: Connection, table: Table, given: unknown, method: string): Where & { test: Test } {
  const { test, mayMisfit } = toWhere(table, given ?? {});
  // Kysely makes `1 = 1` of eb.and([]), and of eb.and({ id: undefined }).
  if (test && !/^\(*1 = 1\)*$/.test(sql`${test}`.compile(db).sql)) return { test, mayMisfit: mayMisfit === true };
  throw new DefinitionError(`${table.title}: ${method}() needs a condition. To reach every row, use Kysely itself.`);
}

export interface Page {
  readonly orderBy?: OrderBy | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

export async function selectRows(db: Connection, table: Table, where: Where, page: Page = {}): Promise<Data[]> {
  const { orderBy, limit, offset } = page;
  let query = db.selectFrom(table.name).select(selection(db, table));
  if (where.test) query = query.where(where.test);
  const order = parseOptions(orderShape, orderBy, table.title, 'direction in orderBy:');
  for (const [field, direction] of Object.entries(order)) {
    if (direction) query = query.orderBy(table.column(field).name, (item) => item[direction]().nullsLast());
  }
  // The key breaks ties, so that pages neither overlap nor skip.
  query = query.orderBy(table.key.name);
  // SQLite takes no offset without a limit.
  if (limit !== undefined || offset !== undefined) query = query.limit(limit ?? Number.MAX_SAFE_INTEGER);
  if (offset !== undefined) query = query.offset(offset);
  const rows = await (where.mayMisfit && where.test ? unlessMisfit(db, () => query.execute()) : query.execute());
  return (rows ?? []).map((row) => readRow(table, row));
}
