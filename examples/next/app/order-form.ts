import { Fieldset, Form } from 'fieldloom';
import { forms, session } from './forms';

class Person extends Fieldset.with({ name: { type: 'text', label: 'Full name', required: true } }) {}

class Company extends Fieldset.with({
  name: { type: 'text', label: 'Company name', required: true },
  vat: { type: 'text', label: 'VAT number', required: true },
}) {}

class Line extends Fieldset.with({
  product: { type: 'select', required: true, options: { valueOptions: ['Linen throw', 'Wool blanket', 'Silk scarf'] } },
  quantity: { type: 'number', required: true, default: 1, attributes: { min: 1, max: 99, step: 1 } },
  gift: { type: 'checkbox', label: 'Wrap it as a gift' },
  message: { type: 'text', label: 'Gift message', required: true, when: { field: 'gift', is: true } },
}) {}

export class OrderForm extends Form.with(
  {
    email: { type: 'email', required: true, hint: 'We send the receipt here.', attributes: { autocomplete: 'email' } },
    customer: {
      type: 'variant',
      default: 'person',
      options: {
        discriminator: 'kind',
        discriminatorLabel: 'Ordering as',
        variants: { person: Person, company: Company },
      },
    },
    lines: {
      type: 'collection',
      required: true,
      messages: { addRow: 'Add a line', isEmpty: 'Add at least one line' },
      options: { targetElement: { type: Line, label: 'Line' }, max: 20, allowReorder: true },
    },
    artwork: {
      type: 'file',
      hint: 'A picture for the label, of up to 2 MB.',
      validators: ['IsImage', { name: 'FileSize', options: { max: 2_000_000 } }],
    },
    csrf: { type: 'csrf' },
    save: { type: 'submit', label: 'Save order' },
  },
  // The server's messages show, not the browser's bubbles.
  { name: 'order', attributes: { novalidate: true }, unknownFields: 'error' },
) {}

export const orderForm = async () => forms.get(OrderForm, { session: await session() });
