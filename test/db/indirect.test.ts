import { TableGateway } from 'fieldloom/db';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table users (id SERIAL, email text unique, name text not null, team text, desk text, unique (team, desk));
  create unique index one_name on users (lower(name));
  create view shown as select id, email as "Mail", name, team, desk from users;
  create view people as select id, "Mail" as address, name as nick, team, desk from shown`;

onEachEngine(tables, (t) => {
  const over = (table, fields, db = t.db) => {
    const columns = { id: { readonly: true }, ...Object.fromEntries(fields.split(' ').map((name) => [name, {}])) };
    return new (TableGateway.with({ table, columns }))(db, t.forms);
  };

  /** Gives the second of two rows each value of the first, and NULL. */
  async function expectErrors(gateway, email = 'email', name = 'name') {
    const errors = async (values) => faults(await gateway.update(values, { id: 2 }));
    expect(await errors({ [email]: 'a@x' })).toEqual([`${email}:recordFound`]);
    expect(await errors({ [name]: 'ADA' })).toEqual([`${name}:recordFound`]);
    expect(await errors({ [name]: null })).toEqual([`${name}:isEmpty`]);
    expect(await errors({ desk: '1' })).toEqual(['desk:recordFoundTogether']);
  }
  const seed = () =>
    t.run(`insert into users (email, name, team, desk) values ('a@x', 'Ada', 't', '1'), ('b@x', 'Bob', 't', '2')`);

  test('an error reaches its field through views that rename it', async () => {
    await seed();
    if (!t.isPostgres) {
      await t.run(`create trigger edit instead of update on people begin
        update users set email = new.address, name = new.nick, desk = new.desk where id = old.id; end`);
    }
    await expectErrors(over('people', 'address nick team desk'), 'address', 'nick');
  });

  test.each([
    '(id, address, nick, team, desk) as select id, email, name, team, desk from users',
    'as select u.id, u.email address, u."name" "nick", team, desk, lower(email) lowered from users u',
  ])('and through the view %s', async (definition) => {
    await seed();
    await t.run(`create view staff ${definition}`);
    if (!t.isPostgres) {
      await t.run(`create trigger edit instead of update on staff begin
        update users set email = new.address, name = new.nick, desk = new.desk where id = old.id; end`);
    }
    await expectErrors(over('staff', 'address nick team desk'), 'address', 'nick');
  });

  test('an error in a table that a trigger writes to is not put on a field of the same name', async () => {
    await t.run('create table log (email text not null)');
    const body = 'insert into log values (null);';
    if (t.isPostgres) await t.run(`create function note() returns trigger language plpgsql as 'begin ${body} end'`);
    const action = t.isPostgres ? 'execute function note()' : `begin ${body} end`;
    await t.run(`create trigger noted after insert on users for each row ${action}`);
    await expect(over('users', 'email name').insert({ email: 'a@x', name: 'Ada' })).rejects.toThrow(/log/);
  });

  if (!t.isPostgres) return;

  test('and through partitions of partitions', async () => {
    await t.run(`create table sales (id serial, region text not null, code text, name text not null, unique (region, code))
      partition by list (region)`);
    await t.run(`create table sales_eu partition of sales for values in ('eu') partition by hash (code)`);
    await t.run('create table sales_eu_0 partition of sales_eu for values with (modulus 1, remainder 0)');
    await t.run('create view all_sales as select * from sales');
    await t.run(`insert into sales (region, code, name) values ('eu', 'a', 'n')`);
    for (const table of ['sales', 'all_sales']) {
      const insert = (values) =>
        over(table, 'region code name').insert({ region: 'eu', code: 'b', name: 'n', ...values });
      expect(faults(await insert({ code: 'a' }))).toEqual(['code:recordFoundTogether']);
      expect(faults(await insert({ name: null }))).toEqual(['name:isEmpty']);
      expect(faults(await insert({ region: null }))).toEqual(['region:isEmpty']);
      await expect(insert({ region: 'mars' })).rejects.toThrow('no partition');
    }
  });

  test('and under row-level security, which hides the details', async () => {
    await seed();
    await t.run('alter table users enable row level security');
    await t.run('create policy own on users using (id = 2)');
    // The role goes with the transaction.
    const trx = await t.db.startTransaction().execute();
    try {
      const role = t.schema;
      const grants = [`grant usage on schema ${role} to ${role}`, `grant all on users to ${role}`];
      for (const text of [`create role ${role}`, ...grants, `set local role ${role}`]) await sql.raw(text).execute(trx);
      const users = over('users', 'email name team desk', trx);
      expect(await users.findMany()).toHaveLength(1);
      await Promise.all([expectErrors(users), expectErrors(users)]);
    } finally {
      await trx.rollback().execute();
    }
  });
});
