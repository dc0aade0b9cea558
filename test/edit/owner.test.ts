import { isDeepStrictEqual } from 'node:util';
import { ClassMethodsHydrator, DefinitionError, Form, FormElementManager } from 'fieldloom';
import { expect, test } from 'vitest';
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
