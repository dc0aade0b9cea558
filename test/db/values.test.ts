import { Element, Fieldset, Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { faults, onEachEngine } from './engines.js';

const tables = `create table things (
  id SERIAL, flag boolean, lit boolean default true, big bigint, price numeric(10, 2), day date, german date,
  clock time, wall timestamp, at INSTANT, naive timestamp, doc JSON, plain text, tags JSON, size text, money text,
  places JSON, home JSON, secret text, link text, hashed text, reason text
)`;

class Money {
  constructor(readonly text) {}
}
class MoneyField extends Element {
  convert = (text) => new Money(text);
  format = (money) => money.text;
}
class Place {}
const PlaceFields = Fieldset.with({ city: { required: true }, since: { type: 'date' } }, { object: Place });
const zoned = { type: 'datetime-local', options: { timeZone: 'Europe/Berlin' } };
const suffix = { name: 'StringSuffix', options: { suffix: '!' } };

const columns = {
  id: { readonly: true },
  flag: { type: 'checkbox', default: true },
  lit: { type: 'checkbox' },
  big: { type: 'number' },
  price: { type: 'decimal', options: { scale: 2 } },
  day: { type: 'date' },
  german: { type: 'date', options: { format: 'd.m.Y' } },
  clock: { type: 'time' },
  wall: { type: 'datetime-local' },
  at: zoned,
  naive: zoned,
  doc: { type: 'any' },
  plain: { type: 'any' },
  tags: { type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } },
  size: { type: 'select', options: { valueOptions: [1, 2] } },
  money: { type: MoneyField },
  places: { type: 'collection', options: { targetElement: { type: PlaceFields } } },
  home: { type: PlaceFields, required: false },
  secret: { type: 'password' },
  link: { filters: ['StringTrim', suffix] },
  hashed: { schema: z.string().transform((text) => `#${text}`) },
  reason: { when: { field: 'flag', is: true, clear: true } },
};
class Things extends TableGateway.with({ table: 'things', columns }) {}

const place = (city) => Object.assign(new Place(), { city, since: '2020-01-01' });
const repeatedHour = new Date('2024-10-27T01:30:00.123Z');

