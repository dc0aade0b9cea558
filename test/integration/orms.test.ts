import { RequestContext } from '@mikro-orm/postgresql';
import { DefinitionError } from 'fieldloom';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ordersDatabase, postgresUrl, SHIPPING } from './support/orders.js';
import { editing, group, rows, visit } from './support/visitor.js';

test.runIf(process.env.CI === 'true')('the ORMs have a database in CI', () => {
  expect(postgresUrl).toBeDefined();
});

const [first, second] = SHIPPING.parcels;
const shipping = (changes) => ({ shipping: { ...SHIPPING, ...changes } });

describe.skipIf(!postgresUrl)('on PostgreSQL', () => {
  const written = ordersDatabase();

  /** What holds for every ORM. `loadBare` gives the order with only its id and note. */
  function editsOrders(name: string, { customer, loadBare, close, around = (_, work) => work() }: any) {
    const app: any = {};
    beforeAll(async () => {
      // Each is an application of its own, with its own manager of forms.
      vi.resetModules();
      Object.assign(app, await import(`./apps/orms/${name}.ts`));
    });
    afterAll(() => close(app));
    const open = (load = () => app.load(1)) =>
      visit((request) => around(app, async () => app.edit(await load(), request)));

    test('the page shows the record, and saves no change if it is untouched', async () => {
      const page = await open();
      const names = ['total', 'due', 'status', customer, 'shipping[size][width]', 'lines[2][sku]'];
      expect(names.map((each) => page.control(each).value)).toEqual([
        expect.stringMatching(/^123456789012345678\.50*$/),
        ...['2024-03-31', 'held', '1', '10', 'c'],
      ]);
      expect(page.control('placedAt').value).toMatch(/^2024-05-07T00:08/);
      expect(['1', '2', '3'].map((id) => page.control('tags[]', id).checked)).toEqual([true, true, false]);
      expect(await page.send()).toMatchObject({ valid: true, changed: [] });
      expect(await written()).toEqual({});
    });

    test.each([
      ['note', 'Knock', { note: 'Knock' }],
      ['note', '', { note: null }],
      ['total', '1234.56', { total: '1234.5600' }],
      ['total', '223456789012345678.51', { total: '223456789012345678.5100' }],
      ['placedAt', '2024-12-01T10:30', { placed_at: '2024-12-01T09:30:00+00:00' }],
      ['due', '2024-10-27', { due: '2024-10-27' }],
      ['paid', true, { paid: 'true' }],
      ['status', 'sent', { status: 'sent' }],
      [customer, '2', { customer_id: '2' }],
      [customer, '', { customer_id: null }],
      ['shipping[carrier]', 'UPS', shipping({ carrier: 'UPS' })],
      ['shipping[size][width]', '11', shipping({ size: { ...SHIPPING.size, width: 11 } })],
      ['shipping[parcels][1][code]', 'X', shipping({ parcels: [first, { ...second, code: 'X' }] })],
    ])('%s set to "%s" changes one column', async (field, value, column) => {
      expect(await (await open()).send({ [field]: value })).toMatchObject({ valid: true });
      expect(await written()).toEqual({ 'orders.1': column });
    });

    test('a row is removed from a list in a JSON column', async () => {
      const page = await open();
      await page.send({}, 'remove:shipping.parcels.0');
      await page.send();
      expect(await written()).toEqual({ 'orders.1': shipping({ parcels: [second] }) });
    });

    test('rows are added, edited and removed', async () => {
      const page = await open();
      await page.send({ 'lines[1][sku]': 'B' }, 'remove:lines.0');
      await page.send({}, 'add:lines');
      expect(await written()).toEqual({});
      await page.send({ 'lines[3][sku]': 'd' });
      expect(await written()).toEqual({
        'lines.1': null,
        'lines.2': { sku: 'B' },
        'lines.4': { id: '4', order_id: '1', sku: 'd', cost: '0' },
      });
    });

    test.each([
      [{ 'tags[]=1': false }, { 'order_tags.1': null }],
      [
        { 'tags[]=1': false, 'tags[]=2': false },
        { 'order_tags.1': null, 'order_tags.2': null },
      ],
      [
        { 'tags[]=2': false, 'tags[]=3': true },
        { 'order_tags.2': null, 'order_tags.3': { order_id: '1', tag_id: '3' } },
      ],
    ])('tags follow %j', async (ticks, links) => {
      await (await open()).send(ticks);
      expect(await written()).toEqual(links);
    });

    test('relations and columns that were not loaded are left alone', async () => {
      const page = await open(() => loadBare(app));
      expect(await page.send({ note: 'Knock' })).toMatchObject({ changed: ['note'] });
      expect(await written()).toEqual({ 'orders.1': { note: 'Knock' } });
    });

    test('the edits of two editors both stand', async () => {
      const [ada, kim] = [await open(), await open()];
      await ada.send({}, 'add:lines');
      await ada.send({ paid: true, 'shipping[carrier]': 'UPS', 'lines[3][sku]': 'd', 'tags[]=1': false });
      await kim.send({ note: 'Knock', 'shipping[parcels][0][code]': 'X', 'lines[0][sku]': 'A' });
      expect(await written()).toEqual({
        'orders.1': {
          paid: 'true',
          note: 'Knock',
          ...shipping({ carrier: 'UPS', parcels: [{ ...first, code: 'X' }, second] }),
        },
        'lines.1': { sku: 'A' },
        'lines.4': expect.objectContaining({ sku: 'd' }),
        'order_tags.1': null,
      });
    });

    test('a conflict says what the other editor saved, and saving again overwrites that', async () => {
      const [ada, kim] = [await open(), await open()];
      await ada.send({ [customer]: '2' });
      expect((await kim.send({ [customer]: '' })).errors).toEqual([
        { path: customer, key: 'editConflict', message: expect.stringContaining('Kim') },
      ]);
      expect(await written()).toEqual({ 'orders.1': { customer_id: '2' } });
      await kim.send();
      expect(await written()).toEqual({ 'orders.1': { customer_id: null } });
    });
    return app;
  }

  async function isRefused(sending: Promise<unknown>, message: RegExp) {
    const error: any = await sending.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(message);
  }

  describe('Drizzle', () => {
    editsOrders('drizzle', {
      customer: 'customerId',
      loadBare: ({ db }) => db.query.orders.findFirst({ columns: { id: true, note: true } }),
      close: ({ db }) => db.$client.end(),
    });
  });

  describe('TypeORM', () => {
    const app = editsOrders('typeorm', {
      customer: 'customer',
      loadBare: ({ db, Order }) => db.manager.findOne(Order, { where: { id: 1 }, select: { id: true, note: true } }),
      close: ({ db }) => db.destroy(),
    });
    const loadLazy = () => app.db.manager.findOneBy(app.LazyOrder, { id: 1 });

    test('lazy relations are edited once they are awaited', async () => {
      const page = await visit(async (request) => app.editLazy(await loadLazy(), request));
      await page.send();
      expect(await written()).toEqual({});
      await page.send({ customer: '2', 'tags[]=1': false });
      expect(await written()).toEqual({ 'orders.1': { customer_id: '2' }, 'order_tags.1': null });
    });

    test('a lazy list that was not awaited is not replaced', async () => {
      const tags = { type: 'multiCheckbox', options: { valueOptions: [1, 2, 3] } };
      const page = await visit(editing({ tags }, loadLazy, (order) => app.db.manager.save(order)));
      await isRefused(page.send({ 'tags[]=3': true }), /field "tags".*await/);
      expect(await written()).toEqual({});
    });
  });

  describe('Sequelize', () => {
    const app = editsOrders('sequelize', {
      customer: 'customerId',
      loadBare: ({ Order }) => Order.findByPk(1, { attributes: ['id', 'note'] }),
      close: ({ sequelize }) => sequelize.close(),
    });

    test.each([
      ['shipping', { 'shipping[carrier]': 'UPS' }],
      ['tags', { 'tags[]=3': true }],
      ['lines', { 'lines[0][sku]': 'd' }],
    ])('%s, which was not selected or included, is not overwritten', async (name, changes) => {
      const page = await visit(async (request) =>
        app.edit(await app.Order.findByPk(1, { attributes: ['id'] }), request),
      );
      await isRefused(page.send(changes), new RegExp(`field "${name}".*not loaded`));
      expect(await written()).toEqual({});
    });

    test('a JSON column that is a list is saved', async () => {
      const fields = { stops: rows(group({ id: { type: 'hidden' }, city: {} })) };
      const page = await visit(
        editing(
          fields,
          () => app.load(1),
          (order) => order.save(),
        ),
      );
      await page.send({ 'stops[1][city]': 'Metz' });
      expect((await written())['orders.1'].stops).toEqual([
        { id: 1, city: 'Lyon', km: 5 },
        { id: 2, city: 'Metz', km: 9 },
      ]);
    });
  });

  describe('MikroORM', () => {
    const around = ({ orm }, work) => RequestContext.create(orm.em, work);
    const app = editsOrders('mikro-orm', {
      customer: 'customer',
      loadBare: ({ orm, Order }) => orm.em.findOne(Order, 1, { fields: ['note'] }),
      close: ({ orm }) => orm.close(),
      around,
    });

    /** It flushes even after an error, so that whatever was written shows in the database. */
    function open(fields, populate: string[]) {
      const handle = editing(fields, () => app.orm.em.findOne(app.Order, 1, { populate }));
      return visit((request) => around(app, () => handle(request).finally(() => app.orm.em.flush())));
    }
    const line = { id: { type: 'hidden' }, sku: {} };

    test('an embeddable is edited', async () => {
      await (await open({ address: group({ city: {} }) }, [])).send({ 'address[city]': 'York' });
      expect(await written()).toEqual({ 'orders.1': { address_city: 'York' } });
    });

    test.each([
      [['customer'], 'Ada'],
      [[], ''],
    ])('a fieldset edits the entity behind a Ref, with %j populated', async (populate, shown) => {
      const page = await open({ customer: group({ name: {} }) }, populate);
      expect(page.control('customer[name]').value).toBe(shown);
      await page.send();
      expect(await written()).toEqual({});
      await page.send({ 'customer[name]': 'Eve' });
      expect(await written()).toEqual({ 'customers.1': { name: 'Eve' } });
    });

    test('moving a row removes none', async () => {
      const lines = { type: 'collection', options: { targetElement: group(line), allowReorder: true } };
      const page = await open({ lines }, ['lines']);
      await page.send({}, 'down:lines.0');
      expect(await page.send()).toMatchObject({ changed: ['lines'] });
      expect(await written()).toEqual({});
    });

    test.each([
      ['tags', { 'tags[]=1': true }],
      ['lines', { 'lines[0][sku]': 'd' }],
    ])('a change to %s, which is not initialised, is refused', async (name, changes) => {
      const page = await open(app.OrderForm, []);
      await page.send();
      const sending = page.send({ ...changes, 'shipping[carrier]': 'UPS' });
      await isRefused(sending, new RegExp(`field "${name}".*not loaded`));
      expect(await written()).toEqual({});
    });

    test('a new row that would be no entity is refused', async () => {
      const page = await open({ lines: rows(group(line)) }, ['lines']);
      await page.send({}, 'remove:lines.0');
      await page.send({}, 'add:lines');
      await isRefused(page.send({ 'lines[1][sku]': 'B', 'lines[3][sku]': 'd' }), /field "lines".*"object"/);
      expect(await written()).toEqual({});
    });

    test('a choice that is only an id can be unticked, and is refused when it is ticked', async () => {
      const tags = { type: 'multiCheckbox', options: { valueOptions: [1, 2, 3] } };
      await isRefused((await open({ tags }, ['tags'])).send({ 'tags[]=1': false, 'tags[]=3': true }), /entities/);
      expect(await written()).toEqual({});
      await (await open({ tags }, ['tags'])).send({ 'tags[]=1': false });
      expect(await written()).toEqual({ 'order_tags.1': null });
    });
  });
});
