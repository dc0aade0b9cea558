import { type Expression, expressionBuilder, isExpression, sql } from 'kysely';
import { DefinitionError } from '../support/mistake.js';
import { isPlainObject } from '../support/values.js';
import { type Builder, type Connection, isPostgres, type Test, unlessMisfit } from './connection.js';
import { instantText, isStamp } from './times.js';

export const builder: Builder = expressionBuilder();

/** A value that is not a list or a record, and so can be compared with a column. */
export const isScalar = (value: unknown): boolean =>
  value instanceof Date || ['string', 'number', 'boolean', 'bigint'].includes(typeof value);

/** The text that either database takes for a value, whatever the column's type. */
export function toText(value: unknown): string {
  if (value instanceof Date) return instantText(value);
  return String(typeof value === 'boolean' ? Number(value) : value);
}

const BOOLEAN = /^(?:[01tfyn]|true|false|yes|no|on|off)$/i;

/**
 * postgres.js rewrites a parameter for a boolean or a time: any text becomes false, or goes through a `Date`. Text of
 * these two shapes has no quote or backslash, so it can stand in the statement, where no driver touches it.
 */
const isRewritten = (text: string): boolean => BOOLEAN.test(text) || isStamp(text);

/** A value as every driver takes it. */
export function parameter(db: Connection, value: unknown): Expression<unknown> {
  if (value === null) return sql.lit(null);
  if (isPostgres(db)) {
    const text = toText(value);
    return isRewritten(text) ? sql.lit(text) : sql.val(text);
  }
  if (value instanceof Date) return sql.val(toText(value));
  // SQLite's drivers take no boolean, and would write the number 1 as the text "1.0".
  return sql.val(typeof value === 'boolean' || Number.isSafeInteger(value) ? BigInt(Number(value)) : value);
}

export function equals(db: Connection, column: string, value: unknown): Test {
  return value === null ? builder(column, 'is', null) : builder(column, '=', parameter(db, value));
}

/** One parameter however long the list, since both databases limit their number. */
export function isAmong(db: Connection, column: string, values: readonly unknown[]): Test {
  if (isPostgres(db)) {
    const texts = values.map(toText);
    const list = texts.every(isRewritten) ? sql.lit(`{${texts.join()}}`) : sql.val(texts);
    return sql`${sql.ref(column)} = any(${list})`;
  }
  const plain = values.map((value) => (typeof value === 'number' ? value : toText(value)));
  // The plus sign drops the value's affinity, so that it is converted to the column's.
  return sql`${sql.ref(column)} in (select +value from json_each(${JSON.stringify(plain)}))`;
}

/** As `isAmong`, for values from a request, of which PostgreSQL may be unable to compare some with the column. */
export async function findAmong<Row>(
  db: Connection,
  column: string,
  values: readonly unknown[],
  find: (test: Test) => Promise<Row[]>,
): Promise<Row[]> {
  const texts = [...new Set(values.map(toText))].filter((text) => !text.includes('\0'));
  if (texts.length === 0) return [];
  // A column of SQLite's that has no type tells 7 from "7".
  const numbers = isPostgres(db) ? [] : texts.map(Number).filter(Number.isFinite);
  const found = await unlessMisfit(db, () => find(isAmong(db, column, [...texts, ...numbers])));
  return found ?? (await unlessMisfit(db, () => find(sql`cast(${sql.ref(column)} as text) = any(${texts})`))) ?? [];
}

/** Gives the test that a name holds a value, or nothing if it cannot be compared with one of that shape. */
type Compare = (name: string, value: unknown) => Test | undefined;

/** Compares columns by their names in the table. */
export const byColumn =
  (db: Connection): Compare =>
  (name, value) =>
    value === null || isScalar(value) ? equals(db, name, value) : undefined;

/** Reads an object of equal values or a Kysely expression. An empty object gives nothing. */
export function toTest(given: unknown, owner: string, compare: Compare): Test | undefined {
  if (isExpression(given)) return builder.parens(given as Test);
  if (!isPlainObject(given)) {
    throw new DefinitionError(`${owner}: a condition is an object of equal values or a Kysely expression.`);
  }
  const tests = Object.entries(given).map(([name, value]) => {
    if (value === undefined) {
      throw new DefinitionError(`${owner}: "${name}" is undefined in the condition. Pass a value, or null for NULL.`);
    }
    const test = compare(name, value);
    if (test) return test;
    throw new DefinitionError(
      `${owner}: "${name}" is a list or an object in the condition. Pass one value, or use a Kysely expression.`,
    );
  });
  return tests.length > 0 ? builder.and(tests) : undefined;
}
