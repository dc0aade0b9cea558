import { Collection, EntitySchema, MikroORM, type Ref } from '@mikro-orm/postgresql';
import { Fieldset, Form } from 'fieldloom';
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
class Address {}
export class Order {
  declare id: number;
  declare customer: Ref<Customer>;
  readonly lines = new Collection<Line>(this);
  readonly tags = new Collection<Tag>(this);
}

const id = { type: 'integer', primary: true } as const;
const named = (type: typeof Named, tableName: string) =>
  new EntitySchema({ class: type, tableName, properties: { id, name: { type: 'text' } } });

const schemas = [
  named(Customer, 'customers'),
  named(Tag, 'tags'),
  new EntitySchema<any>({
    class: Address,
    embeddable: true,
    properties: { city: { type: 'text' }, zip: { type: 'text' } },
  }),
  new EntitySchema<any>({
    class: Line,
    tableName: 'lines',
    properties: {
      id,
      sku: { type: 'text' },
      cost: { type: 'integer', default: 0 },
      order: { kind: 'm:1', entity: () => Order },
    },
  }),
  new EntitySchema<any>({
    class: Order,
    tableName: 'orders',
    properties: {
      id,
      note: { type: 'text', nullable: true },
      total: { type: 'decimal' },
      placedAt: { type: 'datetime' },
      due: { type: 'date' },
      paid: { type: 'boolean' },
      status: { enum: true, items: ['open', 'sent', 'held'] },
      shipping: { type: 'json' },
      address: { kind: 'embedded', entity: () => Address },
      customer: { kind: 'm:1', entity: () => Customer, ref: true, nullable: true },
      tags: { kind: 'm:n', entity: () => Tag, pivotTable: 'order_tags' },
      lines: { kind: '1:m', entity: () => Line, mappedBy: 'order', orphanRemoval: true, orderBy: { id: 'asc' } },
    },
  }),
];

export const orm = await MikroORM.init({ clientUrl: url, entities: schemas });

// Within a request context, this is that request's own entity manager.
const { em } = orm;

class LineFieldset extends Fieldset.with(lineFields, { object: Line }) {}

export class OrderForm extends Form.with({
  ...orderFields,
  customer: { type: 'select', options: { valueOptions: async () => entities(await em.findAll(Customer)) } },
  tags: { type: 'multiCheckbox', options: { valueOptions: async () => entities(await em.findAll(Tag)) } },
  lines: { type: 'collection', options: { targetElement: { type: LineFieldset } } },
}) {}

export const load = (id: number) => em.findOneOrFail(Order, id, { populate: ['tags', 'lines'] });

export async function edit(order: Order, request: Request) {
  const form = forms.get(OrderForm).bind(order);
  const result = await form.handle(request);
  if (result.valid) await em.flush();
  return { form, result };
}
