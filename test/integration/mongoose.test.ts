import { DefinitionError, Form } from 'fieldloom';
import { beforeEach, expect, test, vi } from 'vitest';
import { Customer, Order, OrderForm, Tag } from './apps/orms/mongoose.ts';
import { hex, id, nested, stored } from './support/documents.js';
import { SHIPPING } from './support/orders.js';
import { editing, group, rows, visit } from './support/visitor.js';

// These need no server. A document is made as a query makes it, and `$getChanges()` is the update that `save()` would send.

const named = (model, ...names) => names.map((name, index) => model.hydrate({ _id: id(index + 1), name }));

vi.spyOn(Customer, 'find').mockImplementation(() => named(Customer, 'Ada', 'Kim') as any);
vi.spyOn(Tag, 'find').mockImplementation(() => named(Tag, 'red', 'green', 'blue') as any);

let update: any;
beforeEach(() => {
  update = undefined;
});

const json = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (each instanceof Map ? Object.fromEntries(each) : each)));
const open = (form: any = OrderForm, load: () => any = () => Order.hydrate(stored())) =>
  visit(
    editing(form, load, async (order) => {
      await order.validate();
      const { $inc: _version, ...changes } = order.$getChanges();
      update = json(changes);
    }),
  );

function populated() {
  const order = Order.hydrate(stored());
  order.set({ customer: named(Customer, 'Ada')[0], tags: named(Tag, 'red', 'green') });
  expect([order.get('customer.name'), order.get('tags.1.name')]).toEqual(['Ada', 'green']);
  return order.$clearModifiedPaths();
}

test('the page shows the document', async () => {
  const values = (page, ...names) => names.map((name) => page.control(name).value);
  expect(values(await open(), 'total', 'due', 'customer')).toEqual(['123456789012345678.50', '2024-03-31', hex(1)]);
  const names = ['address[geo][lat]', 'titles[en]', 'titles[size]', 'depots[north][city]'];
  expect(values(await open(nested), ...names)).toEqual(['1', 'Hat', 'L', 'Hull']);
});

test.each([
  ['whole', () => Order.hydrate(stored())],
  ['with a projection', () => Order.hydrate({ _id: id(100), note: 'a' }, { note: 1 })],
  ['populated', populated],
])('an untouched page changes nothing in a document that is loaded %s', async (_, load) => {
  for (const form of [OrderForm, nested]) {
    expect(await (await open(form, load)).send()).toMatchObject({ valid: true, changed: [] });
    expect(update).toEqual({});
  }
});

test.each([
  ['note', 'Knock', { note: 'Knock' }],
  ['total', '123456789012345678.51', { total: { $numberDecimal: '123456789012345678.51' } }],
  ['placedAt', '2024-12-01T10:30', { placedAt: '2024-12-01T09:30:00.000Z' }],
  ['due', '2024-10-27', { due: '2024-10-27T00:00:00.000Z' }],
  ['paid', true, { paid: true }],
  ['status', 'sent', { status: 'sent' }],
  ['customer', hex(2), { customer: hex(2) }],
  [`tags[]=${hex(1)}`, false, { tags: [hex(2)] }],
  ['lines[1][sku]', 'B', { 'lines.1.sku': 'B' }],
  ['shipping[size][width]', '11', { shipping: { ...SHIPPING, size: { ...SHIPPING.size, width: 11 } } }],
  [
    'shipping[parcels][0][code]',
    'X',
    { shipping: { ...SHIPPING, parcels: SHIPPING.parcels.with(0, { id: 1, code: 'X', grams: 100 }) } },
  ],
])('%s set to "%s" sets one path', async (name, value, $set) => {
  await (await open()).send({ [name]: value });
  expect(update).toEqual({ $set });
});

