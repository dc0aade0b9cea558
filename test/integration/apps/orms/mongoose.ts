import { Fieldset, Form } from 'fieldloom';
import { model, Schema } from 'mongoose';
import { forms, ids, orderFields } from './order.ts';

const { Decimal128, Mixed, ObjectId } = Schema.Types;
const Address = new Schema({ city: String, zip: String });

export const Customer = model('Customer', new Schema({ name: { type: String, required: true } }));
export const Tag = model('Tag', new Schema({ name: { type: String, required: true } }));
export const Order = model(
  'Order',
  new Schema({
    note: String,
    pin: { type: String, select: false },
    total: Decimal128,
    placedAt: Date,
    due: Date,
    paid: Boolean,
    status: { type: String, enum: ['open', 'sent', 'held'] },
    shipping: Mixed,
    address: { city: String, zip: String, geo: { lat: Number, lng: Number } },
    billing: Address,
    titles: { type: Map, of: String },
    depots: { type: Map, of: Address },
    extras: { type: Map, of: Mixed },
    words: [String],
    customer: { type: ObjectId, ref: 'Customer' },
    tags: [{ type: ObjectId, ref: 'Tag' }],
    lines: [{ sku: { type: String, required: true }, cost: Number }],
  }),
);

class LineFieldset extends Fieldset.with(
  { _id: { type: 'hidden' }, sku: { type: 'text', required: true } },
  { identifier: '_id' },
) {}

export class OrderForm extends Form.with(
  {
    ...orderFields,
    customer: { type: 'select', options: { valueOptions: async () => ids(await Customer.find()) } },
    tags: { type: 'multiCheckbox', options: { valueOptions: async () => ids(await Tag.find()) } },
    lines: { type: 'collection', options: { targetElement: { type: LineFieldset } } },
  },
  { identifier: '_id' },
) {}

export const load = (id: string) => Order.findById(id).orFail();

export async function edit(order: InstanceType<typeof Order>, request: Request) {
  const form = forms.get(OrderForm).bind(order);
  const result = await form.handle(request);
  if (result.valid) await order.save();
  return { form, result };
}
