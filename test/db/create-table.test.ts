import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { TableGateway } from 'fieldloom/db';
import { CamelCasePlugin } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const id = { readonly: true };

class Users extends TableGateway.with({
  table: 'users',
  columns: { id, email: { type: 'email', required: true, unique: true }, pinnedId: {} },
  relations: { pinned: { belongsTo: () => Posts, foreignKey: 'pinnedId' } },
}) {}

class Posts extends TableGateway.with({
  table: 'posts',
  columns: {
    id,
    authorId: { type: 'recordSelect', required: true, options: { gateway: Users, label: 'email', keys: true } },
    reason: { required: true, when: { field: 'authorId', is: '99', clear: true } },
  },
  relations: {
    tags: { manyToMany: () => Tags, through: 'postTags', foreignKey: 'postId', otherKey: 'tagCode' },
    cover: { hasOne: () => Covers, foreignKey: 'postId' },
  },
}) {}

class Tags extends TableGateway.with({
  table: 'tags',
  primaryKey: 'code',
  columns: { code: {} },
  relations: { posts: { manyToMany: () => Posts, through: 'postTags', foreignKey: 'tagCode', otherKey: 'postId' } },
}) {}

class Covers extends TableGateway.with({ table: 'covers', columns: { id: { ...id, type: 'text' }, postId: id } }) {}

