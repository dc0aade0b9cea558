import fc from 'fast-check';
import { Fieldset } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import * as z from 'zod';
import { faults, onEachEngine, postgresUrl } from './engines.js';

const ZONES = ['Europe/Berlin', 'America/Los_Angeles', 'Pacific/Apia'];

const between = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const instant = fc.oneof(between('1000-01-02', '9999-12-30'), between('1850-01-01', '2040-01-01'));
const iso = (from, to) =>
  instant.map((date) =>
    date
      .toISOString()
      .slice(from, to)
      .replace(/(:00)?\.000$/, ''),
  );
const text = fc.oneof(
  fc.string({ unit: 'grapheme', minLength: 1 }).filter((each) => each.trim() !== '' && !/[\0\r]/.test(each)),
  fc.constantFrom(
    'true',
    'f',
    '007',
    '1e3',
    'null',
    '2024-03-01',
    '2024-03-01 10:00:00+01',
    'infinity',
    '{"a":1}',
    "'\\",
  ),
);
const json = fc
  .jsonValue({ maxDepth: 2 })
  .map((value) => JSON.stringify([value]))
  .filter((each) => !/\\u0000|__proto__|constructor|prototype/.test(each))
  .map((each) => JSON.parse(each));
const zoned = { type: 'datetime-local', options: { timeZone: 'America/New_York' } };
const Stay = Fieldset.with({ city: { type: 'text' }, from: zoned });
const stay = fc.record({ city: text, from: instant }, { noNullPrototype: true });

const kinds = {
  text: [{ type: 'text' }, text],
  untyped: [{}, text],
  flag: [{ type: 'checkbox' }, fc.boolean()],
  whole: [{ type: 'number', attributes: { step: 1 } }, fc.maxSafeInteger()],
  real: [{ type: 'number' }, fc.double({ min: -9e15, max: 9e15, noNaN: true }).map((each) => each + 0)],
  slider: [{ type: 'range' }, fc.nat(100)],
  price: [{ type: 'decimal', options: { scale: 2 } }, fc.stringMatching(/^-?[1-9]\d{0,25}\.\d\d$/)],
  day: [{ type: 'date' }, iso(0, 10)],
  german: [{ type: 'date', options: { format: 'd.m.Y' } }, iso(0, 10)],
  month: [{ type: 'month' }, iso(0, 7)],
  week: [{ type: 'week' }, fc.integer({ min: 10, max: 52 }).map((each) => `2024-W${each}`)],
  clock: [{ type: 'time' }, iso(11, 23)],
  wall: [{ type: 'datetime-local' }, iso(0, 23)],
  at: [zoned, instant],
  size: [{ type: 'select', options: { valueOptions: [1, 2] } }, fc.constantFrom(1, 2)],
  tags: [{ type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } }, fc.subarray(['b', 'a'])],
  doc: [{ type: 'any' }, fc.oneof(json, text, fc.boolean(), fc.integer())],
  home: [{ type: Stay, required: false }, stay],
  stays: [{ type: 'collection', options: { targetElement: { type: Stay } } }, fc.array(stay, { maxLength: 2 })],
};
const each = (part) => Object.fromEntries(Object.entries(kinds).map(([name, pair]) => [name, pair[part]]));
const id = { readonly: true };
const Things = TableGateway.with({ table: 'things', columns: { id, ...each(0) } });

const tables = `create table logs (id SERIAL, day date, wall timestamp, at INSTANT, clock time, note text)`;
const Typed = TableGateway.with({
  table: 'logs',
  columns: { id, wall: { type: 'datetime-local' }, at: zoned, clock: { type: 'time' } },
});
const Untyped = TableGateway.with({ table: 'logs', columns: { id, day: {}, wall: {}, at: {}, note: {} } });

