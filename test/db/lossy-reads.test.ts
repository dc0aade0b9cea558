import { TableGateway } from 'fieldloom/db';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

class Notes extends TableGateway.with({ table: 'notes', columns: { id: { readonly: true }, body: { type: 'any' } } }) {}

onEachEngine('create table notes (id SERIAL, body JSON)', (t) => {
  test('JSON that is written back as it was read stays as it is stored', async () => {
    await t.run(`insert into notes (body) values ('null'), ('[12345678901234567890123]'), ('[1]')`);
    const notes = new Notes(t.db, t.forms);
    for (const { id, body } of await notes.findMany()) expect(faults(await notes.update({ body }, { id }))).toEqual([]);
    expect(await t.column('notes', 'cast(body as text)')).toEqual(
      expect.arrayContaining(['null', '[12345678901234567890123]', '[1]']),
    );
  });

  test('null matches the null of JSON, which is read the same', async () => {
    await t.run(`insert into notes (body) values ('null'), (null), ('"null"'), ('[null]')`);
    expect((await new Notes(t.db, t.forms).findMany({ body: null })).map(({ id }) => id)).toEqual([1, 2]);
  });

  test.runIf(t.isPostgres)('a time with a zone keeps its offset when it is written back', async () => {
    await t.run(`create table calls as select 1 as id, cast('10:00+05:30' as timetz) as at`);
    const Calls = TableGateway.with({ table: 'calls', columns: { id: { readonly: true }, at: { type: 'time' } } });
    const calls = new Calls(t.db, t.forms);
    expect(faults(await calls.update({ at: (await calls.find(1))?.at }, { id: 1 }))).toEqual([]);
    expect(await t.column('calls', 'at')).toEqual(['10:00:00+05:30']);
  });

  test.runIf(t.isPostgres)("a domain's not null is an error on the field that was left empty", async () => {
    await t.run('create domain word as text not null');
    await t.run(`create table terms (id serial primary key, kind word default 'noun', name word, plural word)`);
    const columns = { id: { readonly: true }, kind: {}, name: {}, plural: {} } as const;
    const terms = new (TableGateway.with({ table: 'terms', columns }))(t.db, t.forms);
    expect(faults(await terms.insert({ name: 'fox' }))).toEqual(['plural:isEmpty']);
    expect(faults(await terms.insert({ name: 'fox', plural: 'foxes' }))).toEqual([]);
    expect(faults(await terms.update({ plural: null }, { name: 'fox' }))).toEqual(['plural:isEmpty']);

    const blind = new (TableGateway.with({ table: 'terms', columns: { id: columns.id, name: {} } }))(t.db, t.forms);
    await expect(blind.insert({ name: 'owl' })).rejects.toThrow('word');
  });
});