onEachEngine(tables, (t) => {
  const things = () => new Things(t.db, t.forms);
  afterEach(() => vi.unstubAllEnvs());

  test.each(['America/Los_Angeles', 'Pacific/Auckland'])('every type comes back as it went in, in %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const values = {
      ...{ flag: false, lit: true, big: 2 ** 53 - 1, price: '12.50', day: '2024-03-01', german: '2024-03-01' },
      ...{ clock: '14:30', wall: '2024-06-10T02:30', at: repeatedHour, doc: { a: [1, null] }, tags: ['b', 'a'] },
      ...{ size: 2, money: new Money('5 EUR'), places: [place('Oslo')], home: place('Rome') },
    };
    expect((await things().insert(values)).data).toMatchObject(values);
    const found = await things().find(1);
    expect(found).toMatchObject(values);
    expect([found.money, found.places[0], found.home].map((each) => each.constructor)).toEqual([Money, Place, Place]);
    expect(await things().hydrate(await t.run('select * from things'))).toEqual([found]);
    expect(await things().save(found)).toMatchObject({ valid: true, changed: [] });
    const { flag, day, at, price, money } = values;
    expect(await things().findMany({ flag, day, at, price, money })).toHaveLength(1);
  });

  test("a time that the server's own zone skips, or a column with no zone, is not shifted", async () => {
    vi.stubEnv('TZ', 'America/Los_Angeles');
    await things().insert({ wall: '2024-03-10T02:30', naive: repeatedHour });
    expect(await things().find(1)).toMatchObject({ wall: '2024-03-10T02:30', naive: repeatedHour });
  });

  test('an instant that moves by a millisecond is saved', async () => {
    const { data } = await things().insert({ at: repeatedHour });
    await things().save(Object.assign(data, { at: new Date(+repeatedHour + 1) }));
    expect(+(await things().find(1)).at).toBe(+repeatedHour + 1);
    expect(faults(await things().insert({ at: new Date(Number.NaN) }))).toEqual(['at:notDate']);
  });

  test.each([['12'], ['{"a":1}'], [12], [false], [[1, 2]], [null]])('the JSON value %j keeps its type', async (doc) => {
    await things().insert({ doc, plain: doc });
    expect(await things().find(1)).toMatchObject({ doc, plain: doc });
  });

  test('a box or list that is left out gets its default on insert, and stays as it is on update', async () => {
    const { data } = await things().insert({ tags: ['a'] });
    expect(data).toMatchObject({ flag: true, lit: true, places: [], home: null });
    const [updated] = (await things().update({ big: 1 }, { id: 1 })).data;
    expect(updated).toMatchObject({ flag: true, lit: true, tags: ['a'] });
  });

  test('a change inside a JSON column is checked and saved', async () => {
    const { data } = await things().insert({ doc: { n: 1 }, places: [place('Oslo')], home: place('Rome') });
    data.doc.n = 2;
    data.places[0].city = '';
    expect(faults(await things().save(data))).toEqual(['places.0.city:isEmpty']);
    data.places[0].city = 'Bergen';
    data.home = null;
    expect((await things().save(data)).changed).toEqual(['doc', 'places', 'home']);
    expect(await things().find(1)).toMatchObject({ doc: { n: 2 }, places: [{ city: 'Bergen' }], home: null });
  });

  test('a decimal from code has a dot in every locale', async () => {
    const { data } = await things().insert({ price: '1.230' }, { locale: 'de' });
    expect(data.price).toBe('1.23');
  });

  test('a blank password keeps the stored one, null clears it, and `when` clears what it switches off', async () => {
    await things().insert({ secret: 'hash', reason: 'why' });
    expect((await things().update({ secret: '' }, { id: 1 })).data[0].secret).toBe('hash');
    const [cleared] = (await things().update({ secret: null, flag: false }, { id: 1 })).data;
    expect(cleared).toMatchObject({ secret: null, reason: null });
  });

  test('a stored value that its type cannot hold is not rounded', async () => {
    await t.run(`insert into things (big) values (9007199254740993)`);
    await expect(things().find(1)).rejects.toThrow('Things, field "big"');
  });

  test('a value goes through a filter or schema once, whoever saves it and however often', async () => {
    const ThingForm = Form.with({ thing: { type: Things.fieldset({ pick: ['link', 'hashed'] }) } });
    const posted = (form, text) => form.setData({ thing: { link: text, hashed: text } }).getData().thing;
    const thing = posted(t.forms.get(ThingForm), 'a');
    await things().insert(thing);
    await things().save(thing);
    await things().save(thing);
    await things().save(Object.assign(await things().find(1), { id: null }));
    expect(await t.column('things', 'link || hashed')).toEqual(['a!#a', 'a!#a', 'a!#a']);

    await things().save(posted(t.forms.get(ThingForm).bind({ thing }), 'b'));
    expect(await things().find(2)).toMatchObject({ link: 'b!', hashed: '#b' });
    await things().save(Object.assign(thing, { link: ' from code ' }));
    expect(thing.link).toBe('from code!');
  });

  test("what one table has stored still goes through another's filters", async () => {
    await t.run('create table drafts (id integer primary key, link text)');
    const Drafts = TableGateway.with({ table: 'drafts', columns: { id: {}, link: {} } });
    const { data: draft } = await new Drafts(t.db, t.forms).insert({ id: 1, link: 'a' });
    expect((await things().insert(draft)).data.link).toBe('a!');
  });

  test('a JSON value that was changed in place meets its schema again', async () => {
    const doc = { type: 'any', schema: z.object({ n: z.number() }) };
    const gateway = new (TableGateway.with({ table: 'things', columns: { id: columns.id, doc } }))(t.db, t.forms);
    const { data } = await gateway.insert({ doc: { n: 1 } });
    data.doc.n = 'x';
    expect(faults(await gateway.save(data))).toEqual(['doc.n:schema']);
  });

  test('filters that a form did not run, or ran on another value, still run', async () => {
    const filled = (filters) =>
      t.forms
        .get(Form.with({ link: { filters } }))
        .setData({ link: ' a' })
        .getData();
    const saved = async (data) => (await things().insert(data)).data.link;
    expect(await saved(filled([suffix]))).toBe('a!');
    expect(await saved(filled([{ ...suffix, options: { suffix: '?' } }]))).toBe('a?!');
    expect(await saved(Object.assign(filled([suffix]), { link: 'b' }))).toBe('b!');
  });
});
