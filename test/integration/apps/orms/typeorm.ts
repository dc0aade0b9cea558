import { Fieldset, Form } from 'fieldloom';
import { DataSource, EntitySchema } from 'typeorm';
import { entities, forms, lineFields, orderFields, url } from './order.ts';

class Named {
  declare id: number;
  declare name: string;
}
class Customer extends Named {}
class Tag extends Named {}
class Line {
  declare id: number;
  declare sku: string;
}
export class Order {
  declare id: number;
  declare lines: Line[];
}
export class LazyOrder {
  declare id: number;
  declare customer: Promise<Customer>;
  declare tags: Promise<Tag[]>;
}

const id = { type: 'int', primary: true, generated: true } as const;
const named = (target: typeof Named, tableName: string) =>
  new EntitySchema({ name: target.name, target, tableName, columns: { id, name: { type: 'text' } } });

const references = (lazy: boolean) =>
  ({
    customer: { type: 'many-to-one', target: 'Customer', joinColumn: { name: 'customer_id' }, lazy },
    tags: {
      type: 'many-to-many',
      target: 'Tag',
      joinTable: { name: 'order_tags', joinColumn: { name: 'order_id' }, inverseJoinColumn: { name: 'tag_id' } },
      lazy,
    },
  }) as const;

const schemas = [
  named(Customer, 'customers'),
  named(Tag, 'tags'),
  new EntitySchema<any>({
    name: 'Line',
    target: Line,
    tableName: 'lines',
    columns: { id, sku: { type: 'text' }, cost: { type: 'int', default: 0 } },
    relations: {
      order: { type: 'many-to-one', target: 'Order', joinColumn: { name: 'order_id' }, orphanedRowAction: 'delete' },
    },
  }),
  new EntitySchema<any>({
    name: 'Order',
    target: Order,
    tableName: 'orders',
    columns: {
      id,
      note: { type: 'text', nullable: true },
      total: { type: 'numeric' },
      placedAt: { type: 'timestamptz', name: 'placed_at' },
      due: { type: 'date' },
      paid: { type: 'boolean' },
      status: { type: 'enum', enum: ['open', 'sent', 'held'] },
      shipping: { type: 'jsonb' },
    },
    relations: {
      ...references(false),
      lines: { type: 'one-to-many', target: 'Line', inverseSide: 'order', cascade: true },
    },
  }),
  new EntitySchema<any>({
    name: 'LazyOrder',
    target: LazyOrder,
    tableName: 'orders',
    columns: { id, note: { type: 'text' } },
    relations: references(true),
  }),
];

export const db = await new DataSource({ type: 'postgres', url, entities: schemas }).initialize();
const { manager } = db;

class LineFieldset extends Fieldset.with(lineFields, { object: Line }) {}

export class OrderForm extends Form.with({
  ...orderFields,
  customer: { type: 'select', options: { valueOptions: async () => entities(await manager.find(Customer)) } },
  tags: { type: 'multiCheckbox', options: { valueOptions: async () => entities(await manager.find(Tag)) } },
  lines: { type: 'collection', options: { targetElement: { type: LineFieldset } } },
}) {}

export const load = (id: number) =>
  db.getRepository<any>(Order).findOneOrFail({
    where: { id },
    relations: { customer: true, tags: true, lines: true },
    order: { lines: { id: 'ASC' } },
  });

export async function edit(order: Order, request: Request) {
  const form = forms.get(OrderForm).bind(order);
  const result = await form.handle(request);
  if (result.valid) await manager.save(order);
  return { form, result };
}

export async function editLazy(order: LazyOrder, request: Request) {
  const loaded = { ...order, customer: await order.customer, tags: await order.tags };
  const form = forms.get(OrderForm).bind(loaded);
  const result = await form.handle(request);
  if (result.valid) await manager.save(Object.assign(order, loaded));
  return { form, result };
}
