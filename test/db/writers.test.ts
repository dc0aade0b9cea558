import { Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { expect, test } from 'vitest';
import { onEachEngine } from './engines.js';
import { Customers, line, Orders, order, shopTables } from './shop.js';

const tables = `${shopTables}; create table pages (id SERIAL, title text, body text, doc JSON, at INSTANT)`;
const at = { type: 'datetime-local', options: { timeZone: 'UTC' } };
const columns = { id: { readonly: true }, title: {}, body: {}, doc: { type: 'any' }, at };
const Pages = TableGateway.with({ table: 'pages', columns });

onEachEngine(tables, (t) => {
  const pages = (db = t.db) => new Pages(db, t.forms);
  async function twoCopies() {
    await pages().insert({ title: 'old', body: 'old', doc: { n: 1 }, at: new Date(0) });
    return [await pages().find(1), await pages().find(1)];
  }

  test('of two loaded copies, each saves only what was changed on it', async () => {
    const [one, two] = await twoCopies();
    one.title = 'new';
    one.doc.n = 2;
    one.at.setTime(5);
    expect((await pages().save(one)).changed).toEqual(['title', 'doc', 'at']);
    t.forms
      .get(Form.with({ title: {}, body: {} }))
      .bind(two)
      .setData('title=old&body=new')
      .getData();
    expect((await pages().save(two)).changed).toEqual(['body']);
    const both = { id: 1, title: 'new', body: 'new', doc: { n: 2 }, at: new Date(5) };
    expect([two, await pages().find(1)]).toEqual([both, both]);
    expect((await pages().save(one)).changed).toEqual([]);
    expect((await pages().save(Object.assign(two, { title: 'old' }))).changed).toEqual(['title']);
  });

  test('that holds for related rows and foreign keys', async () => {
    const orders = new Orders(t.db, t.forms);
    for (const name of ['Ada', 'Bob']) await new Customers(t.db, t.forms).insert({ name });
    await orders.save(Object.assign(order('r1', line('a')), { customerId: 1 }));
    const load = () => orders.find(1, { include: ['lines', 'customer'] });
    const [one, two] = [await load(), await load()];
    [one.customerId, one.lines[0].qty, two.lines[0].sku] = [2, 7, 'B'];
    for (const each of [one, two, two]) await orders.save(each);
    expect(await load()).toMatchObject({ customerId: 2, lines: [{ sku: 'B', qty: 7 }] });
  });

  test('a save is done again after its transaction was rolled back, but not after it was committed', async () => {
    const [one, two] = await twoCopies();
    one.title = 'mine';
    const undone = await t.db.startTransaction().execute();
    await pages(undone).save(one);
    await undone.rollback().execute();
    await t.db.transaction().execute((trx) => pages(trx).save(one));
    expect(await t.column('pages', 'title')).toEqual(['mine']);
    await pages().save(Object.assign(two, { title: 'theirs' }));
    await pages().save(one);
    expect(await t.column('pages', 'title')).toEqual(['theirs']);
  });

  test('a change that is made while a save is under way is written by the next', async () => {
    const [one] = await twoCopies();
    const saving = pages().save(Object.assign(one, { title: 'new' }));
    one.body = 'late';
    await saving;
    expect((await pages().save(one)).changed).toEqual(['body']);
  });

  test("an entity that is given another row's key writes all that it holds", async () => {
    const [one] = await twoCopies();
    await pages().insert({ title: 'other' });
    await pages().save(Object.assign(one, { id: 2 }));
    expect(await t.column('pages', 'title')).toEqual(['old', 'old']);
  });
});
