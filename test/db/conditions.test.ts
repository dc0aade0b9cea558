import { TableGateway } from 'fieldloom/db';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table notes (id SERIAL, note text, done boolean, day date, at INSTANT);
  insert into notes (note, done, day) values ('1 = 1', true, '2024-01-01'), ('b', false, null)`;
const Notes = TableGateway.with({ table: 'notes', columns: { id: { readonly: true }, note: {}, done: {}, day: {} } });

onEachEngine(tables, (t) => {
  const notes = () => new Notes(t.db, t.forms);
  const ids = (eb) => eb.selectFrom('notes as other').select('other.id');

  test('a condition that holds for every row throws, however it is nested', async () => {
    for (const where of [
      (eb) => eb.and([eb.and({ id: undefined }), eb.and({ note: undefined })]),
      (eb) => eb.or([eb('id', '=', 1), eb.and({ note: undefined })]),
      (eb) => eb.or([eb.and([eb.or([eb.and([])])]), eb('id', '=', 1)]),
      (eb) => eb.not(eb.or([])),
      (eb) => eb.not(eb.and([eb('id', '=', 1), eb.or({ id: undefined })])),
      (eb) => eb('id', '=', 1).or(eb.and([])),
      (eb) => eb('id', 'not in', []),
      (eb) => eb.not(eb('id', 'in', [])),
      (eb) => sql`${eb.and([])} AND ${eb.parens(eb.and({}))}`,
      (eb) => eb.lit(true),
      (eb) => eb.or([eb('note', '=', '?'), eb.val(true)]),
      sql`1=1`,
      (eb) =>
        eb
          .case()
          .when(eb.and({ id: undefined }))
          .then(true)
          .else(false)
          .end(),
      (eb) =>
        eb
          .case()
          .when(eb.or([]))
          .then(false)
          .else(eb.and({ id: undefined }))
          .end(),
      (eb) => sql`CASE WHEN id = 1 THEN ${eb.and([])} ELSE ${eb.and([])} END`,
      (eb) => eb(eb.and([]), 'is', true),
      (eb) => eb.exists(ids(eb).where(eb.and({ note: undefined }))),
      (eb) =>
        eb(
          'id',
          'in',
          ids(eb)
            .where(eb.and({ note: undefined }))
            .orderBy('id')
            .limit(5),
        ),
    ]) {
      await expect(notes().delete(where), String(where)).rejects.toThrow('delete() needs a condition');
      await expect(notes().update({ note: 'x' }, where)).rejects.toThrow('update() needs a condition');
      await expect(notes().findOne(where)).rejects.toThrow('findOne() needs a condition');
    }
    expect(await t.column('notes', 'note')).toEqual(['1 = 1', 'b']);
  });

  test('one with an empty part that still narrows the rows is taken', async () => {
    for (const [where, found] of [
      [(eb) => eb.and([eb.and([]), eb('id', '=', 2)]), [2]],
      [(eb) => eb.or([eb.or([]), eb('id', '=', 2)]), [2]],
      [(eb) => eb.or([]), []],
      [(eb) => eb.not(eb.between('id', 0, 1)), [2]],
      [sql`note = '1 = 1' or note = ' or true or '`, [1]],
      [sql`(select done from notes n where n.id = notes.id and true or false)`, [1]],
      [sql`done = true`, [1]],
      [
        (eb) =>
          eb
            .case()
            .when(eb.and([]))
            .then(eb('id', '=', 2))
            .else(true)
            .end(),
        [2],
      ],
      [sql`case when id = 1 or 1 = 0 then true end`, [1]],
      [sql`case id when 1 then true else false end`, [1]],
      [(eb) => eb('id', 'in', ids(eb).where(eb.and({ note: 'b', done: undefined }))), [2]],
      [(eb) => eb('id', 'in', ids(eb).orderBy('id').limit(1)), [1]],
      [(eb) => eb('id', 'not in', ids(eb).where(eb.and([]))), []],
      [sql`id in (select a.id from notes a join notes b on a.id > b.id where 1 = 1)`, [2]],
    ]) {
      expect((await notes().update({}, where)).data.map(({ id }) => id)).toEqual(found);
    }
    expect(await notes().findMany((eb) => eb.and([]))).toHaveLength(2);
    expect((await notes().findOne({}, { orderBy: { id: 'desc' } })).id).toBe(2);
  });

  test('an untyped boolean is compared and written as it is meant', async () => {
    for (const done of [true, 1, '1']) expect((await notes().findOne({ done })).id).toBe(1);
    await notes().update({ done: true }, { done: false });
    expect(await notes().findMany({ done: true })).toHaveLength(2);
  });

  test('text that is no date finds nothing, also beside one that is and inside a transaction', async () => {
    const odd = ['2024-01-01 a/b', '2024-01-01 00:00+99', '2024-13-45', '99999999-01-01', 'current', 'x'];
    await t.db.transaction().execute(async (db) => {
      for (const field of ['day', 'at']) {
        const validators = [{ name: 'RecordExists', options: { table: 'notes', field } }];
        const filter = t.forms.createInputFilter({ rows: { type: 'collection', inputs: { day: { validators } } } });
        for (const day of odd) {
          const result = await filter.validate({ rows: [{ day }, { day: '2024-01-01' }] }, { context: { db } });
          expect(faults(result)).toEqual([
            'rows.0.day:noRecordFound',
            ...(field === 'at' ? ['rows.1.day:noRecordFound'] : []),
          ]);
        }
      }
      for (const day of odd) expect(await new Notes(db, t.forms).findMany({ day })).toEqual([]);
    });
  });
});
