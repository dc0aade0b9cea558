import { TableGateway } from 'fieldloom/db';

export const shopTables = `
  create table customers (id SERIAL, name text not null);
  create table cards (id SERIAL, customer_id integer not null unique references customers (id), code text not null);
  create table orders (id SERIAL, customer_id integer references customers (id), ref text not null unique);
  create table products (sku text primary key, name text);
  create table lines (
    id SERIAL, order_id integer not null references orders (id), sku text not null,
    qty integer not null check (qty < 1000), unique (order_id, sku)
  );
  create table notes (id SERIAL, line_id integer not null references lines (id) on delete cascade, body text)`;

export class Line {
  id = undefined;
  orderId = undefined;
  sku = '';
  qty = 1;
}

class Order {
  id = undefined;
  customerId = null;
  customer = null;
  ref = '';
  lines = [];
}

export const line = (sku, qty = 1) => Object.assign(new Line(), { sku, qty });
export const order = (ref, ...lines) => Object.assign(new Order(), { ref, lines });

const id = { type: 'number', readonly: true } as const;

export class Customers extends TableGateway.with({
  table: 'customers',
  columns: { id, name: { required: true } },
  relations: {
    orders: { hasMany: () => Orders, foreignKey: 'customerId', orderBy: { ref: 'desc' } },
    card: { hasOne: () => Cards, foreignKey: 'customerId' },
  },
}) {}

class Cards extends TableGateway.with({
  table: 'cards',
  columns: { id, customerId: { ...id, column: 'customer_id' }, code: { required: true } },
}) {}

export class Products extends TableGateway.with({
  table: 'products',
  primaryKey: 'sku',
  columns: { sku: { required: true }, name: {} },
}) {}

export class Orders extends TableGateway.with({
  table: 'orders',
  object: Order,
  columns: { id, customerId: { type: 'number', column: 'customer_id' }, ref: { required: true } },
  relations: {
    lines: { hasMany: () => Lines, foreignKey: 'orderId' },
    customer: { belongsTo: () => Customers, foreignKey: 'customerId' },
  },
}) {}

export class Lines extends TableGateway.with({
  table: 'lines',
  object: Line,
  columns: {
    id,
    orderId: { type: 'number', column: 'order_id', required: true },
    sku: { required: true, filters: ['StringToUpper'] },
    qty: { type: 'number', required: true, attributes: { min: 1 } },
  },
  relations: {
    product: { belongsTo: () => Products, foreignKey: 'sku' },
    notes: { hasMany: () => Notes, foreignKey: 'lineId' },
  },
}) {}

class Notes extends TableGateway.with({
  table: 'notes',
  columns: { id, lineId: { ...id, column: 'line_id' }, body: {} },
}) {}
