import { isDeepStrictEqual } from 'node:util';
import {
  ClassMethodsHydrator,
  DefinitionError,
  DelegatingHydrator,
  Form,
  FormElementManager,
  ObjectPropertyHydrator,
  valueStrategies,
} from 'fieldloom';
import { describe, expect, test } from 'vitest';
import { edit, group, rows } from './support.js';

/** Learns of changes as an ORM's collection does. */
class Tracked {
  log: string[] = [];
  constructor(private items: any[]) {}
  [Symbol.iterator] = () => this.items.values();
  add(item) {
    this.log.push(`add ${item.id ?? item.sku}`);
    this.items.push(item);
  }
  remove(item) {
    this.log.push(`remove ${item.id}`);
    this.items = this.items.filter((each) => each !== item);
  }
}

const lines = rows(group({ id: { type: 'hidden' }, sku: {} }), { count: 3 });

test('a collection with methods of its own is changed through them', async () => {
  const tags = { type: 'multiCheckbox', options: { valueOptions: [1, 2, 3].map((id) => ({ value: { id } })) } };
  const record = {
    id: 1,
    lines: new Tracked([
      { id: 7, sku: 'a' },
      { id: 8, sku: 'b' },
    ]),
    tags: new Tracked([{ id: 1 }, { id: 2 }]),
  };
  const editor = edit({ lines, tags }, record);
  await editor.send('remove:lines.0');
  const result = await editor.set('lines[2][sku]', 'c').set('tags[]', false, '1').set('tags[]', true, '3').send();
  expect(result.changed).toEqual(['lines', 'tags']);
  expect([record.lines.log, record.tags.log]).toEqual([
    ['remove 7', 'add c'],
    ['remove 1', 'add 3'],
  ]);
});

test('a list that was not loaded stays absent unless a program sends one', () => {
  const write = (data) =>
    new FormElementManager()
      .get<any>(Form.with({ note: {}, lines }))
      .bind({ id: 1 })
      .setData(data)
      .getData();
  expect(write({ note: 'a' })).toStrictEqual({ id: 1, note: 'a' });
  expect(write({ lines: [] })).toStrictEqual({ id: 1, lines: [] });
});

test('a new row is given no identifier', async () => {
  const record = { lines: [] };
  const fields = { lines: rows(group({ _id: { type: 'hidden' }, sku: {} }, { identifier: '_id' })) };
  await edit(fields, record).set('lines[0][sku]', 'a').send();
  expect(record.lines).toStrictEqual([{ sku: 'a' }]);
});

