import Database from 'better-sqlite3';
import { SqliteDialect } from 'kysely';
import { PostgresJSDialect } from 'kysely-postgres-js';
import postgresJs from 'postgres';

export const names = 'better-sqlite3 and postgres.js 3';

export const sqlite = () => new SqliteDialect({ database: new Database(':memory:') });

export const through = (connect) => (url: string, connection: Record<string, string>) =>
  new PostgresJSDialect({ postgres: connect(url, { max: 4, connection, onnotice: () => {} }) });

export const postgres = through(postgresJs);
