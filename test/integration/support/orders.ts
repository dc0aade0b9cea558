import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, beforeEach } from 'vitest';

export const postgresUrl = process.env.FIELDLOOM_TEST_POSTGRES_URL || undefined;

export const SHIPPING = {
  carrier: 'DHL',
  account: 'A-1',
  size: { width: 10, height: 20, unit: 'cm' },
  parcels: [
    { id: 1, code: 'P1', grams: 100 },
    { id: 2, code: 'P2', grams: 200 },
  ],
};

const TABLES = `
  create type status as enum ('open', 'sent', 'held');
  create table customers (id serial primary key, name text not null);
  create table tags (id serial primary key, name text not null);
  create table orders (
    id serial primary key, note text, total numeric(22, 4), placed_at timestamptz, due date, paid boolean, status status,
    shipping jsonb, stops jsonb, address_city text, address_zip text, customer_id int references customers
  );
  create table lines (id serial primary key, order_id int not null references orders, sku text, cost int default 0);
  create table order_tags (order_id int references orders, tag_id int references tags, primary key (order_id, tag_id))`;

const ROWS = `
  delete from order_tags; delete from lines; delete from orders; delete from tags; delete from customers;
  insert into customers values (1, 'Ada'), (2, 'Kim');
  insert into tags values (1, 'red'), (2, 'green'), (3, 'blue');
  insert into orders values (
    1, E'Ring\\ntwice', 123456789012345678.5, '2024-05-06 22:08:09.123456+00', '2024-03-31', false, 'held',
    '${JSON.stringify(SHIPPING)}', '[{"id": 1, "city": "Lyon", "km": 5}, {"id": 2, "city": "Nice", "km": 9}]',
    'Leeds', 'LS1', 1
  );
  insert into lines values (1, 1, 'a', 10), (2, 1, 'b', 20), (3, 1, 'c', 30);
  select setval('lines_id_seq', 3);
  insert into order_tags values (1, 1), (1, 2)`;

const KEYS = { customers: 'id', tags: 'id', orders: 'id', lines: 'id', order_tags: 'tag_id' };

/** Makes a database, whose address it puts in DATABASE_URL, and gives each test the same order in it. */
export function ordersDatabase() {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const server = new pg.Client(postgresUrl);
  let client: pg.Client;
  let before: Map<string, any>;

  async function everyRow() {
    const found = new Map<string, any>();
    for (const [table, key] of Object.entries(KEYS)) {
      // As text, which loses no digit. A row's xmin changes with any update, even one that sets what was there.
      const columns = `(select json_object_agg(key, value) from json_each_text(to_json(t)))`;
      const { rows } = await client.query(`select ${key} as key, xmin::text, ${columns} as row from ${table} t`);
      for (const each of rows) found.set(`${table}.${each.key}`, each);
    }
    return found;
  }

  beforeAll(async () => {
    await server.connect();
    await server.query(`create database ${name}`);
    process.env.DATABASE_URL = Object.assign(new URL(postgresUrl), { pathname: name }).href;
    client = new pg.Client(process.env.DATABASE_URL);
    await client.connect();
    await client.query(`set timezone = 'UTC'; ${TABLES}`);
  });
  beforeEach(async () => {
    await client.query(ROWS);
    before = await everyRow();
  });
  afterAll(async () => {
    await client.end();
    await server.query(`drop database ${name}`);
    await server.end();
  });

  /** Each row that has been written since the test began: the columns that differ, or null if it is gone. */
  return async function written() {
    const now = await everyRow();
    const changes = Object.fromEntries([...before.keys()].filter((key) => !now.has(key)).map((key) => [key, null]));
    for (const [key, { xmin, row }] of now) {
      const old = before.get(key);
      if (old?.xmin === xmin) continue;
      const columns = Object.entries<string>(row).filter(([column, text]) => text !== old?.row[column]);
      changes[key] = Object.fromEntries(columns.map(([column, text]) => [column, parsed(text)]));
    }
    return changes;
  };
}

const parsed = (text: string | null) => (text && /^[[{]/.test(text) ? JSON.parse(text) : text);
