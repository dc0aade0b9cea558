import * as v from 'valibot';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { messagesBy, parseWithQs } from './parse.js';

const number = (...rules) => v.pipe(v.string(), v.toNumber(), ...rules);
const text = (max) => v.pipe(v.string(), v.minLength(1), v.maxLength(max));

const signup = v.pipe(
  v.object({
    name: v.pipe(v.string(), v.trim(), v.minLength(2), v.maxLength(80)),
    email: v.pipe(v.string(), v.trim(), v.toLowerCase(), v.email()),
    username: v.pipe(v.string(), v.regex(USERNAME)),
    password: v.pipe(v.string(), v.minLength(8)),
    confirm: v.string(),
    age: number(v.integer(), v.minValue(18), v.maxValue(120)),
    website: v.optional(v.pipe(v.string(), v.url())),
    country: v.picklist(COUNTRIES),
    bio: v.optional(v.pipe(v.string(), v.maxLength(500))),
    terms: v.pipe(v.literal('on'), v.toBoolean()),
  }),
  v.forward(
    v.partialCheck([['password'], ['confirm']], (data) => data.password === data.confirm),
    ['confirm'],
  ),
);

const order = v.object({
  customer: v.object({ name: text(80), email: v.pipe(v.string(), v.email()) }),
  address: v.object({ street: text(100), city: text(50), zip: text(10), country: v.picklist(COUNTRIES) }),
  lines: v.array(
    v.object({
      sku: text(20),
      title: text(100),
      qty: number(v.integer(), v.minValue(1)),
      price: number(v.minValue(0)),
    }),
  ),
});

const run = (schema) => (body) => {
  const result = v.safeParse(schema, parseWithQs(body));
  return result.success ? { data: result.output } : { errors: messagesBy(result.issues, v.getDotPath) };
};

export const qsValibot = { signup: run(signup), order: run(order) };
