import { definePresets, Fieldset, Form, FormElementManager } from '../dist/src/index.js';
import { COUNTRIES, USERNAME } from './workloads.js';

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

class Line extends Fieldset.with({
  sku: text(20),
  title: text(100),
  qty: { type: 'number', required: true, attributes: { min: 1, step: 1 } },
  price: { type: 'number', required: true, attributes: { min: 0 } },
}) {}

class Order extends Form.with({
  customer: { type: Fieldset.with({ name: text(80), email: { type: 'email', required: true } }) },
  address: { type: Fieldset.with({ street: text(100), city: text(50), zip: text(10), country: country() }) },
  lines: { type: 'collection', options: { targetElement: { type: Line } } },
}) {}

export const forms = new FormElementManager();

const through = (manager, type) => (body) => {
  const form = manager.get(type).setData(body);
  return form.isValid() ? { data: form.getData() } : { errors: form.getMessages() };
};

export const fieldloom = {
  signup: through(forms, Signup),
  order: through(forms, Order),
  withPresets: through(new FormElementManager({ presets }), SignupWithPresets),
  inInit: through(forms, SignupInInit),
};
