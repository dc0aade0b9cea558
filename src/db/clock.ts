import { sql } from 'kysely';
import { type DateParts, utcParts, utcTime } from '../support/date.js';
import { type Connection, isPostgres } from './connection.js';
import { localParts, wallText } from './times.js';

/** Gives the wall-clock time that a driver would read as this `Date`. */
export type Clock = (date: Date) => DateParts;

const utcClock: Clock = (date) => utcParts(date.getTime());
const known = new WeakMap<Connection, Clock>();

const showsDifference = (value: unknown): value is Date => value instanceof Date && Boolean(value.getTimezoneOffset());

/**
 * `pg` and postgres.js 3 read a `timestamp` by this machine's clock. postgres.js 4, and many a parser of an
 * application's own, read it in UTC. The driver is tried only where that matters to one of the values.
 */
export async function driverClock(db: Connection, values: readonly unknown[]): Promise<Clock> {
  const date = isPostgres(db) ? values.find(showsDifference) : undefined;
  if (!date) return utcClock;
  let clock = known.get(db);
  if (!clock) {
    const parts = localParts(date);
    const { rows } = await sql<{ c0: unknown }>`select cast(${sql.lit(wallText(parts))} as timestamp) as c0`.execute(
      db,
    );
    const read = rows[0]?.c0;
    clock = read instanceof Date && read.getTime() !== utcTime(parts) ? localParts : utcClock;
    known.set(db, clock);
  }
  return clock;
}
