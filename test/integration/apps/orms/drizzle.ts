import { isDeepStrictEqual } from 'node:util';
import { and, eq, inArray, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { boolean, date, integer, jsonb, numeric, pgEnum, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { Fieldset, Form } from 'fieldloom';
import { forms, ids, lineFields, orderFields, url } from './order.ts';

const named = (name: string) => pgTable(name, { id: serial().primaryKey(), name: text().notNull() });
const customers = named('customers');
const tags = named('tags');
const orders = pgTable('orders', {
  id: serial().primaryKey(),
  note: text(),
  total: numeric(),
  placedAt: timestamp({ withTimezone: true }),
  due: date(),
  paid: boolean(),
  status: pgEnum('status', ['open', 'sent', 'held'])(),
  shipping: jsonb(),
  customerId: integer(),
});
const lines = pgTable('lines', { id: serial().primaryKey(), orderId: integer(), sku: text(), cost: integer() });
const orderTags = pgTable('order_tags', { orderId: integer().notNull(), tagId: integer().notNull() });

const schema = {
  orders,
  lines,
  orderTags,
  ofOrders: relations(orders, ({ many }) => ({ lines: many(lines), tags: many(orderTags) })),
  ofLines: relations(lines, ({ one }) => ({
    order: one(orders, { fields: [lines.orderId], references: [orders.id] }),
  })),
  ofTags: relations(orderTags, ({ one }) => ({
    order: one(orders, { fields: [orderTags.orderId], references: [orders.id] }),
  })),
};

export const db = drizzle(url, { schema, casing: 'snake_case' });

type Order = NonNullable<Awaited<ReturnType<typeof load>>>;

class LineFieldset extends Fieldset.with(lineFields) {}

export class OrderForm extends Form.with({
  ...orderFields,
  customerId: { type: 'select', options: { valueOptions: async () => ids(await db.select().from(customers)) } },
  tags: { type: 'multiCheckbox', options: { valueOptions: async () => ids(await db.select().from(tags)) } },
  lines: { type: 'collection', options: { targetElement: { type: LineFieldset } } },
}) {}

export async function load(id: number) {
  const order = await db.query.orders.findFirst({
    where: eq(orders.id, id),
    with: { tags: true, lines: { orderBy: lines.id } },
  });
  return order && { ...order, tags: order.tags.map(({ tagId }) => tagId) };
}

const changes = (now: object, before: object) =>
  Object.entries(now).filter(([key, value]) => !isDeepStrictEqual(value, Reflect.get(before, key)));

export async function edit(order: Order, request: Request) {
  const { tags: oldTags = [], lines: oldLines = [], ...old } = structuredClone(order);
  const form = forms.get(OrderForm).bind(order);
  const result = await form.handle(request);
  if (!result.valid) return { form, result };

  const { tags: newTags = [], lines: newLines = [], ...columns } = order;
  const orderId = order.id;
  await db.transaction(async (tx) => {
    const update = async (table: typeof orders | typeof lines, now: { id: number }, before: object) => {
      const changed = changes(now, before);
      if (changed.length > 0) await tx.update(table).set(Object.fromEntries(changed)).where(eq(table.id, now.id));
    };
    await update(orders, columns, old);

    const unticked = oldTags.filter((id) => !newTags.includes(id));
    await tx.delete(orderTags).where(and(eq(orderTags.orderId, orderId), inArray(orderTags.tagId, unticked)));
    for (const tagId of newTags) if (!oldTags.includes(tagId)) await tx.insert(orderTags).values({ orderId, tagId });

    const left = new Map(oldLines.map((line) => [line.id, line]));
    for (const line of newLines) {
      const before = left.get(line.id);
      await (before ? update(lines, line, before) : tx.insert(lines).values({ ...line, orderId }));
      left.delete(line.id);
    }
    await tx.delete(lines).where(inArray(lines.id, [...left.keys()]));
  });
  return { form, result };
}
