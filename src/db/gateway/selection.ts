import { type AliasedExpression, type RawBuilder, sql } from 'kysely';
import type { Data } from '../../support/values.js';
import { type Connection, isPostgres } from '../connection.js';
import { noteOrigin, readInstant } from '../times.js';
import { decode } from './codec.js';
import { isTemporal } from './storage.js';
import type { Column, Table } from './table.js';

const SAFE = sql.lit(Number.MAX_SAFE_INTEGER);
const INEXACT = sql`cast('{date,timestamp,timestamptz,int8}' as regtype[])`;

/** Unlike a cast to text, this is ISO 8601 whatever the session's DateStyle. */
const isoText = (name: string): RawBuilder<unknown> => sql`to_json(${sql.ref(name)}) #>> '{}'`;

/** The text of a value that the driver may not give exactly: a time or a long integer. */
export function exactText(db: Connection, name: string): RawBuilder<unknown> {
  const column = sql.ref(name);
  return isPostgres(db)
    ? sql`case when pg_typeof(${column}) = any(${INEXACT}) then ${isoText(name)} end`
    : sql`case when typeof(${column}) = 'integer' and ${column} not between -${SAFE} and ${SAFE} then '' || ${column} end`;
}

/** A driver gives a long integer as the nearest number, unless it is told not to. */
export const isRounded = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) <= 2 ** 63;

/** What the driver gave, mended by its `exactText`. */
export function withExact(given: unknown, text: unknown): unknown {
  if (typeof text !== 'string') return given;
  // postgres.js 3 cannot read an era, an endless time or an offset with seconds.
  if (given instanceof Date) return (Number.isNaN(given.getTime()) && readInstant(text)) || noteOrigin(given, text);
  return isRounded(given) ? text : given;
}

/** Its type leaves open what the table keeps in it, so it is fetched a second time as `exactText`. */
const isOpen = ({ node, storage, isUntyped }: Column): boolean =>
  isUntyped ||
  (storage === 'plain' && node.kind === 'field' && (node.type.control === 'hidden' || !!node.type.choices));

function fetched(db: Connection, column: Column): RawBuilder<unknown> {
  const { name, storage } = column;
  if (isPostgres(db)) {
    // The driver would read a day in this machine's zone, and a JSON string could not be told from text.
    if (isTemporal(storage)) return isoText(name);
    return storage === 'json' ? sql`cast(${sql.ref(name)} as text)` : sql.ref(name);
  }
  const isText = storage === 'decimal' || (storage === 'plain' && !isOpen(column));
  return isText ? sql`coalesce(${exactText(db, name)}, ${sql.ref(name)})` : sql.ref(name);
}

type Selection = readonly AliasedExpression<unknown, string>[];
const selections = { postgres: new WeakMap<object, Selection>(), sqlite: new WeakMap<object, Selection>() };

/** Columns are fetched under numbers, which no Kysely plugin renames. */
export function selection(db: Connection, columns: readonly Column[]): Selection {
  const known = isPostgres(db) ? selections.postgres : selections.sqlite;
  const made =
    known.get(columns) ??
    columns.flatMap((column, index) => {
      const value = fetched(db, column).as(`c${index}`);
      return isOpen(column) ? [value, exactText(db, column.name).as(`e${index}`)] : [value];
    });
  known.set(columns, made);
  return made;
}

/** As `decode`, naming the field if it throws. */
export function readColumn(table: Table, column: Column, stored: unknown, mayBeParsed = false): unknown {
  try {
    return decode(column.node, stored, mayBeParsed);
  } catch (cause) {
    throw new TypeError(`${table.title}, field "${column.field}": ${(cause as Error).message}.`, { cause });
  }
}

/** The values, by field, of a row that was fetched with `selection`. */
export function readRow(table: Table, row: Data, columns: readonly Column[] = table.columns): Data {
  const values: Data = {};
  for (const [index, column] of columns.entries()) {
    const given = row[`c${index}`];
    values[column.field] = readColumn(table, column, isOpen(column) ? withExact(given, row[`e${index}`]) : given);
  }
  return values;
}
