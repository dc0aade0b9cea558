import { TableGateway } from 'fieldloom/db';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table users (
    id SERIAL, user_email text unique, team text, "Desk" text, nick text, token text unique, state text,
    unique (team, "Desk")
  );
  create unique index one_nick on users (lower(replace(nick, 'team', ''))) where state is null`;

const email = { column: 'user_email', type: 'email' };
const columns = { id: { readonly: true }, email, team: {}, desk: { column: 'Desk' }, nick: {}, state: {} };
class Users extends TableGateway.with({ table: 'users', columns }) {}

onEachEngine(tables, (t) => {
  const users = (db = t.db) => new Users(db, t.forms);

  test.each([
    ['alone', []],
    ['behind NoRecordExists', [{ name: 'NoRecordExists', options: { table: 'users', field: 'user_email' } }]],
  ])('of 20 concurrent inserts of one email, one succeeds and 19 get a field error: %s', async (_, validators) => {
    const Guarded = TableGateway.with({ table: 'users', columns: { ...columns, email: { ...email, validators } } });
    const gateway = new Guarded(t.db, t.forms);
    const results = await Promise.all(Array.from({ length: 20 }, () => gateway.insert({ email: 'a@example.com' })));
    const error = {
      path: 'email',
      key: 'recordFound',
      message: 'Enter another value for Email: this one is already taken',
    };
    expect(results.filter(({ valid }) => !valid)).toEqual(
      Array(19).fill({ valid: false, status: 422, reason: 'invalid', errors: [error] }),
    );
    expect(await t.column('users', 'user_email')).toEqual(['a@example.com']);
  });

  test('a composite index names its last field and the others', async () => {
    await users().insert({ team: 'x)=(y', desk: '1' });
    const { errors } = await users().insert({ team: 'x)=(y', desk: '1' });
    const message = 'Change Desk or Team: another record already has these values';
    expect(errors).toEqual([{ path: 'desk', key: 'recordFoundTogether', message }]);
    const { data } = await users().insert({ team: 'z', desk: '1' });
    expect(faults(await users().update({ team: 'x)=(y' }, { id: data.id }))).toEqual(['team:recordFoundTogether']);
  });

  test('a partial index on an expression names the field inside it', async () => {
    await users().insert({ nick: 'Ada', team: 'a' });
    expect(faults(await users().insert({ nick: 'ADA', team: 'b', state: null }))).toEqual(['nick:recordFound']);
  });

  test('an index on no writable field is an error of the whole', async () => {
    const token = { readonly: true, default: 'same' };
    const gateway = new (TableGateway.with({ table: 'users', columns: { ...columns, token } }))(t.db, t.forms);
    await gateway.insert({});
    expect(faults(await gateway.insert({}))).toEqual([':recordConflict']);
  });

  test("update and save report it too, in the column's own words, and change no row", async () => {
    const worded = { ...email, messages: { recordFound: 'Sign in instead' } };
    const gateway = new (TableGateway.with({ table: 'users', columns: { ...columns, email: worded } }))(t.db, t.forms);
    await gateway.insert({ email: 'a@example.com', state: 's' });
    const { data: other } = await gateway.insert({ email: 'b@example.com', state: 's' });
    expect((await gateway.save({ ...other, email: 'a@example.com' })).errors[0].message).toBe('Sign in instead');
    expect(faults(await gateway.update({ email: 'c@example.com' }, { state: 's' }))).toEqual(['email:recordFound']);
    expect(await t.column('users', 'user_email')).toEqual(['a@example.com', 'b@example.com']);
  });

  test("the caller's transaction goes on after one", async () => {
    await t.db.transaction().execute(async (trx) => {
      await users(trx).insert({ nick: 'a' });
      expect(faults(await users(trx).insert({ nick: 'A' }))).toEqual(['nick:recordFound']);
      await users(trx).insert({ nick: 'b' });
      expect(faults(await users(trx).update({ nick: 'a' }, { nick: 'b' }))).toEqual(['nick:recordFound']);
    });
    expect(await t.column('users', 'nick')).toEqual(['a', 'b']);
  });

  test('any other database error is thrown', async () => {
    const gateway = new (TableGateway.with({ table: 'absent', columns }))(t.db, t.forms);
    await expect(gateway.insert({})).rejects.toThrow(/absent/);
  });
});
