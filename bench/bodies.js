import assert from 'node:assert/strict';

const pairs = (value, name) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, item]) => pairs(item, name ? `${name}[${key}]` : key))
    : [[name, String(value)]];

/** Nested data as a browser posts it. */
export const encode = (data) => new URLSearchParams(pairs(data, '')).toString();

export const COUNTRIES = 'at be ch cz de dk es fi fr gb gr hu ie it jp nl no pl pt us'.split(' ');
export const USERNAME = /^[a-z0-9_]{3,20}$/;

const good = {
  name: '  Ada Lovelace ',
  email: 'Ada.Lovelace@Example.org',
  username: 'ada_1815',
  password: 'difference engine',
  confirm: 'difference engine',
  age: '36',
  website: 'https://example.org/ada',
  country: 'gb',
  bio: 'Wrote the first published program, for a machine that was never built.',
  terms: 'on',
};

export const badValues = { ...good, name: 'A', email: 'ada@', username: 'Ada!', age: '17' };

/** Each workload is a body and what every contender must make of it: its data, or the paths of its errors. */
export const signup = {
  body: new URLSearchParams(good).toString(),
  expected: { ...good, name: 'Ada Lovelace', email: 'ada.lovelace@example.org', age: 36, terms: true },
};

export const signupErrors = {
  body: new URLSearchParams(badValues).toString(),
  failing: ['age', 'email', 'name', 'username'],
};

export function order(rows) {
  const expected = {
    customer: { name: 'Ada Lovelace', email: 'ada@example.org' },
    address: { street: '12 St James Square', city: 'London', zip: 'SW1Y 4JH', country: 'gb' },
    lines: Array.from({ length: rows }, (_, index) => ({
      sku: `SKU-${1000 + index}`,
      title: `Brass gear no. ${index}`,
      qty: (index % 9) + 1,
      price: index + 0.5,
    })),
  };
  return { body: encode(expected), expected };
}

/** A job, once it has been seen to give the right answer. */
export async function checked(name, run, { body, expected, failing }) {
  const { data, errors } = await run(body);
  if (expected) assert.deepEqual(JSON.parse(JSON.stringify(data ?? errors)), expected, `${name} gave other data`);
  else assert.deepEqual(Object.keys(errors ?? {}).sort(), failing, `${name} gave other errors`);
  return () => run(body);
}
