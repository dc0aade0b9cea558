import { expressionBuilder, isExpression, sql } from 'kysely';
import { DefinitionError } from '../support/mistake.js';
import { type Data, isPlainObject } from '../support/values.js';
import { type Builder, type Connection, isPostgres, type Test } from './connection.js';

export const builder: Builder = expressionBuilder();

/** A value that is not a list or a record, and so can be compared with a column. */
export const isScalar = (value: unknown): boolean =>
  value instanceof Date || ['string', 'number', 'boolean', 'bigint'].includes(typeof value);

/** A value as both drivers take it. SQLite's take no boolean or Date, and would write the number 1 as the text "1.0". */
export function parameter(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  return typeof value === 'boolean' || Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

export function equals(column: string, value: unknown): Test {
  return value === null ? builder(column, 'is', null) : builder(column, '=', parameter(value));
}

/** One parameter however long the list, since both databases limit their number. */
export function isAmong(db: Connection, column: string, values: readonly unknown[]): Test {
  const plain = values.map((value) => (typeof value === 'bigint' ? String(value) : value));
  if (isPostgres(db)) return sql`${sql.ref(column)} = any(${plain})`;
  // The plus sign drops the value's affinity, so that it is converted to the column's.
  return sql`${sql.ref(column)} in (select +value from json_each(${JSON.stringify(plain)}))`;
}

/** Gives the column that a name in a condition stands for, and the value as it is stored. */
type Translate = (name: string, value: unknown) => readonly [column: string, value: unknown];

/** Reads an object of equal values or a Kysely expression. An empty object gives nothing. */
export function toTest(given: unknown, owner: string, translate?: Translate): Test | undefined {
  if (isExpression(given)) return builder.parens(given as Test);
  if (!isPlainObject(given)) {
    throw new DefinitionError(`${owner}: a condition is an object of equal values or a Kysely expression.`);
  }
  const tests = Object.entries(given as Data).map(([name, value]) => {
    if (value === undefined) {
      throw new DefinitionError(`${owner}: "${name}" is undefined in the condition. Pass a value, or null for NULL.`);
    }
    const [column, stored] = translate?.(name, value) ?? [name, value];
    if (stored === null || isScalar(stored)) return equals(column, stored);
    throw new DefinitionError(
      `${owner}: "${name}" is a list or an object in the condition. Pass one value, or use a Kysely expression.`,
    );
  });
  return tests.length > 0 ? builder.and(tests) : undefined;
}
