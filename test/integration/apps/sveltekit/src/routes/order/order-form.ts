import { Fieldset, Form, FormElementManager } from 'fieldloom';

class Line extends Fieldset.with({
  product: { type: 'select', required: true, options: { valueOptions: ['Throw', 'Scarf'] } },
  gift: { type: 'checkbox' },
  message: { type: 'textarea', when: { field: 'gift', is: true } },
}) {}

class OrderForm extends Form.with(
  {
    email: { type: 'email', required: true, hint: 'For the receipt' },
    speed: { type: 'radio', default: 'slow', options: { valueOptions: ['slow', 'fast'] } },
    lines: { type: 'collection', required: true, options: { targetElement: { type: Line, label: 'Line' } } },
    csrf: { type: 'csrf' },
    save: { type: 'submit' },
  },
  { name: 'order', attributes: { novalidate: true } },
) {}

const forms = new FormElementManager({ secret: crypto.randomUUID() });

export const orderForm = () => forms.get(OrderForm, { session: 'visitor' });