test.each([
  ['address[city]', 'York', { 'address.city': 'York' }],
  ['address[geo][lat]', '5', { 'address.geo.lat': 5 }],
  ['billing[city]', 'York', { 'billing.city': 'York' }],
  ['titles[en]', 'Cap', { 'titles.en': 'Cap' }],
  ['titles[de]', 'Hut', { 'titles.de': 'Hut' }],
  ['titles[size]', 'M', { 'titles.size': 'M' }],
  ['depots[north][city]', 'York', { 'depots.north.city': 'York' }],
  ['extras[gift][text]', 'Yo', { 'extras.gift': { text: 'Yo', paper: 'red' } }],
  ['words[1]', 'z', { words: ['x', 'z'] }],
])('the nested %s set to "%s" sets one path', async (name, value, $set) => {
  await (await open(nested)).send({ [name]: value });
  expect(update).toEqual({ $set });
});

test('a nested path that was loaded in part keeps the rest', async () => {
  const load = () => Order.hydrate({ _id: id(100), address: { city: 'Leeds' } }, { 'address.city': 1 });
  await (await open(nested, load)).send({ 'address[city]': 'York' });
  expect(update).toEqual({ $set: { 'address.city': 'York' } });
});

test.each([
  ['lines', { 'lines[0][sku]': 'd' }],
  ['tags', { [`tags[]=${hex(3)}`]: true }],
  ['shipping', { 'shipping[carrier]': 'UPS' }],
])('%s is not overwritten if a projection left it out', async (name, changes) => {
  const order = Order.hydrate({ _id: id(100), note: 'a' }, { note: 1 });
  const sending = (await open(OrderForm, () => order)).send({ note: 'b', ...changes });
  await expect(sending).rejects.toThrow(`field "${name}": the bound value was not loaded`);
  expect(order.modifiedPaths()).toEqual([]);
});

test('a document that only lacks a Mixed path or a Map is given one', async () => {
  const load = () => Order.hydrate({ _id: id(100) });
  await (await open(OrderForm, load)).send({ 'shipping[carrier]': 'UPS' });
  expect(update.$set.shipping.carrier).toBe('UPS');
  await (await open(nested, load)).send({ 'titles[en]': 'Cap' });
  expect(update.$set.titles.en).toBe('Cap');
});

test('populated references are changed', async () => {
  await (await open(OrderForm, populated)).send({
    customer: hex(2),
    [`tags[]=${hex(1)}`]: false,
    [`tags[]=${hex(3)}`]: true,
  });
  expect(update).toEqual({ $set: { customer: hex(2), tags: [hex(2), hex(3)] } });
});

test('rows are added, edited and removed, and a new one gets its _id from Mongoose', async () => {
  const page = await open();
  await page.send({ 'lines[1][sku]': 'B' }, 'remove:lines.0');
  await page.send({}, 'add:lines');
  await page.send({ 'lines[3][sku]': 'd' });
  const [, b, c] = json(stored().lines);
  const added = { _id: expect.stringMatching(/^[\da-f]{24}$/), sku: 'd' };
  expect(update).toEqual({ $set: { lines: [{ ...b, sku: 'B' }, c, added] } });
});

test('rows without an identifier are not rebuilt', async () => {
  const order = Order.hydrate(stored());
  const form = Form.with({ note: {}, lines: rows(group({ sku: {} }, { identifier: false })) });
  const sending = (await open(form, () => order)).send({ note: 'a', 'lines[0][sku]': 'A' });
  await expect(sending).rejects.toThrow(DefinitionError);
  expect(order.modifiedPaths()).toEqual([]);
});

test('two editors merge, and conflict', async () => {
  const record = stored();
  const load = () => Order.hydrate({ ...record });
  const [ada, kim] = [await open(OrderForm, load), await open(OrderForm, load)];
  Object.assign(record, { paid: true, customer: id(2), lines: record.lines.slice(1) });
  await ada.send({ note: 'Knock', 'lines[1][sku]': 'B' });
  expect(update).toEqual({ $set: { note: 'Knock', 'lines.0.sku': 'B' } });
  expect((await kim.send({ customer: '' })).errors).toMatchObject([{ path: 'customer', key: 'editConflict' }]);
});
