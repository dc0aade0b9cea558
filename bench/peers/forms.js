import forms from 'forms';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { parseWithQs } from './parse.js';

const { fields, validators } = forms;
const required = (...rules) => ({ required: true, validators: rules });
const cleaned = (field, clean) => Object.assign(field, { parse: (raw) => clean(String(raw ?? '')) });
const isCountry = (_form, field, done) => done(COUNTRIES.includes(field.data) ? undefined : 'Choose a country');

const form = forms.create(
  {
    name: cleaned(fields.string(required(validators.rangelength(2, 80))), (text) => text.trim()),
    email: cleaned(fields.email(required()), (text) => text.trim().toLowerCase()),
    username: fields.string(required(validators.regexp(USERNAME))),
    password: fields.password(required(validators.minlength(8))),
    confirm: fields.password(required(validators.matchField('password'))),
    age: fields.number(required(validators.integer(), validators.range(18, 120))),
    website: fields.url(),
    country: fields.string(required(isCountry)),
    bio: fields.string({ validators: [validators.maxlength(500)] }),
    terms: fields.boolean(required()),
  },
  { validatePastFirstError: true },
);

// It has no lists of fieldsets, so it cannot read the order.
export const formsPackage = {
  signup: (body) =>
    new Promise((resolve) => {
      form.bind(parseWithQs(body)).validate((_, bound) => {
        const failed = Object.entries(bound.fields).filter(([, field]) => field.error);
        resolve(failed.length === 0 ? { data: bound.data } : { errors: Object.fromEntries(failed) });
      });
    }),
};
