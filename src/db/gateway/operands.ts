import { type Expression, sql } from 'kysely';
import { readBoolean } from '../../support/text.js';
import type { Clock } from '../clock.js';
import { builder, equals, isAmong, isScalar, parameter } from '../condition.js';
import { type Connection, isPostgres, type Test } from '../connection.js';
import { dayParts, instantText, originOf, spellingsOf, wallText } from '../times.js';
import { encode } from './codec.js';
import { isTemporal } from './storage.js';
import type { Column, Table } from './table.js';

/** A column, and how its driver reads. */
export interface Target {
  readonly db: Connection;
  readonly clock: Clock;
  readonly table: Table;
  readonly column: Column;
}

/** No value, but of a column's type. */
export const sampleOf = (db: Connection, table: string, column: string): Expression<unknown> =>
  db.selectFrom(table).select(column).where(sql.lit(false));

/** A `Date` for a column of no declared type, spelt for the type that it has, so that the driver reads it back the same. */
function dateFor({ db, clock, table, column }: Target, date: Date, finer?: string): Expression<unknown> {
  const instant = parameter(db, instantText(date, finer));
  if (column.storage === 'instant') return instant;
  const sample = sampleOf(db, table.name, column.name);
  // The last branch is never taken. It gives the whole the column's type.
  return sql`case cast(pg_typeof(${sample}) as text)
    when 'date' then ${parameter(db, wallText(dayParts(date)))}
    when 'timestamp without time zone' then ${parameter(db, wallText(clock(date), finer))}
    else coalesce(${instant}, ${sample}) end`;
}

/** A stored value, to be assigned to its column. */
export function operand(target: Target, stored: unknown): Expression<unknown> {
  const { db, column } = target;
  if (stored instanceof Date && isPostgres(db)) return dateFor(target, stored);
  // What a filter or a schema gives may be anything.
  const isRecord = stored !== null && !isScalar(stored);
  if (!isRecord && (stored === null || column.storage !== 'json')) return parameter(db, stored);
  const text = isRecord ? JSON.stringify(stored) : stored;
  // postgres.js would quote JSON once more, unless it is sent as text. Any column that can hold `json` takes it.
  return isPostgres(db) ? sql`cast(cast(${text} as text) as json)` : sql.val(text);
}

/** Whatever the spacing and the order of keys. */
function holdsJson({ db, table, column: { name } }: Target, text: unknown): Test {
  if (isPostgres(db)) return sql`cast(${sql.ref(name)} as jsonb) = cast(cast(${text} as text) as jsonb)`;
  const held = sql.ref(`${table.name}.${name}`);
  const partsOf = (json: unknown) =>
    sql`select fullkey, replace(type, 'real', 'integer'), atom from json_tree(${json})`;
  const within = (a: unknown, b: unknown) => sql`not exists (${partsOf(a)} except ${partsOf(b)})`;
  return sql`case when json_valid(${held}) then ${within(held, text)} and ${within(text, held)} end`;
}

/** The texts that are read as one value. SQLite compares them letter by letter. */
function spellings({ storage }: Column, value: unknown, stored: string): string[] {
  if (storage === 'decimal') return [stored, stored.includes('.') ? stored.replace(/\.?(?<!0)0*$/, '') : stored];
  const origin = value instanceof Date ? originOf(value) : undefined;
  return [...spellingsOf(stored), origin ?? stored];
}

function holdsValue(target: Target, value: unknown, stored: unknown): Test {
  const { db, column } = target;
  const { name, storage } = column;
  if (storage === 'json') return holdsJson(target, stored);
  if (!isPostgres(db)) {
    const hasSpellings = typeof stored === 'string' && (isTemporal(storage) || storage === 'decimal');
    return hasSpellings ? isAmong(db, name, spellings(column, value, stored)) : equals(db, name, stored);
  }
  const isRounded = value instanceof Date && !originOf(value) && (storage === 'instant' || stored instanceof Date);
  if (!isRounded || Number.isNaN(value.getTime())) return equals(db, name, stored);
  // Any of a millisecond's microseconds is read as this Date. In a column of text, only the first test can hold.
  const [first, last] = [dateFor(target, value), dateFor(target, value, '999')];
  return builder.or([builder(name, '=', first), builder.between(name, first, last)]);
}

/** The test that a column is read as a value, or nothing if the value is a list or an object and the column is not. */
export function holds(target: Target, value: unknown): Test | undefined {
  const { db, column } = target;
  const { name, node, storage } = column;
  const encoded = encode(node, value);
  const isNull = equals(db, name, null);
  if (encoded === null) return storage === 'json' ? builder.or([isNull, holdsJson(target, 'null')]) : isNull;
  if (!isScalar(encoded)) return undefined;
  const stored = storage === 'boolean' ? readBoolean(String(encoded)) : encoded;
  if (stored === undefined) return builder.or([]);
  const test = holdsValue(target, value, stored);
  const isList = node.kind === 'collection' || (node.kind === 'field' && node.type.multiple);
  const isReadOfNull = storage === 'boolean' ? stored === false : isList && stored === '[]';
  return isReadOfNull ? builder.or([test, isNull]) : test;
}
