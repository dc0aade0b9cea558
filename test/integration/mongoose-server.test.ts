import mongoose, { Types } from 'mongoose';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Customer, edit, load, Order, OrderForm, Tag } from './apps/orms/mongoose.ts';
import { hex, id, nested, stored } from './support/documents.js';
import { mongod, startMongod } from './support/mongod.js';
import { SHIPPING } from './support/orders.js';
import { editing, visit } from './support/visitor.js';

if (!mongod) console.warn('Skipped: saving and reloading through MongoDB, since there is no mongod on the PATH.');

describe.skipIf(!mongod)('on MongoDB', () => {
  const order = () => ({ ...stored(), pin: 'hash', legacy: 'in no schema' });
  let server: Awaited<ReturnType<typeof startMongod>>;

  beforeAll(async () => {
    server = await startMongod();
    await mongoose.connect(server.url);
    const named = (...names) => names.map((name, index) => ({ _id: id(index + 1), name }));
    await Customer.insertMany(named('Ada', 'Kim'));
    await Tag.insertMany(named('red', 'green', 'blue'));
  });
  beforeEach(async () => {
    await Order.collection.replaceOne({ _id: id(100) }, order(), { upsert: true });
  });
  afterAll(async () => {
    await mongoose.disconnect();
    await server?.stop();
  });

  /** It reads past Mongoose, and so sees every path and its BSON type. */
  async function expectStored(changes = {}) {
    const { __v, ...found } = await Order.collection.findOne({ _id: id(100) });
    expect(found).toStrictEqual({ ...order(), ...changes });
  }
  const open = () => visit(async (request) => edit(await load(hex(100)), request));
  const openWith = (form, refine = (query) => query) =>
    visit(
      editing(
        form,
        () => refine(Order.findById(id(100))),
        (found) => found.save(),
      ),
    );
  const [a, b, c] = stored().lines;

  test.each([
    ['whole', (query) => query],
    ['with a projection', (query) => query.select('note')],
    ['populated', (query) => query.populate(['customer', 'tags'])],
  ])('one field is saved, and nothing else, of a document that is loaded %s', async (_, refine) => {
    for (const form of [OrderForm, nested]) {
      expect(await (await openWith(form, refine)).send()).toMatchObject({ valid: true, changed: [] });
    }
    await expectStored();
    await (await openWith(OrderForm, refine)).send({ note: 'Knock' });
    await expectStored({ note: 'Knock' });
  });

  test.each([
    ['note', '', { note: null }],
    ['total', '223456789012345678.51', { total: Types.Decimal128.fromString('223456789012345678.51') }],
    ['placedAt', '2024-12-01T10:30', { placedAt: new Date('2024-12-01T09:30Z') }],
    ['due', '2024-10-27', { due: new Date('2024-10-27') }],
    ['status', 'sent', { status: 'sent' }],
    ['customer', hex(2), { customer: id(2) }],
    ['customer', '', { customer: null }],
    ['shipping[size][width]', '11', { shipping: { ...SHIPPING, size: { ...SHIPPING.size, width: 11 } } }],
    ['lines[1][sku]', 'B', { lines: [a, { ...b, sku: 'B' }, c] }],
  ])('%s set to "%s" is saved, and shown again', async (name, value, changes) => {
    await (await open()).send({ [name]: value });
    await expectStored(changes);
    expect((await open()).control(name).value).toBe(value);
  });

  test('nested paths, subdocuments, Maps and lists are saved together', async () => {
    const names = ['address[city]', 'billing[city]', 'titles[de]', 'depots[north][city]', 'extras[gift][text]'];
    await (await openWith(nested)).send(Object.fromEntries([...names, 'words[1]'].map((name) => [name, 'Z'])));
    const { address, billing, titles, depots, extras } = stored();
    await expectStored({
      address: { ...address, city: 'Z' },
      billing: { ...billing, city: 'Z' },
      titles: { ...titles, de: 'Z' },
      depots: { north: { ...depots.north, city: 'Z' } },
      extras: { gift: { ...extras.gift, text: 'Z' } },
      words: ['x', 'Z'],
    });
  });

  test('rows are added, edited and removed', async () => {
    const page = await open();
    await page.send({ 'lines[1][sku]': 'B' }, 'remove:lines.0');
    await page.send({}, 'add:lines');
    await expectStored();
    await page.send({ 'lines[3][sku]': 'd' });
    await expectStored({ lines: [{ ...b, sku: 'B' }, c, { _id: expect.any(Types.ObjectId), sku: 'd' }] });
  });

  test('populated references are changed', async () => {
    const page = await openWith(OrderForm, (query) => query.populate(['customer', 'tags']));
    await page.send({ customer: hex(2), [`tags[]=${hex(1)}`]: false, [`tags[]=${hex(3)}`]: true });
    await expectStored({ customer: id(2), tags: [id(2), id(3)] });
  });

  test('a password that the schema does not select is kept until a new one is given', async () => {
    const page = await openWith({ note: {}, pin: { type: 'password' } });
    await page.send({ note: 'Knock' });
    await expectStored({ note: 'Knock' });
    await page.send({ pin: '1234' });
    await expectStored({ note: 'Knock', pin: '1234' });
  });

  test('two editors merge, and conflict', async () => {
    const [ada, kim, eve] = [await open(), await open(), await open()];
    await ada.send({}, 'remove:lines.0');
    await ada.send({ paid: true, customer: hex(2) });
    await kim.send({ note: 'Knock', 'lines[1][sku]': 'B' });
    expect((await eve.send({ customer: '' })).errors).toEqual([
      { path: 'customer', key: 'editConflict', message: expect.stringContaining('Kim') },
    ]);
    await expectStored({ paid: true, customer: id(2), note: 'Knock', lines: [{ ...b, sku: 'B' }, c] });
  });
});
