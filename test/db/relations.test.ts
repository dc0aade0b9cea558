import { Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';
import { Customers, Line, Lines, line, Orders, order, Products, shopTables } from './shop.js';

onEachEngine(shopTables, (t) => {
  const orders = (db = t.db) => new Orders(db, t.forms);
  const customers = () => new Customers(t.db, t.forms);
  const withLines = (id) => orders().find(id, { include: ['lines'] });

  test('each relation loads with one query, at any depth', async () => {
    await new Products(t.db, t.forms).insert({ sku: 'A', name: 'Anvil' });
    const lines = [
      { sku: 'a', qty: 1 },
      { sku: 'b', qty: 2 },
    ];
    await customers().insert({ name: 'Ada', card: { code: 'c1' }, orders: [{ ref: 'r1', lines }, { ref: 'r2' }] });
    await customers().insert({ name: 'Bob' });
    let found;
    const load = async () => {
      found = await customers().findMany({}, { include: ['orders.lines.product', 'card', 'orders.customer'] });
    };
    expect(await t.count(load)).toBe(6);
    const [ada, bob] = found;
    expect(ada.orders.map(({ ref, customer }) => [ref, customer.name])).toEqual([
      ['r2', 'Ada'],
      ['r1', 'Ada'],
    ]);
    expect(ada.orders[1].lines[0]).toBeInstanceOf(Line);
    expect(ada.orders[1].lines.map(({ product }) => product)).toEqual([{ sku: 'A', name: 'Anvil' }, null]);
    expect(ada.card.code).toBe('c1');
    expect(bob).toEqual({ id: 2, name: 'Bob', orders: [], card: null });
    expect(await customers().find(1)).toEqual({ id: 1, name: 'Ada' });
  });

  test('70,000 parents, more than either database takes parameters, still need one query', async () => {
    await t.run(`with recursive n (i) as (select 1 union all select i + 1 from n where i < 70000)
      insert into customers (name) select 'n' from n`);
    await t.run(`insert into cards (customer_id, code) values (70000, 'last')`);
    let found;
    expect(await t.count(async () => (found = await customers().findMany({}, { include: ['card'] })))).toBe(2);
    expect(found.filter(({ card }) => card).map(({ id }) => id)).toEqual([70000]);
  });

  test('an unknown relation is named, even when no row matches', async () => {
    await expect(orders().findMany({}, { include: ['lines.prodct'] })).rejects.toThrow(
      'Lines: Unknown relation "prodct". Did you mean "product"?',
    );
  });

  test('a new entity and its rows are saved in one transaction and get their keys', async () => {
    const made = order('r1', line('a'), line('b', 2));
    const [first] = made.lines;
    await t.count(async () =>
      expect(await orders().save(made)).toMatchObject({ valid: true, changed: ['ref', 'lines'] }),
    );
    expect(t.statements.map((text) => text.split(' ')[0])).toEqual(['begin', 'insert', 'insert', 'insert', 'commit']);
    expect(made.id).toBe(1);
    expect(made.lines[0]).toBe(first);
    expect({ ...first }).toEqual({ id: 1, orderId: 1, sku: 'A', qty: 1 });
  });

  test('changed rows are updated, new ones added and removed ones deleted', async () => {
    await orders().save(order('r1', line('a'), line('b'), line('c')));
    const loaded = await withLines(1);
    loaded.lines[0].qty = 5;
    loaded.lines = [line('b', 9), loaded.lines[0], loaded.lines[2]];
    expect((await orders().save(loaded)).changed).toEqual(['lines', 'lines.1.qty']);
    expect((await withLines(1)).lines.map(({ sku, qty }) => sku + qty)).toEqual(['A5', 'C1', 'B9']);
    loaded.lines = [];
    await orders().save(loaded);
    expect(await t.column('lines', 'id')).toEqual([]);
  });

  test('rows that an entity was never loaded with are kept', async () => {
    await orders().save(order('r1', line('a')));
    const bare = await orders().find(1);
    expect(bare.lines).toEqual([]);
    await orders().save(bare);
    expect(await t.column('lines', 'sku')).toEqual(['A']);

    const loaded = await withLines(1);
    await new Lines(t.db, t.forms).insert({ orderId: 1, sku: 'later', qty: 1 });
    loaded.lines = [];
    await orders().save(loaded);
    expect(await t.column('lines', 'sku')).toEqual(['LATER']);
  });

  test('errors of the entity and of its rows come together, and nothing is written', async () => {
    const made = order('', line('a'), line('b', 0));
    expect(faults(await orders().save(made))).toEqual(['ref:isEmpty', 'lines.1.qty:notGreaterThanInclusive']);
    expect(made.lines[0].sku).toBe('a');
    expect(await t.column('orders', 'id')).toEqual([]);
  });

  test('a save that is rolled back leaves no key and no filtered value on any entity', async () => {
    const made = order('r1', line('a'), line('A'));
    const before = structuredClone(made);
    expect(faults(await orders().save(made))).toEqual(['lines.1.sku:recordFound']);
    expect(structuredClone(made)).toEqual(before);
    made.lines[1] = line('b', 5000);
    await expect(orders().save(made)).rejects.toThrow(/check constraint/i);
    expect([made.id, made.lines[0].id]).toEqual([undefined, undefined]);
    expect(await t.column('orders', 'id')).toEqual([]);
  });

  test("another parent's row, a row given twice and a list of the wrong shape are errors", async () => {
    await orders().save(order('r1', line('a')));
    await orders().save(order('r2', line('b')));
    const [one, two] = [await withLines(1), await withLines(2)];
    const saved = async (lines) => faults(await orders().save(Object.assign(one, { lines })));
    const [own] = one.lines;
    expect(await saved(two.lines)).toEqual(['lines.0:wrongIdentifier']);
    expect(await saved([own, { ...own }])).toEqual(['lines.1:repeatedIdentifier']);
    expect(await saved('x')).toEqual(['lines:notRows']);
    expect(await saved([null, 5])).toEqual(['lines.0:notGroup', 'lines.1:notGroup']);
    own.orderId = 2;
    expect(await saved([own])).toEqual([]);
    expect(await t.column('lines', 'order_id')).toEqual([1, 2]);
  });

  test('insert takes no key from the data of a row', async () => {
    await orders().save(order('r1', line('a')));
    const { data } = await orders().insert({ ref: 'r2', lines: [{ id: 1, orderId: 1, sku: 'x', qty: 1 }] });
    expect({ ...data.lines[0] }).toEqual({ id: 2, orderId: 2, sku: 'X', qty: 1 });
  });

  test('rows of rows are saved, and a hasOne can be replaced and removed', async () => {
    await orders().save(order('r1', Object.assign(line('a'), { notes: [{ body: 'x' }, { body: 'y' }] })));
    const loaded = await orders().find(1, { include: ['lines.notes'] });
    loaded.lines[0].notes.shift();
    await orders().save(loaded);
    expect(await t.column('notes', 'body')).toEqual(['y']);

    const { data: ada } = await customers().insert({ name: 'Ada', card: { code: 'old' } });
    await customers().save(Object.assign(ada, { card: { code: 'new' } }));
    expect(await t.column('cards', 'code')).toEqual(['new']);
    await customers().save(Object.assign(ada, { card: null }));
    expect(await t.column('cards', 'code')).toEqual([]);
  });

  test('a belongsTo that is given another entity sets the foreign key', async () => {
    const [ada, bob] = [await customers().insert({ name: 'Ada' }), await customers().insert({ name: 'Bob' })];
    const owner = async (entity, news) => (await orders().save(Object.assign(entity, news))).data.customerId;
    expect(await owner(order('r1'), { customer: ada.data })).toBe(1);
    expect(await owner(await orders().find(1), {})).toBe(1);
    const loaded = await orders().find(1, { include: ['customer'] });
    expect(await owner(loaded, { customerId: 2 })).toBe(2);
    expect(await owner(loaded, {})).toBe(2);
    expect(await owner(loaded, { customer: null })).toBe(null);
    expect(await owner(loaded, { customer: bob.data })).toBe(2);
    const unsaved = Object.assign(loaded, { customer: { name: 'Cy' } });
    expect(faults(await orders().save(unsaved))).toEqual(['customerId:noRecordFound']);
  });

  test("a gateway joins the caller's transaction, which outlives a failed save", async () => {
    await t.db.transaction().execute(async (trx) => {
      await orders(trx).save(order('r1', line('a')));
      expect(faults(await orders(trx).save(order('r2', line('a'), line('a'))))).toEqual(['lines.1.sku:recordFound']);
      await orders(trx).save(order('r3'));
    });
    const undone = t.db.transaction().execute(async (trx) => {
      await orders(trx).save(order('r4', line('a')));
      throw new Error('undo');
    });
    await expect(undone).rejects.toThrow('undo');
    expect(await t.column('orders', 'ref')).toEqual(['r1', 'r3']);
  });

  test('saves side by side in one transaction do not undo each other', async () => {
    const trx = await t.db.startTransaction().execute();
    const made = [0, 1, 2, 3].map((n) => order(`r${n}`, line('a'), line(n % 2 ? 'a' : 'b')));
    const results = await Promise.all(made.map((each) => orders(trx).save(each)));
    await trx.commit().execute();
    expect(results.map(({ valid }) => valid)).toEqual([true, false, true, false]);
    expect(await t.column('orders', 'ref')).toEqual(['r0', 'r2']);
  });

  test("a form edits the rows, and takes over a row's error under its key on the page", async () => {
    const lines = { type: 'collection', options: { targetElement: { type: Lines.fieldset({ omit: ['orderId'] }) } } };
    class OrderForm extends Form.with({
      order: { type: Orders.fieldset({ pick: ['ref'] }).with({ lines }), options: { useAsBaseFieldset: true } },
    }) {}
    await orders().save(order('r1', line('a'), line('b')));
    async function post(sku) {
      const rows = { 2: { id: '2', sku: 'B', qty: '3' }, 7: { sku, qty: '1' } };
      const form = t.forms.get(OrderForm).bind(await withLines(1));
      const { data } = await form.setData({ order: { ref: 'r1', lines: rows } }).validate();
      return form.addErrors(await orders().save(data)).getMessages();
    }
    expect(await post('b')).toEqual({
      'order.lines.7.sku': ['Enter another value for Sku: this one is already taken'],
    });
    expect(await post('c')).toEqual({});
    expect((await withLines(1)).lines.map(({ sku, qty }) => sku + qty)).toEqual(['B3', 'C1']);
  });

  test('an immutable entity that a form has replaced still loses its removed rows', async () => {
    class Frozen {
      constructor(values) {
        Object.freeze(Object.assign(this, values));
      }
    }
    const hydrator = {
      extract: (object) => ({ ...object }),
      hydrate: (data, object) => new Frozen({ ...object, ...data }),
      create: (data) => new Frozen(data),
    };
    class FrozenOrders extends TableGateway.with({
      table: 'orders',
      hydrator,
      columns: { id: { readonly: true }, ref: {} },
      relations: { lines: { hasMany: () => Lines, foreignKey: 'orderId' } },
    }) {}
    const gateway = new FrozenOrders(t.db, t.forms);
    const { data: saved } = await gateway.save(new Frozen({ ref: 'r1', lines: [line('a')] }));
    expect(saved.id).toBe(1);
    const lines = { type: 'collection', options: { targetElement: { type: Lines.fieldset() } } };
    const form = t.forms.get(Form.with({ ref: {}, lines }, { hydrator })).bind(saved);
    await gateway.save(form.setData({ ref: 'r1' }).getData());
    expect(await t.column('lines', 'id')).toEqual([]);
  });
});
