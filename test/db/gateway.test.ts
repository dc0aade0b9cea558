import { DefinitionError, FormElementManager, parseValidationMap } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { triggeredErr } from 'fieldloom/helpers';
import { CamelCasePlugin, sql } from 'kysely';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table std (
    std_id SERIAL, std_name text not null, marks integer not null, nick text, house text default 'Blue',
    role text not null
  );
  create table countries (code text primary key, name text)`;

class Student {
  nick = 'from the class';
}

class Students extends TableGateway.with({
  table: 'std',
  object: Student,
  columns: {
    id: { column: 'std_id', readonly: true },
    name: { column: 'std_name', type: 'text', lazySet: ['title'] },
    marks: { type: 'number', default: 0, attributes: { max: 100 } },
    nick: {},
    house: {},
    role: { readonly: true, default: 'pupil' },
  },
  validators: [({ marks, house }) => house !== 'Gold' || marks > 89 || { path: 'house', message: 'Gold needs 90' }],
}) {}

const presets = {
  lazySets: { title: { required: true, filters: ['StringTrim'] } },
  messages: { de: { isEmpty: 'Leer' } },
};
const forms = new FormElementManager({ presets });

onEachEngine(tables, (t) => {
  const students = (db = t.db) => new Students(db, forms);
  async function seed() {
    for (const [name, marks, nick] of [
      ['Ada', 95, 'a'],
      ['Bob', 40, null],
      ['Cy', 95, 'c'],
    ]) {
      await students().insert({ name, marks, nick });
    }
  }
  const names = async (...args) => (await students().findMany(...args)).map(({ name }) => name);

  test("insert filters, applies both kinds of default, and gives a form's result", async () => {
    const result = await students().insert({ name: ' Ada ', id: 9, role: 'admin', other: 1 });
    const data = { id: 1, name: 'Ada', marks: 0, nick: null, house: 'Blue', role: 'pupil' };
    expect(result).toEqual({ valid: true, status: 200, data, changed: ['name', 'marks', 'role'], button: null });
    expect(result.data).toBeInstanceOf(Student);
    expect(await students().find(1)).toEqual(data);
    expect((await students().insert({ name: 'Bob', house: null })).data.house).toBe(null);
  });

  test('a bad insert runs no statement, and its result can be read like a form', async () => {
    let result;
    expect(await t.count(async () => (result = await students().insert({ marks: 'x' }, { locale: 'de' })))).toBe(0);
    expect(result).toMatchObject({ valid: false, status: 422, reason: 'invalid' });
    expect(faults(result)).toEqual(['name:isEmpty', 'marks:notNumber']);
    expect(String(triggeredErr('name', result))).toBe('Leer');
  });

  test.each([
    [null, ':bodyNotObject'],
    [[{ name: 'Ada' }], ':bodyNotObject'],
    [new URLSearchParams('name=Ada'), ':bodyNotObject'],
    [{ name: ['Ada'] }, 'name:notSingleValue'],
    [{ name: { a: 1 } }, 'name:notSingleValue'],
    [{ name: 'a\0' }, 'name:badCharacters'],
    [{ name: Buffer.from('Ada') }, 'name:notText'],
    [{ name: 'Ada', marks: '' }, 'marks:isEmpty'],
  ])('insert(%j) is the error %s', async (values, fault) => {
    expect(faults(await students().insert(values))).toEqual([fault]);
    expect(await names()).toEqual([]);
  });

  test('text stays text', async () => {
    const name = `'); drop table std; -- ? $1 "é😀`;
    await students().insert({ name, nick: 12 });
    expect(await students().findOne({ name, nick: 12 })).toMatchObject({ name, nick: '12' });
  });

  test('update leaves alone what is absent or undefined, and clears what is null', async () => {
    await seed();
    const result = await students().update({ nick: null, name: undefined, role: 'admin' }, { marks: 95 });
    expect(result.changed).toEqual(['nick']);
    const data = result.data.map(({ name, nick, role }) => [name, nick, role]);
    expect(data.sort()).toEqual([
      ['Ada', null, 'pupil'],
      ['Cy', null, 'pupil'],
    ]);
    expect(faults(await students().update({ name: null }, { id: 1 }))).toEqual(['name:isEmpty']);
    expect((await students().update({}, { id: 1 })).data).toHaveLength(1);
  });

  test('update holds every matching row to the rules that read its other fields', async () => {
    await seed();
    expect(faults(await students().update({ house: 'Gold' }, { role: 'pupil' }))).toEqual(['house:callbackValue']);
    expect(await names({ house: 'Gold' })).toEqual([]);
    await students().update({ house: 'Gold' }, (eb) => eb('marks', '>', 90));
    expect(await names({ house: 'Gold' })).toEqual(['Ada', 'Cy']);
  });

  test('update of no row checks the values and gives an empty list', async () => {
    expect(await students().update({ marks: 1 }, { id: 5 })).toMatchObject({ valid: true, data: [], changed: [] });
    expect(faults(await students().update({ marks: 101 }, { id: 5 }))).toEqual(['marks:notLessThanInclusive']);
  });

  test('of two updates on one condition, only the first finds it true', async () => {
    await seed();
    const results = await Promise.all([41, 42].map((marks) => students().update({ marks }, { id: 2, marks: 40 })));
    expect(results.map(({ data }) => data.length).sort()).toEqual([0, 1]);
  });

  test('an OR in a condition reaches no further than the rows that were checked', async () => {
    await seed();
    await students().update({ nick: 'x' }, sql`std_id = 1 or std_id = 2`);
    expect(await names({ nick: 'x' })).toEqual(['Ada', 'Bob']);
  });

  test.each([
    ['nothing', undefined],
    ['null', null],
    ['an empty object', {}],
    ['an undefined value', { id: undefined, marks: 95 }],
    ['a list', { id: [1, 2] }],
    ['an object', { id: { gt: 0 } }],
    ['an unknown field', { std_id: 1 }],
    ['a number', 1],
    ['a function that gives nothing', () => {}],
    ['an empty and()', (eb) => eb.and([])],
    ['an and() of undefined', (eb) => eb.and({ std_id: undefined })],
  ])('update and delete throw for %s as the condition', async (_, where) => {
    await seed();
    await expect(students().update({ marks: 1 }, where)).rejects.toThrow(DefinitionError);
    await expect(students().delete(where)).rejects.toThrow(DefinitionError);
    expect(await t.column('std', 'marks')).toEqual([40, 95, 95]);
  });

  test('delete gives the number of rows', async () => {
    await seed();
    expect([await students().delete({ marks: 95 }), await students().delete({ marks: 95 })]).toEqual([2, 0]);
    expect(await names()).toEqual(['Bob']);
  });

  test('findMany takes conditions, an order, a limit and an offset', async () => {
    await seed();
    expect(await names({ nick: null })).toEqual(['Bob']);
    expect(await names((eb) => eb('std_name', 'in', ['Cy', 'Bob']))).toEqual(['Bob', 'Cy']);
    expect(await names({}, { orderBy: { marks: 'desc', name: 'desc' } })).toEqual(['Cy', 'Ada', 'Bob']);
    expect(await names({}, { orderBy: { nick: 'asc' } })).toEqual(['Ada', 'Cy', 'Bob']);
    expect(await names({}, { offset: 1 })).toEqual(['Bob', 'Cy']);
    expect(await names({}, { offset: 1, limit: 1 })).toEqual(['Bob']);
    expect(await names({}, { limit: 0 })).toEqual([]);
    await expect(names({}, { limit: -1 })).rejects.toThrow('Students: Bad option "limit"');
    await expect(names({}, { orderBy: { name: 'desc; --' } })).rejects.toThrow(DefinitionError);
    await expect(names({}, { orderBy: { nme: 'asc' } })).rejects.toThrow('Did you mean "name"?');
    await expect(students().find(undefined)).rejects.toThrow('"id" is undefined');
    await expect(students().findOne(undefined)).rejects.toThrow(DefinitionError);
  });

  test('a key from a URL finds its row or nothing, also inside a transaction', async () => {
    await seed();
    await t.db.transaction().execute(async (trx) => {
      for (const key of ['abc', '', '1.5', '99999999999999999999', 'a\0', 4]) {
        expect(await students(trx).find(key)).toBeUndefined();
        expect(await students(trx).delete({ id: key })).toBe(0);
      }
      expect((await students(trx).find('2')).name).toBe('Bob');
    });
  });

  test('save inserts and sets the key, and then writes only what changed', async () => {
    const student = Object.assign(new Student(), { id: 0, name: ' Ada ' });
    expect((await students().save(student)).data).toBe(student);
    expect(student).toMatchObject({ id: 1, name: 'Ada', house: 'Blue' });
    expect(await t.count(() => students().save(student))).toBe(1);
    Object.assign(student, { marks: '70', role: 'admin' });
    expect((await students().save(student)).changed).toEqual(['marks']);
    expect(t.statements.at(-1)).toMatch(/set "marks" = \S+ where/);
    expect(student).toMatchObject({ marks: 70, role: 'pupil' });
  });

  test('save does not bring back a deleted row, nor trip over an old value that it leaves alone', async () => {
    await t.run(`insert into std (std_name, marks, role) values (' old ', 500, 'pupil')`);
    const student = Object.assign(await students().find(1), { nick: 'new' });
    expect((await students().save(student)).data).toMatchObject({ name: ' old ', marks: 500, nick: 'new' });
    await students().delete({ id: 1 });
    expect(faults(await students().save(student))).toEqual([':recordGone']);
  });

  test('a key that users choose is inserted, updated and renamed, but never taken from another row', async () => {
    const Countries = TableGateway.with({ table: 'countries', primaryKey: 'code', columns: { code: {}, name: {} } });
    const countries = new Countries(t.db, forms);
    for (const [code, name] of [
      ['de', 'x'],
      ['fr', 'France'],
      ['de', 'Germany'],
    ])
      await countries.save({ code, name });
    const germany = await countries.find('de');
    expect(faults(await countries.save(Object.assign(germany, { code: 'fr' })))).toEqual(['code:recordFound']);
    await countries.save(Object.assign(germany, { code: 'deu' }));
    expect(await countries.findMany()).toEqual([
      { code: 'deu', name: 'Germany' },
      { code: 'fr', name: 'France' },
    ]);
    expect(faults(await countries.insert({ name: 'Nowhere' }))).toEqual(['code:isEmpty']);
    expect(faults(await countries.update({ code: '' }, { code: 'fr' }))).toEqual(['code:isEmpty']);
    expect(await t.column('countries', 'code')).toEqual(['deu', 'fr']);
  });

  test('hydrate takes any rows, and saving one spares the columns that were not selected', async () => {
    await seed();
    const rows = await t.db.selectFrom('std').select(['std_id', 'std_name as name']).where('std_id', '=', 1).execute();
    const [ada] = await students().hydrate(rows);
    expect(ada).toBeInstanceOf(Student);
    expect({ ...ada }).toEqual({ id: 1, name: 'Ada', nick: 'from the class' });
    await students().save(Object.assign(ada, { name: 'Ada L' }));
    expect(await students().find(1)).toMatchObject({ name: 'Ada L', nick: 'a' });
    await expect(students().hydrate([{ total: 3 }])).rejects.toThrow('none of the columns');
    const [keyless] = await students().hydrate([{ std_name: 'Ada' }]);
    await expect(students().save(keyless)).rejects.toThrow('Select "std_id" to save it');
  });

  test("Kysely's CamelCasePlugin changes nothing", async () => {
    const columns = { stdId: { readonly: true }, stdName: {}, marks: { default: '1' }, role: { default: 'r' } };
    const Camel = TableGateway.with({ table: 'std', primaryKey: 'stdId', columns });
    const db = t.db.withPlugin(new CamelCasePlugin());
    expect((await new Camel(db, forms).insert({ stdName: 'Ada' })).data).toMatchObject({ stdId: 1, stdName: 'Ada' });
    expect(faults(await new Camel(db, forms).insert({}))).toEqual(['stdName:isEmpty']);
    expect((await students(db).find(1)).name).toBe('Ada');
  });

  test('a validation map guards a gateway', async () => {
    const inputFilter = parseValidationMap('[name]\nrequired: Name it\n[marks]\ndefault: 18\nint: Whole marks');
    const columns = {
      id: { column: 'std_id', readonly: true },
      name: { column: 'std_name' },
      marks: {},
      role: { default: 'r' },
    };
    const gateway = new (TableGateway.with({ table: 'std', columns, inputFilter }))(t.db, forms);
    expect((await gateway.insert({ marks: 1.5 })).errors.map(({ message }) => message)).toEqual([
      'Name it',
      'Whole marks',
    ]);
    expect((await gateway.insert({ name: 'Ada' })).data.marks).toBe(18);
    expect((await gateway.update({ marks: '20' }, { id: 1 })).data[0].marks).toBe(20);
  });
});
