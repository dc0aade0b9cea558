import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Kysely, SqliteDialect } from 'kysely';
import Database from 'libsql';

const folder = resolve(process.env.DATA_DIR || join(import.meta.dirname, 'data'));
export const uploads = join(folder, 'uploads');
mkdirSync(uploads, { recursive: true });

const database = new Database(join(folder, 'example.sqlite'));
database.exec('pragma foreign_keys = on');

export const db = new Kysely({ dialect: new SqliteDialect({ database }) });
