import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Kysely, SqliteDialect } from 'kysely';
import Database from 'libsql';

const folder = resolve(process.env.DATA_DIR || join(import.meta.dirname, 'data'));
export const uploads = join(folder, 'uploads');
mkdirSync(uploads, { recursive: true });

const database = new Database(join(folder, 'example.sqlite'));
database.exec(`
  pragma foreign_keys = on;
  create table if not exists users (
    id integer primary key autoincrement,
    name text not null,
    username text not null unique,
    email text not null unique,
    password_hash text not null,
    newsletter integer not null
  );
  create table if not exists posts (
    id integer primary key autoincrement,
    title text not null,
    slug text not null unique,
    author_id integer references users (id) on delete set null,
    body text not null,
    picture text
  );
  create table if not exists orders (
    id integer primary key autoincrement,
    customer text not null,
    address text not null
  );
  create table if not exists lines (
    id integer primary key autoincrement,
    order_id integer not null references orders (id) on delete cascade,
    position integer not null,
    product text not null,
    quantity integer not null,
    gift integer not null,
    message text
  );
`);

export const db = new Kysely({ dialect: new SqliteDialect({ database }) });
