import { sql } from 'kysely';
import type { Data } from '../../support/values.js';
import { type Connection, isPostgres, recoverable } from '../connection.js';

const isUnknownName = ({ code, message }: Data): boolean =>
  code === '42P01' || code === '42703' || /\bno such (?:table|column)\b/.test(String(message));

/** A query finds names as the gateway's will: through the search path, views and Kysely's plugins. No catalogue does. */
async function canSelect(db: Connection, table: string, columns: readonly string[]): Promise<boolean> {
  // SQLite may take a bare name that it does not know for text.
  const names = columns.map((name) => (isPostgres(db) ? name : `${table}.${name}`));
  const query = db
    .selectFrom(table)
    .select([sql`1`.as('one'), ...names])
    .where(sql.lit(false));
  try {
    await recoverable(db, () => query.execute());
    return true;
  } catch (error) {
    if (isUnknownName(Object(error))) return false;
    throw error;
  }
}

export const tableExists = (db: Connection, table: string): Promise<boolean> => canSelect(db, table, []);

export async function missingColumns(db: Connection, table: string, columns: readonly string[]): Promise<string[]> {
  const missing: string[] = [];
  if (await canSelect(db, table, columns)) return missing;
  for (const name of columns) if (!(await canSelect(db, table, [name]))) missing.push(name);
  return missing;
}
