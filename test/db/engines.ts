import { randomUUID } from 'node:crypto';
import { FormElementManager } from 'fieldloom';
import { dbProvider } from 'fieldloom/db';
import { Kysely, sql } from 'kysely';
import { afterEach, beforeEach, describe } from 'vitest';

export const postgresUrl = process.env.FIELDLOOM_TEST_POSTGRES_URL || undefined;

/** The integration tests name another module, to run this suite on further drivers. */
export const drivers = await import(process.env.FIELDLOOM_TEST_DRIVERS ?? './drivers.js');

const engines = [
  {
    name: 'SQLite',
    words: { SERIAL: 'integer primary key', INSTANT: 'text', JSON: 'text' },
    dialect: drivers.sqlite,
  },
  {
    name: 'PostgreSQL',
    words: { SERIAL: 'serial primary key', INSTANT: 'timestamptz', JSON: 'jsonb' },
    dialect: (settings) => drivers.postgres(postgresUrl, settings),
  },
];

/** Runs a suite on each database. Every test gets new tables, a manager, and a list of the statements it has run. */
export function onEachEngine(tables: string, suite: (t: any) => void): void {
  for (const { name, words, dialect } of engines) {
    const isPostgres = name === 'PostgreSQL';
    describe.skipIf(isPostgres && !postgresUrl)(name, () => {
      const t: any = { isPostgres };
      const schema = `test_${randomUUID().replaceAll('-', '')}`;
      t.run = async (text) => (await sql.raw(text).execute(t.db)).rows;
      t.schema = schema;
      /** Goes on in new sessions of PostgreSQL's, with these settings. */
      t.reconnect = async (settings = {}) => {
        if (t.db && !isPostgres) return;
        await t.db?.destroy();
        const log = ({ query }) => void t.statements.push(query.sql);
        t.db = new Kysely({ dialect: dialect({ search_path: schema, ...settings }), log });
        t.forms = new FormElementManager({ providers: [dbProvider(t.db)] });
      };
      t.column = async (table, column) =>
        (await t.run(`select ${column} as value from ${table} order by 1`)).map((row) => row.value);
      t.count = async (work) => {
        t.statements.length = 0;
        await work();
        return t.statements.length;
      };
      beforeEach(async () => {
        t.statements = [];
        t.db = undefined;
        await t.reconnect();
        if (isPostgres) await t.run(`create schema ${schema}`);
        const script = tables.replace(/SERIAL|INSTANT|JSON/g, (word) => words[word]);
        for (const statement of script.split(';')) await t.run(statement);
      });
      afterEach(async () => {
        if (isPostgres) await t.run(`drop schema ${schema} cascade`);
        await t.db.destroy();
      });
      suite(t);
    });
  }
}

/** A result's errors as `path:key`. */
export const faults = (result): string[] => (result.errors ?? []).map(({ path, key }) => `${path}:${key}`);
