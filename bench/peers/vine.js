import vine from '@vinejs/vine';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { messagesBy, parseWithQs } from './parse.js';

const text = (max) => vine.string().minLength(1).maxLength(max);

const signup = vine.object({
  name: vine.string().trim().minLength(2).maxLength(80),
  email: vine.string().trim().toLowerCase().email(),
  username: vine.string().regex(USERNAME),
  password: vine.string().minLength(8),
  confirm: vine.string().sameAs('password'),
  age: vine.number().withoutDecimals().range([18, 120]),
  website: vine.string().url().optional(),
  country: vine.enum(COUNTRIES),
  bio: vine.string().maxLength(500).optional(),
  terms: vine.accepted().transform(Boolean),
});

const order = vine.object({
  customer: vine.object({ name: text(80), email: vine.string().email() }),
  address: vine.object({ street: text(100), city: text(50), zip: text(10), country: vine.enum(COUNTRIES) }),
  lines: vine.array(
    vine.object({
      sku: text(20),
      title: text(100),
      qty: vine.number().withoutDecimals().min(1),
      price: vine.number().min(0),
    }),
  ),
});

function run(schema) {
  const validator = vine.compile(schema);
  return async (body) => {
    const [error, data] = await validator.tryValidate(parseWithQs(body));
    return error ? { errors: messagesBy(error.messages, ({ field }) => field) } : { data };
  };
}

export const qsVine = { signup: run(signup), order: run(order) };
