import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Kysely, PostgresDialect, SqliteDialect } from 'kysely';
import Database from 'libsql';
import pg from 'pg';

const folder = resolve(process.env.DATA_DIR || join(import.meta.dirname, 'data'));
export const uploads = join(folder, 'uploads');
mkdirSync(uploads, { recursive: true });

function sqlite() {
  const database = new Database(join(folder, 'example.sqlite'));
  database.exec('pragma foreign_keys = on');
  return new SqliteDialect({ database });
}

const postgres = (connectionString: string) => new PostgresDialect({ pool: new pg.Pool({ connectionString }) });

// The name is its own, so that a DATABASE_URL that is meant for something else gets no tables from here.
const url = process.env.EXAMPLE_POSTGRES_URL;

export const db = new Kysely({ dialect: url ? postgres(url) : sqlite() });
