// The application that the fixtures came from. They were written by version 0.1.0 and are never written again.

export const secret = 'a secret that signed the stored page, 0.1.0';
export const session = 'visitor-1';

export const storedOrder = () => ({
  id: 7,
  reference: 'A-1',
  paid: true,
  tags: ['gift'],
  customer: { kind: 'company', vat: 'GB123' },
  lines: [
    { id: 11, sku: 'pen', qty: 2 },
    { id: 12, sku: 'ink', qty: 5 },
  ],
});

export function orderForm({ Form, Fieldset }) {
  const Line = Fieldset.with({ id: { type: 'hidden' }, sku: { required: true }, qty: { type: 'number' } });
  const variants = { person: Fieldset.with({ name: {} }), company: Fieldset.with({ vat: {} }) };
  return class OrderForm extends Form.with({
    id: { type: 'hidden' },
    reference: { type: 'text', required: true },
    paid: { type: 'checkbox' },
    tags: { type: 'multiCheckbox', options: { valueOptions: ['gift', 'rush'] } },
    customer: { type: 'variant', options: { discriminator: 'kind', variants } },
    lines: { type: 'collection', options: { targetElement: { type: Line }, allowReorder: true } },
    token: { type: 'csrf' },
    save: { type: 'submit' },
  }) {};
}

export const table = `create table things (id SERIAL, name text, price DECIMAL, weight real, sold BOOLEAN, day DAY,
  opens CLOCK, starts WALL, seen INSTANT, tags JSON, address JSON, extra JSON)`;

export const things = ({ TableGateway }) =>
  TableGateway.with({
    table: 'things',
    columns: {
      id: { type: 'number', readonly: true },
      name: { type: 'text' },
      price: { type: 'decimal', options: { scale: 2 } },
      weight: { type: 'number' },
      sold: { type: 'checkbox' },
      day: { type: 'date' },
      opens: { type: 'time' },
      starts: { type: 'datetime-local' },
      seen: { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } },
      tags: { type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } },
      address: { required: false, inputs: { city: { type: 'text' } } },
      extra: { type: 'any' },
    },
  });

export const columnTypes = {
  SQLite: {
    SERIAL: 'integer primary key',
    INSTANT: 'text',
    JSON: 'text',
    DECIMAL: 'text',
    BOOLEAN: 'integer',
    DAY: 'text',
    CLOCK: 'text',
    WALL: 'text',
  },
  PostgreSQL: {
    SERIAL: 'serial primary key',
    INSTANT: 'timestamptz',
    JSON: 'jsonb',
    DECIMAL: 'numeric',
    BOOLEAN: 'boolean',
    DAY: 'date',
    CLOCK: 'time',
    WALL: 'timestamp',
  },
};

export const records = [
  {
    id: 1,
    name: 'Zoë’s “thing”',
    price: '12345678901234567.80',
    weight: 1.5,
    sold: true,
    day: '2024-02-29',
    opens: '09:10:30',
    starts: '2024-05-06T22:08',
    seen: new Date('2024-05-06T20:08:09Z'),
    tags: ['a', 'b'],
    address: { city: 'Leeds' },
    extra: { list: [1, null, 'x'] },
  },
  {
    ...{ id: 2, name: null, price: null, weight: null, sold: false, day: null, opens: null, starts: null },
    ...{ seen: null, tags: [], address: null, extra: null },
  },
];