onEachEngine(tables, (t) => {
  afterEach(() => vi.unstubAllEnvs());
  async function inZones(process, session, settings = {}) {
    vi.stubEnv('TZ', process);
    await t.reconnect({ TimeZone: session, ...settings });
  }
  const asStored = (column) => t.column('logs', `cast(${column} as text)`);

  /** Inserts a row again, and finds both by every field. */
  async function copyAndMatch(gateway, { id, ...values }) {
    const copy = await gateway.insert(values);
    expect(copy).toMatchObject({ valid: true, data: values });
    const found = await gateway.update({}, values);
    expect(found.data.map((row) => row.id)).toEqual([id, copy.data.id]);
  }

  test.each(ZONES.map((zone, index) => [zone, ZONES[(index + 1) % 3], index]))(
    'every type is read as written, and written and matched as read: the process in %s, the session in %s',
    async (process, session, seed) => {
      await inZones(process, session, seed === 2 ? { DateStyle: 'SQL,DMY' } : {});
      const things = new Things(t.db, t.forms);
      await things.createTable();
      const property = fc.asyncProperty(fc.record(each(1), { noNullPrototype: true }), async (values) => {
        const added = await things.insert(values);
        expect(faults(added)).toEqual([]);
        const found = await things.find(added.data.id);
        expect(found).toEqual({ id: added.data.id, ...values });
        expect((await things.save(structuredClone(found))).changed).toEqual([]);
        await copyAndMatch(things, found);
        expect(await things.delete(values)).toBe(2);
      });
      await fc.assert(property, { seed, numRuns: 20, endOnFailure: true });
    },
  );

  test('NULL is matched by what it is read as', async () => {
    const things = new Things(t.db, t.forms);
    await things.createTable();
    await t.run('insert into things (flag) values (null)');
    await copyAndMatch(things, await things.find(1));
    expect(await things.findMany({ flag: 'maybe' })).toEqual([]);
  });

  test.each(ZONES)('instants of old offsets and far years are read in a session in %s', async (zone) => {
    await inZones('UTC', zone);
    const at = { ...zoned, attributes: { min: '0001-01-01T00:00' } };
    const tokyo = { ...at, options: { timeZone: 'Asia/Tokyo' } };
    for (const [column, typed, expected] of [
      [at, '1880-06-01T12:00', '1880-06-01T16:56:02Z'],
      [at, '0030-06-01T12:00', '0030-06-01T16:56:02Z'],
      [at, '9999-12-31T23:59', '+010000-01-01T04:59:00Z'],
      [tokyo, '0001-01-01T00:00', '0000-12-31T14:41:01Z'],
    ]) {
      const logs = new (TableGateway.with({ table: 'logs', columns: { id, at: column } }))(t.db, t.forms);
      const { data } = await logs.insert({ at: typed });
      expect(data.at).toEqual(new Date(expected));
      await copyAndMatch(logs, data);
    }
  });

  test.each([
    ['2024-03-01 10:00:00.123456', '10:00:00.000456'],
    ['2024-03-01 10:00:00', '10:00:00'],
    ['2024-03-01 10:00:00.5', '10:00:00.50'],
  ])('%s, as another program wrote it, is written back and matched', async (stamp, clock) => {
    await inZones('Europe/Berlin', 'UTC');
    await t.run(`insert into logs (wall, at, clock) values ('${stamp}', '${stamp}', '${clock}')`);
    const logs = new Typed(t.db, t.forms);
    const row = await logs.find(1);
    await copyAndMatch(logs, row);
    if (t.isPostgres) expect(await t.run('select distinct wall, at, clock from logs')).toHaveLength(1);
  });

  test('a value that could not be read back is never written', async () => {
    const columns = { id, note: { type: 'number', schema: z.number().transform(() => 1e300) } };
    const logs = new (TableGateway.with({ table: 'logs', columns }))(t.db, t.forms);
    await expect(logs.insert({ note: 1 })).rejects.toThrow('field "note": its type cannot hold');
    expect(await asStored('note')).toEqual([]);
  });

  test('a Map, which would be stored as an empty object, is refused', async () => {
    const things = new Things(t.db, t.forms);
    await things.createTable();
    const map = new Map([['a', 1]]);
    expect(faults(await things.insert({ text: map, doc: map }))).toEqual(['text:notSingleValue', 'doc:notSingleValue']);
  });

  test('JSON is the same, and matches, with its keys in another order', async () => {
    const things = new Things(t.db, t.forms);
    await things.createTable();
    await things.insert({ doc: { long: 1, b: [{ y: 1, x: null }] } });
    const doc = { b: [{ x: null, y: 1 }], long: 1 };
    expect((await things.save({ id: 1, doc })).changed).toEqual([]);
    expect(await things.update({ doc }, { doc })).toMatchObject({ changed: [], data: [{ id: 1 }] });
    for (const other of [{ long: 1 }, { ...doc, long: true }, { ...doc, long: '1' }, { ...doc, c: 1 }]) {
      expect(await things.findMany({ doc: other })).toEqual([]);
    }
  });

  test('a long integer is exact, in any column and through a relation', async () => {
    await t.run('create table people (id bigint primary key, boss bigint, code bigint)');
    const [low, high] = ['9007199254740992', '9007199254740993'];
    await t.run(`insert into people values (${low}, ${high}, -${high}), (${high}, null, 1)`);
    class People extends TableGateway.with({
      table: 'people',
      columns: { id: {}, boss: {}, code: { type: 'text' } },
      relations: { above: { belongsTo: () => People, foreignKey: 'boss' } },
    }) {}
    const people = new People(t.db, t.forms);
    const found = await people.findOne({ boss: high }, { include: ['above'] });
    expect(found).toMatchObject({ id: low, boss: high, code: `-${high}`, above: { id: high } });
    if (!t.isPostgres) await expect(people.hydrate(await t.run('select boss from people'))).rejects.toThrow('rounded');
  });

  if (!t.isPostgres) return;

  test.each(ZONES)('untyped days and times are written back and matched, with the process in %s', async (zone) => {
    await inZones(zone, 'Asia/Kolkata');
    const logs = new Untyped(t.db, t.forms);
    // Los Angeles has no such time.
    const stamp = '2024-03-10 02:30:00.123456';
    await t.run(`insert into logs (day, wall, at) values ('2024-03-01', '${stamp}', '${stamp}')`);
    await copyAndMatch(logs, await logs.find(1));
    expect(await t.run('select count(*) from logs group by day, wall, at')).toHaveLength(1);

    await t.run(`update logs set wall = '2024-03-01 01:00:00.123456'`);
    const copy = structuredClone(await logs.find(1));
    expect(await logs.findMany(copy)).toHaveLength(1);
    expect((await logs.insert(copy)).data).toEqual({ ...copy, id: 3 });
    expect(await asStored('day')).toEqual(Array(3).fill('2024-03-01'));
    expect(await asStored('wall')).toContain('2024-03-01 01:00:00.123');

    const midnight = new Date('2024-05-01');
    const { data } = await logs.insert({ day: midnight, wall: midnight, at: midnight, note: midnight });
    expect(data).toMatchObject({ wall: midnight, at: midnight, note: midnight.toISOString() });
    expect(await asStored('day')).toContain('2024-05-01');
    expect(await logs.findMany({ day: midnight, note: midnight })).toHaveLength(1);
  });

  test.each([
    ['interval', '1 year 1 day 02:00:00.000001'],
    ['interval', '-1 day +00:30:00'],
    ['timestamptz', '1880-01-01 00:00Z'],
    ['date', '0044-03-15 BC'],
  ])('the %s %s in a column of no type is written back and matched', async (type, text) => {
    await inZones('Asia/Kathmandu', 'Europe/Berlin');
    await t.run(`alter table logs alter note type ${type} using null`);
    await t.run(`insert into logs (note) values ('${text}')`);
    const logs = new Untyped(t.db, t.forms);
    await copyAndMatch(logs, await logs.find(1));
    expect(new Set(await asStored('note')).size).toBe(1);
  });

  test('a driver that reads timestamps in UTC is written to in UTC', async () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const getTypeParser = (id) => (id === 1114 ? (text) => new Date(`${text}Z`) : pg.types.getTypeParser(id));
    const pool = new pg.Pool({ connectionString: postgresUrl, types: { getTypeParser } });
    const db = new Kysely({ dialect: new PostgresDialect({ pool }) }).withSchema(t.schema);
    onTestFinished(() => db.destroy());
    const wall = new Date('2024-03-01T10:00Z');
    expect((await new Untyped(db, t.forms).insert({ wall })).data.wall).toEqual(wall);
    const [row] = await new Typed(db, t.forms).hydrate(await db.selectFrom('logs').selectAll().execute());
    expect(row.wall).toBe('2024-03-01T10:00');
  });

  test('a Date that was read matches its own microsecond, and a copy the whole millisecond', async () => {
    await t.run(`insert into logs (at) values ('2024-03-01 10:00:00.123456Z'), ('2024-03-01 10:00:00.123999Z')`);
    await t.run(`insert into logs (at) values ('2024-03-01 10:00:00.124Z'), ('infinity')`);
    const logs = new Typed(t.db, t.forms);
    const ids = async (at) => (await logs.findMany({ at })).map((row) => row.id);
    const [first, , , endless] = await logs.findMany();
    expect([await ids(first.at), await ids(new Date(first.at)), await ids(endless.at)]).toEqual([[1], [1, 2], [4]]);
    first.at.setTime(first.at.getTime() + 1);
    expect(await ids(first.at)).toEqual([3]);
  });
});
