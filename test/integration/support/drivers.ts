import Database from 'better-sqlite3';
import { SqliteDialect } from 'kysely';
import { PostgresJSDialect } from 'kysely-postgres-js';
import postgresJs from 'postgres';

export const names = 'better-sqlite3 and postgres.js';

export const sqlite = () => new SqliteDialect({ database: new Database(':memory:') });

export const postgres = (url: string, connection: Record<string, string>) =>
  new PostgresJSDialect({ postgres: postgresJs(url, { max: 4, connection, onnotice: () => {} }) });
