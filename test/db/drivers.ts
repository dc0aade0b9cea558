import { PostgresDialect, SqliteDialect } from 'kysely';
import Database from 'libsql';
import pg from 'pg';

export const names = 'libsql and pg';

export const sqlite = () => new SqliteDialect({ database: new Database(':memory:') });

export function postgres(url: string, settings: Record<string, string>) {
  const options = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`);
  return new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max: 4, options: options.join(' ') }) });
}
