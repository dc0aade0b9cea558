import { Fieldset, Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { db } from './database.js';
import { forms } from './forms.js';
import { pagesOf } from './resource.js';

class PersonFields extends Fieldset.with({ name: { label: 'Full name', lazySet: ['personName', 'oneLine'] } }) {}

class CompanyFields extends Fieldset.with({
  name: { label: 'Company name', lazySet: 'oneLine', attributes: { autocomplete: 'organization' } },
  vat: { label: 'VAT number', lazySet: 'oneLine', filters: ['StringToUpper'], placeholders: { ':max': 15 } },
}) {}

class AddressFields extends Fieldset.with({
  street: { lazySet: 'oneLine', attributes: { autocomplete: 'address-line1' } },
  postcode: { lazySet: 'oneLine', attributes: { autocomplete: 'postal-code' }, placeholders: { ':max': 10 } },
  city: { lazySet: 'oneLine', attributes: { autocomplete: 'address-level2' } },
}) {}

class Lines extends TableGateway.with({
  table: 'lines',
  columns: {
    id: { type: 'number', readonly: true },
    orderId: { column: 'order_id', type: 'number', readonly: true },
    position: { type: 'number', required: true, attributes: { step: 1 } },
    product: {
      type: 'select',
      required: true,
      options: { valueOptions: ['Linen throw', 'Wool blanket', 'Cotton tea towel', 'Silk scarf'] },
    },
    quantity: { lazySet: 'quantity', required: true, default: 1, placeholders: { ':quantityMax': 99 } },
    gift: { type: 'checkbox', label: 'Wrap it as a gift' },
    message: { label: 'Gift message', lazySet: 'oneLine', when: { field: 'gift', is: true, clear: true } },
  },
}) {}

// The customer and the address are stored as JSON, and the lines in a table of their own.
class Orders extends TableGateway.with({
  table: 'orders',
  columns: {
    id: { type: 'number', readonly: true },
    customer: {
      type: 'variant',
      default: 'person',
      options: {
        discriminator: 'kind',
        discriminatorLabel: 'Ordering as',
        variants: { person: PersonFields, company: CompanyFields },
      },
    },
    address: { type: AddressFields, label: 'Delivery address' },
  },
  relations: { lines: { hasMany: () => Lines, foreignKey: 'orderId', orderBy: { position: 'asc' } } },
}) {}

class OrderFields extends Orders.fieldset().with({
  lines: {
    type: 'collection',
    required: true,
    messages: { addRow: 'Add a line', isEmpty: 'Add at least one line' },
    options: {
      targetElement: { type: Lines.fieldset({ omit: ['position'] }), label: 'Line' },
      max: 20,
      allowReorder: true,
    },
  },
}) {}

class OrderForm extends Form.with({
  order: { type: OrderFields, options: { useAsBaseFieldset: true } },
  save: { type: 'submit', label: 'Save order' },
}) {}

const orders = new Orders(db, forms);
await orders.createTable();

export const orderPages = pagesOf({
  name: 'order',
  titles: { list: 'Orders', create: 'New order' },
  list: () => orders.findMany({}, { include: ['lines'], orderBy: { id: 'desc' } }),
  find: (id) => orders.find(id, { include: ['lines'] }),
  describe: (order) => `Order ${order.id}`,
  form: (session) => forms.get(OrderForm, { session }),
  save(order) {
    for (const [position, line] of order.lines.entries()) Object.assign(line, { position });
    return orders.save(order);
  },
  remove: ({ id }) => orders.delete({ id }),
});
