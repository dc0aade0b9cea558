import { Fieldset, FormElementManager } from 'fieldloom';

export const forms = new FormElementManager();

export const url = process.env.DATABASE_URL ?? '';

class Size extends Fieldset.with({ width: { type: 'number' }, height: { type: 'number' } }) {}
class Parcel extends Fieldset.with({ id: { type: 'hidden' }, code: { type: 'text' } }) {}

export class Shipping extends Fieldset.with({
  carrier: { type: 'text' },
  size: { type: Size },
  parcels: { type: 'collection', options: { targetElement: { type: Parcel }, count: 0 } },
}) {}

export const orderFields = {
  note: { type: 'text' },
  total: { type: 'decimal' },
  placedAt: { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } },
  due: { type: 'date' },
  paid: { type: 'checkbox' },
  status: { type: 'select', options: { valueOptions: ['open', 'sent'] } },
  shipping: { type: Shipping }, // a JSON column
} as const;

export const lineFields = {
  id: { type: 'hidden' },
  sku: { type: 'text', required: true },
} as const;

export const entities = <T extends { name: string }>(all: T[]) => all.map((value) => ({ value, label: value.name }));
export const ids = (all: { id: unknown; name: string }[]) => all.map(({ id, name }) => ({ value: id, label: name }));
