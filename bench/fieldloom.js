import { definePresets, Fieldset, Form, FormElementManager } from '../dist/src/index.js';
import { COUNTRIES, USERNAME } from './bodies.js';

const length = (min, max) => ({ name: 'StringLength', options: { min, max } });
const country = () => ({ type: 'select', required: true, options: { valueOptions: COUNTRIES } });

const signupFields = () => ({
  name: { type: 'text', required: true, filters: ['StringTrim'], validators: [length(2, 80)] },
  email: { type: 'email', required: true, filters: ['StringTrim', 'StringToLower'] },
  username: { type: 'text', required: true, validators: [{ name: 'Regex', options: { pattern: USERNAME.source } }] },
  password: { type: 'password', required: true, validators: [length(8)] },
  confirm: { type: 'password', required: true, validators: [{ name: 'Identical', options: { token: 'password' } }] },
  age: { type: 'number', required: true, attributes: { min: 18, max: 120, step: 1 } },
  website: { type: 'url' },
  country: country(),
  bio: { type: 'textarea', validators: [length(0, 500)] },
  terms: { type: 'checkbox', required: true },
});

export class Signup extends Form.with(signupFields()) {}

class SignupInInit extends Form {
  init() {
    for (const [name, spec] of Object.entries(signupFields())) this.add({ name, ...spec });
  }
}

const presets = definePresets({
  validators: { length: length(':min', ':max') },
  filters: { trim: 'StringTrim', lower: 'StringToLower' },
  lazySets: {
    name: { required: true, filters: ['trim'], validators: ['length'] },
    email: { type: 'email', required: true, filters: ['trim', 'lower'] },
    password: { type: 'password', required: true, validators: ['length'], placeholders: { ':min': 8 } },
  },
  placeholders: { ':min': 2, ':max': 80 },
  '*': (form) => form.add({ name: 'save', type: 'submit' }),
});

class SignupWithPresets extends Signup.with({
  name: { lazySet: 'name' },
  email: { lazySet: 'email' },
  password: { lazySet: 'password' },
}) {}

const text = (max) => ({ type: 'text', required: true, validators: [length(1, max)] });

const lineFields = () => ({
  sku: text(20),
  title: text(100),
  qty: { type: 'number', required: true, attributes: { min: 1, step: 1 } },
  price: { type: 'number', required: true, attributes: { min: 0 } },
});

const headFields = (group) => ({
  customer: group({ name: text(80), email: { type: 'email', required: true } }),
  address: group({ street: text(100), city: text(50), zip: text(10), country: country() }),
});

const orderFields = (line) => ({
  ...headFields((fields) => ({ type: Fieldset.with(fields) })),
  lines: { type: 'collection', options: { targetElement: { type: line } } },
});

class NewOrder extends Form.with(orderFields(Fieldset.with(lineFields()))) {}

export class LineEntity {}

class EditLine extends Fieldset.with({ id: { type: 'hidden' }, ...lineFields() }, { object: LineEntity }) {}

export class EditOrder extends Form.with(orderFields(EditLine), { name: 'order' }) {}

/** The order's rules, for an input filter. */
export const orderInputs = () => ({
  ...headFields((inputs) => ({ type: 'inputFilter', inputs })),
  lines: { type: 'collection', inputs: lineFields() },
});

export const forms = new FormElementManager();

export const through = (manager, type) => (body) => {
  const form = manager.get(type).setData(body);
  return form.isValid() ? { data: form.getData() } : { errors: form.getMessages() };
};

export const fieldloom = {
  signup: through(forms, Signup),
  order: through(forms, NewOrder),
  withPresets: through(new FormElementManager({ presets }), SignupWithPresets),
  inInit: through(forms, SignupInInit),
};
