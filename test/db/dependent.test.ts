import { Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { form as render } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table lands (id SERIAL, name text);
  create table towns (id SERIAL, name text, land integer);
  create table trips (id SERIAL);
  create table stops (id SERIAL, trip integer, land integer, town integer, note text);
  insert into lands values (1, 'France'), (2, 'Italy');
  insert into towns values (1, 'Lyon', 1), (2, 'Nice', 1), (3, 'Rome', 2)`;

const select = (table, more = {}) =>
  ({ type: 'recordSelect', options: { table, label: 'name', keys: true, ...more } }) as const;
const place = {
  land: select('lands'),
  town: select('towns', { dependsOn: ['land'], where: (_, { data }) => ({ land: data.land }) }),
};
const id = { readonly: true };
const Stops = TableGateway.with({ table: 'stops', columns: { id, trip: id, ...place, note: {} } });
const Trips = TableGateway.with({
  table: 'trips',
  columns: { id },
  relations: { stops: { hasMany: () => Stops, foreignKey: 'trip' } },
});

onEachEngine(tables, (t) => {
  test('a recordSelect offers and takes only the records of its sibling', async () => {
    const post = (body) => t.forms.get(Form.with(place)).setData(body);
    expect((await post('land=2&town=3').validate()).data).toEqual({ land: 2, town: 3 });
    expect(faults(await post('land=&town=3').validate())).toEqual(['town:notInArray']);
    const form = post('land=1&town=3');
    expect(faults(await form.validate())).toEqual(['town:notInArray']);
    expect(render(form).match(/Lyon|Nice|Rome/g)).toEqual(['Lyon', 'Nice']);
  });

  test("a gateway's column follows the stored sibling, or the new one", async () => {
    const stops = new Stops(t.db, t.forms);
    expect(faults(await stops.insert({ land: 2, town: 1 }))).toEqual(['town:notInArray']);
    await stops.insert({ land: 1, town: 1 });
    const update = async (values) => faults(await stops.update(values, { id: 1 }));
    expect(await update({ town: 3 })).toEqual(['town:notInArray']);
    expect(await update({ land: 2 })).toEqual([expect.stringMatching(/^town:/)]);
    expect([await update({ note: 'a' }), await update({ town: 2 })]).toEqual([[], []]);
    expect(await update({ land: 2, town: 3 })).toEqual([]);
    expect(await stops.find(1)).toMatchObject({ land: 2, town: 3, note: 'a' });
  });

  test('rows with the same sibling share one query', async () => {
    const stops = [1, 3, 2, 3, 1].map((town) => ({ land: town === 3 ? 2 : 1, town }));
    expect(faults(await new Trips(t.db, t.forms).insert({ stops }))).toEqual([]);
    const reads = (table) => t.statements.filter((text) => text.includes(`from "${table}"`)).length;
    expect([reads('lands'), reads('towns')]).toEqual([1, 2]);
  });
});