class Model {
  changes = 0;
  #meta = { size: { width: '1', unit: 'cm' }, parts: [{ id: 1, sku: 'a' }] };
  get meta() {
    return this.#meta;
  }
  set meta(value) {
    if (!isDeepStrictEqual(value, this.#meta)) this.changes++;
    this.#meta = value;
  }
  getMeta = () => this.meta;
  setMeta = (value) => Reflect.set(this, 'meta', value);
}

test.each([
  ['meta[size][width]', {}],
  ['meta[parts][0][sku]', {}],
  ['meta[size][width]', { hydrator: new ClassMethodsHydrator() }],
])('a change of %s reaches the setter as a new value', async (name, settings) => {
  const model = new Model();
  await edit({ meta: group({ size: group({ width: {} }), parts: lines }) }, model, settings)
    .set(name, '2')
    .send();
  expect([model.changes, model.meta.size.unit, JSON.stringify(model.meta).includes('"2"')]).toEqual([1, 'cm', true]);
});

test('an edit that would drop properties of a row throws before anything is written', async () => {
  const stored = () => ({
    note: 'a',
    lines: [
      { _id: 1, sku: 'a', cost: 5 },
      { _id: 2, sku: 'b', cost: 6 },
    ],
  });
  const record = stored();
  const editor = () => edit({ note: {}, lines: rows(group({ sku: {} })) }, record);
  const failure = await editor()
    .set('note', 'b')
    .set('lines[1][sku]', 'c')
    .send()
    .catch((error) => error);
  expect(failure).toBeInstanceOf(DefinitionError);
  expect(failure.message).toMatch(/field "lines".*"_id" would be lost.*identifier/);
  expect(record).toEqual(stored());

  const other = editor();
  await other.send('remove:lines.0');
  await other.send('add:lines');
  await other.set('lines[2][sku]', 'c').send();
  expect(record.lines).toEqual([stored().lines[1], { sku: 'c' }]);
});

test.each([
  [Promise.resolve([]), /field "lines": the bound value is a promise. Await it/],
  ['[{"id":1}]', /field "lines": the bound value is JSON text. Parse it/],
])('a list that is bound to %s throws', (stored, message) => {
  expect(() => edit({ lines }, { id: 1, lines: stored })).toThrow(message);
});

test('a fieldset over a Map reads and writes its entries', async () => {
  const record = { titles: new Map(Object.entries({ en: 'Hat', fr: 'Chapeau', size: 'L' })) };
  const editor = edit({ titles: group({ en: {}, size: {}, keys: {} }) }, record);
  expect(['en', 'size', 'keys'].map((name) => editor.control(`titles[${name}]`).value)).toEqual(['Hat', 'L', '']);
  await editor.set('titles[size]', 'M').set('titles[keys]', '2').send();
  expect(Object.fromEntries(record.titles)).toEqual({ en: 'Hat', fr: 'Chapeau', size: 'M', keys: '2' });
});

test("a program's empty list does not pass for a collection that was not loaded", () => {
  const record = { id: 1, lines: Object.assign(new Tracked([]), { isInitialized: () => false }) };
  const form = new FormElementManager().get<any>(Form.with({ lines })).bind(record);
  expect(() => form.setData({ lines: [] }).getData()).toThrow(/field "lines".*not loaded. Populate/);
});

describe('a write that is known to fail', () => {
  class Fixed {
    get code() {
      return 'x';
    }
    getCode = () => 'x';
    getArrayCopy = () => ({ code: 'x' });
  }
  const code = { code: {} };
  const delegating = new DelegatingHydrator({ fallback: new ClassMethodsHydrator() });
  const holding = (inner) => Object.defineProperty({}, 'inner', { get: () => inner });

  test.each([
    ['a getter alone', group(code), new Fixed(), 'last[code]'],
    ['a frozen object', group(code), Object.freeze({ code: 'x' }), 'last[code]'],
    ['no setter method', group(code, { hydrator: 'ClassMethods' }), new Fixed(), 'last[code]'],
    ['no exchangeArray', group(code, { hydrator: 'ArraySerializable' }), new Fixed(), 'last[code]'],
    ['a delegate', group(code, { hydrator: delegating }), new Fixed(), 'last[code]'],
    ['a new object', group(code, { object: Fixed }), null, 'last[code]'],
    ['a new row', rows(group(code, { object: Fixed })), [], 'last[0][code]'],
    ['a list with no setter', group({ inner: rows({}) }), holding(['x']), 'last[inner][0]'],
    [
      'an immutable object with no setter',
      group({ inner: group(code, { hydrator: 'Immutable' }) }),
      holding({ code: 'x' }),
      'last[inner][code]',
    ],
  ])('for %s leaves the whole graph as it was', async (_, field, last, name) => {
    const record = { id: 1, address: { city: 'a' }, lines: new Tracked([{ id: 7, sku: 'a' }]), last };
    const editor = edit({ address: group({ city: {} }), lines, last: field }, record);
    editor.set('address[city]', 'b').set('lines[0][sku]', 'b').set('lines[1][sku]', 'c').set(name, 'y');
    await expect(editor.send()).rejects.toThrow(DefinitionError);
    expect([record.address, [...record.lines], record.lines.log]).toEqual([{ city: 'a' }, [{ id: 7, sku: 'a' }], []]);
  });

  test('is not assumed of a subclass that writes in its own way', async () => {
    const written: object[] = [];
    class Own extends ObjectPropertyHydrator {
      override hydrate(data, object) {
        written.push(data);
        return object;
      }
    }
    await edit({ last: group(code, { hydrator: new Own() }) }, { last: new Fixed() })
      .set('last[code]', 'y')
      .send();
    expect(written).toEqual([{ code: 'y' }]);
  });

  test('is looked for without running a constructor, strategy or setter twice', async () => {
    const calls: string[] = [];
    class Line {
      constructor() {
        calls.push('new');
      }
      set sku(value) {
        calls.push(`sku ${value}`);
      }
    }
    const strategies = { note: valueStrategies.closure({ hydrate: (value) => calls.push(`note ${value}`) }) };
    const fields = { note: {}, lines: rows(group({ sku: {} }, { object: Line })), address: group({ city: {} }) };
    const editor = edit(fields, { id: 1, lines: [] }, { hydrator: new ObjectPropertyHydrator({ strategies }) });
    const result = await editor.set('note', 'a').set('lines[0][sku]', 'b').set('address[city]', 'c').send();
    expect(calls).toEqual(['new', 'sku b', 'note a']);
    expect(result.changed).toEqual(['note', 'lines', 'address.city']);
  });
});

test('a password that a record was loaded without is not erased by its blank input', async () => {
  const secrets = { password: { type: 'password' } };
  const record = { id: 1, name: 'a', lines: [{ id: 7 }] };
  const editor = edit({ name: {}, ...secrets, lines: rows(group({ id: { type: 'hidden' }, ...secrets })) }, record);
  await editor.set('name', 'b').send();
  expect(record).toStrictEqual({ id: 1, name: 'b', lines: [{ id: 7 }] });
  await editor.set('password', 'new').send();
  expect(record).toHaveProperty('password', 'new');
});
