import querystring from 'fast-querystring';
import Validator from 'fastest-validator';
import { parse } from 'picoquery';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { messagesBy } from './parse.js';

const validator = new Validator();
const number = (rules) => ({ type: 'number', convert: true, ...rules });
const text = (max) => ({ type: 'string', min: 1, max });
const country = { type: 'enum', values: COUNTRIES };

const signup = validator.compile({
  name: { type: 'string', trim: true, min: 2, max: 80 },
  email: { type: 'email', normalize: true, mode: 'precise' },
  username: { type: 'string', pattern: USERNAME },
  password: { type: 'string', min: 8 },
  confirm: { type: 'equal', field: 'password' },
  age: number({ integer: true, min: 18, max: 120 }),
  website: { type: 'url', optional: true },
  country,
  bio: { type: 'string', max: 500, optional: true },
  terms: { type: 'boolean', convert: true },
});

const order = validator.compile({
  customer: { type: 'object', props: { name: text(80), email: { type: 'email', mode: 'precise' } } },
  address: { type: 'object', props: { street: text(100), city: text(50), zip: text(10), country } },
  lines: {
    type: 'array',
    items: {
      type: 'object',
      props: { sku: text(20), title: text(100), qty: number({ integer: true, min: 1 }), price: number({ min: 0 }) },
    },
  },
});

const run = (check, read) => (body) => {
  const data = read(body);
  const verdict = check(data);
  return verdict === true ? { data } : { errors: messagesBy(verdict, ({ field }) => field) };
};

export const flatFastest = { signup: run(signup, querystring.parse) };

// picoquery nests only on literal brackets, and browsers send them escaped.
const withBrackets = (body) => body.replaceAll('%5B', '[').replaceAll('%5D', ']');

export const nestedFastest = { order: run(order, (body) => parse(withBrackets(body), { nestingSyntax: 'index' })) };
