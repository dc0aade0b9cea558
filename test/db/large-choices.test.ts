import { Form, FormElementManager } from 'fieldloom';
import { dbProvider, TableGateway } from 'fieldloom/db';
import { form as render } from 'fieldloom/helpers';
import { fillIn } from 'fieldloom/testing';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table towns (id bigint primary key, name text, open boolean);
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 50)
    insert into towns select i, 'n' || i, i <> 7 from n;
  create table trips (id SERIAL, code text unique, town bigint)`;

const Towns = TableGateway.with({ table: 'towns', columns: { id: {}, name: {}, open: { type: 'checkbox' } } });

onEachEngine(tables, (t) => {
  for (const source of [{ table: 'towns' }, { gateway: Towns }]) {
    const [kind] = Object.keys(source);
    /** A label is made for each record that is fetched. */
    const fetched = [];
    const label = ({ name }) => fetched.push(name) && name;
    const select = (more = {}) => ({
      type: 'recordSelect',
      options: { ...source, label, where: { open: true }, ...more },
    });
    const during = async (work) => {
      fetched.length = 0;
      await work();
      return fetched.toSorted();
    };
    const Trips = TableGateway.with({
      table: 'trips',
      columns: { id: { readonly: true }, code: {}, town: select({ keys: true }) },
    });

    test(`by ${kind}, a valid post fetches only what it names, in one query`, async () => {
      const filter = t.forms.createInputFilter({ rows: { type: 'collection', inputs: { town: select() } } });
      const rows = [3, '4', '3'].map((town) => ({ town }));
      const check = async () => expect((await filter.validate({ rows })).data.rows[1].town.name).toBe('n4');
      expect(await t.count(async () => expect(await during(check)).toEqual(['n3', 'n4']))).toBe(1);
      const form = t.forms.get(Form.with({ town: select(), none: select() })).setData('town=9&none=');
      expect(await during(() => form.validate())).toEqual(['n9']);
      expect(await during(() => new Trips(t.db, t.forms).insert({ town: 5 }))).toEqual(['n5']);
    });

    test(`by ${kind}, a key that where forbids or that fits no column finds nothing, and spoils no other`, async () => {
      const filter = t.forms.createInputFilter({ rows: { type: 'collection', inputs: { town: select() } } });
      await t.db.transaction().execute(async (db) => {
        for (const town of ['7', '99', 'abc', '1.5', ' 3', '9'.repeat(30), 'a\0', '\ud800', '"}', { a: 1 }]) {
          const result = await filter.validate({ rows: [{ town: '2' }, { town }] }, { context: { db } });
          expect(result.errors.map(({ path }) => path)).toEqual(['rows.1.town']);
        }
      });
    });

    test(`by ${kind}, a page that is shown again has every option`, async () => {
      const TripForm = Form.with({ trip: { type: Trips.fieldset(), options: { useAsBaseFieldset: true } } });
      const options = (form) => String(render(form)).match(/<option[^>]*value="\d+"/g).length;
      const wrong = t.forms.get(TripForm).setData('trip[town]=7');
      expect([faults(await wrong.validate()), options(wrong)]).toEqual([['trip.town:notInArray'], 49]);

      await t.run(`insert into trips (code) values ('taken')`);
      for (const inside of [(work) => work(t.db), (work) => t.db.transaction().execute(work)]) {
        const form = t.forms.get(TripForm).setData('trip[code]=taken&trip[town]=2');
        const { data } = await form.validate();
        form.addErrors(await inside((db) => new Trips(db, t.forms).save(data)));
        expect([Object.keys(form.getMessages()), options(form)]).toEqual([['trip.code'], 49]);
      }
    });

    test(`by ${kind}, a conflict names the other editor's choice, which was not posted`, async () => {
      const TripForm = Form.with({ code: {}, town: select({ keys: true }) });
      const page = (town) => t.forms.get(TripForm).bind({ id: 1, code: 'a', town });
      const post = async (values, stored) => {
        const request = await fillIn(await page(2).load(), values);
        let result;
        return [await during(async () => (result = await page(stored).handle(request))), result];
      };
      expect((await post({ town: 'n3' }, 4))[1].errors[0].message).toContain('to “n4” since');
      expect((await post({ town: 'n3' }, 7))[1].errors[0].message).toContain('to “7 (no longer offered)” since');
      expect(await post({ code: 'b' }, 4)).toMatchObject([['n2'], { valid: true, data: { code: 'b', town: 4 } }]);
    });

    test(`by ${kind}, a key past 2⁵³ is exact`, async () => {
      await t.run(`insert into towns values (9007199254740993, 'far', true)`);
      expect((await new Trips(t.db, t.forms).insert({ town: '9007199254740993' })).data.town).toBe('9007199254740993');
    });
  }

  test('more keys than a statement takes parameters are found', async () => {
    await t.run(`with recursive n (i) as (select 51 union all select i + 1 from n where i < 40000)
      insert into towns select i, 'n', true from n`);
    const forms = new FormElementManager({ providers: [dbProvider(t.db)], limits: { fields: 50_000, rows: 50_000 } });
    const towns = { type: 'recordSelect', options: { table: 'towns', label: 'name', control: 'multiCheckbox' } };
    const keys = Array.from({ length: 40_000 }, (_, index) => index + 1);
    expect((await forms.createInputFilter({ towns }).validate({ towns: keys })).data.towns).toHaveLength(40_000);
  });

  test('a record is chosen by a day', async () => {
    await t.run('create table days (day date, name text)');
    await t.run(`insert into days values ('2024-03-01', 'Friday')`);
    const DayForm = Form.with({
      day: { type: 'recordSelect', options: { table: 'days', label: 'name', identifier: 'day' } },
    });
    const [, day] = /value="([^"]+)">Friday/.exec(String(render(await t.forms.get(DayForm).load())));
    expect((await t.forms.get(DayForm).setData({ day }).validate()).data.day.name).toBe('Friday');
  });
});