onEachEngine('select 1', (t) => {
  const of = (Gateway, db = t.db) => new Gateway(db, t.forms);
  const define = (table, columns) => of(TableGateway.with({ table, columns: { id, ...columns } }));
  const typesIn = async (table) =>
    Object.fromEntries(
      (
        await t.run(
          t.isPostgres
            ? `select attname as name, format_type(atttypid, null) as type from pg_attribute
              where attrelid = '"${table}"'::regclass and attnum > 0`
            : `select name, lower(type) as type from pragma_table_info('${table}')`,
        )
      ).map(({ name, type }) => [name, type]),
    );

  test('columns have the types that the manual lists', async () => {
    const kinds = {
      flag: [{ type: 'checkbox' }, 'boolean', 'integer'],
      real: [{ type: 'number' }, 'double precision', 'real'],
      whole: [{ type: 'number', attributes: { step: 1 } }, 'bigint', 'integer'],
      halves: [{ type: 'number', attributes: { step: 1, min: 0.5 } }, 'double precision', 'real'],
      price: [{ type: 'decimal' }, 'numeric', 'text'],
      day: [{ type: 'date', options: { format: 'd.m.Y' } }, 'date', 'text'],
      month: [{ type: 'month', options: { format: 'm/Y' } }, 'text', 'text'],
      clock: [{ type: 'time', options: { format: 'H.i' } }, 'time without time zone', 'text'],
      wall: [{ type: 'datetime-local', options: { format: 'd.m.Y H:i' } }, 'timestamp without time zone', 'text'],
      at: [{ type: 'datetime-local', options: { timeZone: 'UTC' } }, 'timestamp with time zone', 'text'],
      doc: [{ type: 'any' }, 'jsonb', 'text'],
      order: [{}, 'text', 'text'],
    };
    const each = (part) => Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, kind[part]]));
    await define('things', each(0)).createTable();
    expect(await typesIn('things')).toEqual({ id: 'integer', ...each(t.isPostgres ? 1 : 2) });
  });

  test.each(Object.entries({ Users, Posts, Tags }))(
    'from %s, it makes all that the relations lead to, with their keys',
    async (_, First) => {
      await of(First).createTable();
      expect(await typesIn('postTags')).toEqual({ postId: 'integer', tagCode: 'text' });
      await of(Users).insert({ email: 'a@example.com' });
      expect(faults(await of(Users).insert({ email: 'a@example.com' }))).toEqual(['email:recordFound']);
      await of(Tags).insert({ code: '007' });
      const { data } = await of(Posts).insert({ authorId: 1, tags: ['007'], cover: {} });
      expect(data).toMatchObject({
        id: 1,
        tags: [{ code: '007' }],
        cover: { id: expect.stringMatching(/^[\da-f-]{32,}$/) },
      });
      await of(Users).update({ pinnedId: 1 }, { id: 1 });

      await expect(t.run('insert into users (email) values (null)')).rejects.toThrow(/not.null/i);
      await expect(t.run('insert into covers ("postId") values (1)')).rejects.toThrow(/unique/i);
      await expect(t.run('insert into "postTags" select * from "postTags"')).rejects.toThrow(/unique/i);
      await expect(of(Users).delete({ id: 1 })).rejects.toThrow(/foreign key/i);
      await of(Posts).delete({ id: 1 });
      expect([await t.run('select * from "postTags"'), await t.run('select * from covers')]).toEqual([[], []]);
      expect((await of(Users).find(1)).pinnedId).toBe(null);
      expect((await of(Posts).insert({ authorId: 1 })).data.id).toBe(2);
    },
  );

  test('calls at once, and later ones, all succeed and change nothing', async () => {
    await Promise.all([Users, Posts, Tags, Posts].map((Gateway) => of(Gateway).createTable()));
    await t.count(() => of(Posts).createTable());
    expect(t.statements.filter((text) => /^(create|alter|drop)/.test(text))).toEqual([]);
  });

  test('it names the columns that a table lacks, and then makes nothing', async () => {
    await t.run('create table users (id SERIAL, other text)');
    await expect(of(Posts).createTable()).rejects.toThrow(
      'Users: the table "users" exists, but lacks "email", "pinnedId".',
    );
    await expect(t.run('select * from posts')).rejects.toThrow(/posts/);
    expect(Object.keys(await typesIn('users'))).toEqual(['id', 'other']);
  });

  test('long names give each foreign key an index of its own', async () => {
    const Codes = TableGateway.with({ table: 'codes', columns: { id: { readonly: true } } });
    const code = { type: 'recordSelect', options: { gateway: Codes, label: 'id', keys: true } } as const;
    const table = 'long'.repeat(15);
    const Long = TableGateway.with({ table, columns: { id: { readonly: true }, code_a: code, code_b: code } });
    await new Long(t.db, t.forms).createTable();
    const indexes = t.isPostgres
      ? `pg_indexes where schemaname = '${t.schema}' and indexdef like '%(code%'`
      : `sqlite_master where type = 'index' and tbl_name = '${table}'`;
    expect(await t.run(`select 1 from ${indexes}`)).toHaveLength(2);
  });

  test('a key has the type of the one that it refers to', async () => {
    await t.run('create table teams (id uuid primary key, code char(2), rank integer)');
    await t.run(`insert into teams values ('3f2b6a1e-0000-4000-8000-000000000001', '07', 1)`);
    const Teams = TableGateway.with({ table: 'teams', columns: { id } });
    const select = (options) => ({ type: 'recordSelect', options: { label: 'id', keys: true, ...options } });
    const [code, rank] = ['code', 'rank'].map((identifier) => select({ table: 'teams', identifier }));
    const players = define('players', { team: select({ gateway: Teams }), code, rank });
    await players.createTable();
    const values = { team: '3f2b6a1e-0000-4000-8000-000000000001', code: '07', rank: 1 };
    expect((await players.insert(values)).data).toEqual({ id: 1, ...values });
  });

  test("it follows Kysely's plugins, and joins a transaction", async () => {
    const trx = await t.db.withPlugin(new CamelCasePlugin()).startTransaction().execute();
    await of(Posts, trx).createTable();
    await of(Posts, trx).createTable();
    await trx.commit().execute();
    expect(Object.keys(await typesIn('post_tags'))).toEqual(['post_id', 'tag_code']);
  });
});

test('processes that share a SQLite file can all call it at once', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fieldloom-tables-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = `
    import { readdirSync, writeFileSync } from 'node:fs';
    import { FormElementManager } from 'fieldloom';
    import { TableGateway } from 'fieldloom/db';
    import { Kysely, SqliteDialect } from 'kysely';
    import Database from 'libsql';
    const folder = process.argv[1];
    const db = new Kysely({ dialect: new SqliteDialect({ database: new Database(folder + '/shared.db') }) });
    writeFileSync(folder + '/ready' + process.pid, '');
    while (readdirSync(folder).filter((name) => name.startsWith('ready')).length < 2) await new Promise((go) => setTimeout(go, 1));
    for (let n = 0; n < 30; n++) {
      await new (TableGateway.with({ table: 't' + n, columns: { id: { readonly: true } } }))(db, new FormElementManager()).createTable();
    }
    console.log('made');`;
  const run = () =>
    promisify(execFile)(process.execPath, ['--import=tsx', '--input-type=module', '-e', script, folder]);
  expect((await Promise.all([run(), run()])).map(({ stdout }) => stdout)).toEqual(['made\n', 'made\n']);
});
