import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as pg from 'drizzle-orm/pg-core';
import { createInsertSchema } from 'drizzle-zod';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import * as classic from 'zod';
import * as z from 'zod/mini';
import { form as render } from '../../helpers/index.js';
import { Form, FormElementManager } from '../../src/index.js';

const forms = new FormElementManager();
const run = (Class, data, options?) => forms.get(Class).setData(data, options).validate();
const errors = async (Class, data) =>
  Object.fromEntries((await run(Class, data)).errors.map(({ path, message }) => [path, message]));

const schemas = {
  'zod/mini': z.object({
    email: z.email(),
    name: z.string().check(z.minLength(3, 'Longer, please')),
    code: z.optional(z.string().check(z.regex(/^b$/i))),
    seats: z._default(z.int().check(z.gte(1)), 2),
    plan: z.nullable(z.enum(['free', 'pro'])),
    news: z.boolean(),
    day: z.date().check(z.gte(new Date('2030-01-01'))),
    big: z.bigint(),
    photo: z.optional(z.file()),
    price: z.pipe(z.string(), z.transform(Number)),
    even: z.int().check(z.refine((n) => n % 2 === 0, 'Even, please')),
    rows: z.array(z.object({ n: z.int(), note: z.optional(z.string()) })),
    pay: z.discriminatedUnion('by', [
      z.object({ by: z.literal('cash') }),
      z.object({ by: z.literal('card'), no: z.string() }),
    ]),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      email: v.pipe(v.string(), v.trim(), v.email()),
      name: v.pipe(v.string(), v.minLength(3, 'Longer, please')),
      code: v.optional(v.pipe(v.string(), v.regex(/^b$/i))),
      seats: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 2),
      plan: v.nullable(v.picklist(['free', 'pro'])),
      news: v.boolean(),
      day: v.pipe(v.date(), v.minValue(new Date('2030-01-01'))),
      big: v.bigint(),
      photo: v.optional(v.file()),
      price: v.pipe(v.string(), v.transform(Number)),
      even: v.pipe(
        v.number(),
        v.check((n) => n % 2 === 0, 'Even, please'),
      ),
      rows: v.array(v.object({ n: v.number(), note: v.optional(v.string()) })),
      pay: v.variant('by', [v.object({ by: v.literal('cash') }), v.object({ by: v.literal('card'), no: v.string() })]),
    }),
  ),
  ArkType: type({
    email: 'string.email',
    name: type('string >= 3').configure({ message: 'Longer, please' }),
    'code?': /^b$/i,
    seats: 'number.integer >= 1 = 2',
    plan: "'free' | 'pro' | null",
    news: 'boolean',
    day: "Date >= d'2030-01-01'",
    big: 'bigint',
    'photo?': 'File',
    price: 'string.numeric.parse',
    even: type('number').narrow((n, context) => n % 2 === 0 || context.reject({ message: 'Even, please' })),
    rows: type({ n: 'number', 'note?': 'string' }).array(),
    pay: type({ by: "'cash'" }).or({ by: "'card'", no: 'string' }),
  }),
};

const GOOD =
  'email=a@example.org&name=Ada&code=B&seats=&plan=&day=2030-01-02&big=9007199254740993&price=1.5&even=2&rows[0][n]=1&rows[0][note]=&pay[by]=cash';

describe.each(Object.entries(schemas))('%s', (_, schema) => {
  const Booking = Form.from(schema);

  it('gives the controls', () => {
    const html = String(render(forms.get(Booking)));
    for (const part of [
      'type="email"',
      'minlength="3"',
      'value="2"',
      'min="2030-01-01"',
      'type="file"',
      '<select',
      'type="radio"',
    ])
      expect(html).toContain(part);
  });

  it('gives its output', async () => {
    const { data, errors } = await run(Booking, GOOD);
    expect(errors).toBeUndefined();
    expect(data).toStrictEqual({
      ...{ email: 'a@example.org', name: 'Ada', code: 'B', seats: 2, plan: null, news: false, even: 2, price: 1.5 },
      ...{ day: new Date('2030-01-02'), big: 9007199254740993n, rows: [{ n: 1 }], pay: { by: 'cash' } },
    });
  });

  it('words errors from the catalogue, unless it has its own words', async () => {
    const bad = GOOD.replace('a@', '')
      .replace('Ada', 'A')
      .replace('seats=', 'seats=0')
      .replace('2030', '2029')
      .replace('cash', 'card');
    expect(await errors(Booking, bad)).toEqual({
      email: 'Email must be an email address, like name@example.com',
      name: 'Longer, please',
      seats: 'Seats must be 1 or more',
      day: 'Day must be the same as or after 2030-01-01',
      'pay.no': 'No is required',
    });
    expect(await errors(Booking, GOOD.replace('even=2', 'even=3'))).toEqual({ even: 'Even, please' });
  });

  it('takes a partial update', async () => {
    const { data } = await run(Booking, { big: '1', day: '2030-01-02' }, { partial: true });
    expect(data).toStrictEqual({ big: 1n, day: new Date('2030-01-02') });
  });
});

it('spells times as Valibot takes them', async () => {
  const times = { a: v.isoDateTime(), b: v.isoTimestamp(), c: v.isoTime(), d: v.isoDate() };
  const entries = Object.entries(times).map(([name, action]) => [name, v.pipe(v.string(), action)]);
  const Times = Form.from(toStandardJsonSchema(v.object(Object.fromEntries(entries))));
  const { data } = await run(Times, { a: '2030-01-02T09:30', b: '2030-01-02T09:30', c: '09:30', d: '2030-01-02' });
  expect(data).toEqual({ a: '2030-01-02T09:30', b: '2030-01-02T09:30:00.000Z', c: '09:30', d: '2030-01-02' });
});

it('tells how to convert a bare Valibot schema', () => {
  expect(() => Form.from(v.object({}))).toThrow('toStandardJsonSchema()');
});

it("takes any other Standard JSON Schema, such as an input filter's", async () => {
  const filter = forms.createInputFilter({
    n: { type: 'number', attributes: { min: 1 }, validators: [(n) => n !== 13 || 'Unlucky'] },
  });
  const Lucky = Form.from(filter);
  expect((await run(Lucky, 'n=2')).data).toEqual({ n: 2 });
  expect([await errors(Lucky, 'n=0'), await errors(Lucky, 'n=13')]).toEqual([
    { n: 'N must be 1 or more' },
    { n: 'Unlucky' },
  ]);
});

it('takes a Drizzle table', async () => {
  const table = pg.pgTable('products', {
    id: pg.serial().primaryKey(),
    name: pg.varchar({ length: 5 }).notNull(),
    state: pg.pgEnum('state', ['draft', 'live'])().notNull().default('draft'),
    price: pg.numeric({ precision: 8, scale: 2 }),
    stock: pg.integer().notNull(),
    views: pg.bigint({ mode: 'bigint' }),
    sale: pg.boolean().notNull(),
    since: pg.timestamp(),
    tags: pg.text().array(),
    extra: pg.jsonb(),
  });
  const schema = createInsertSchema(table);
  expect(() => Form.from(schema)).toThrow('field "extra"');
  const Product = Form.from(schema, { id: null, extra: null });
  const { data } = await run(Product, 'name=Pen&state=&price=&stock=3&views=7&since=2030-01-02&tags[0]=a');
  expect(data).toStrictEqual({
    name: 'Pen',
    price: null,
    stock: 3,
    views: 7n,
    sale: false,
    since: new Date('2030-01-02'),
    tags: ['a'],
  });
  expect(Object.keys(await errors(Product, 'name=Pencil&stock=3000000000'))).toEqual(['name', 'stock']);
});

it("lets a schema's own Zod describe a type that ours does not know", () => {
  const later = classic.string().max(3);
  const schema = classic.object({ code: later });
  const described = schema.toJSONSchema({ io: 'input' });
  Object.assign(later._zod, { def: { type: 'ofALaterZod' }, processJSONSchema: undefined });
  expect(() => classic.toJSONSchema(schema)).toThrow('ofALaterZod');
  Object.defineProperty(schema, 'toJSONSchema', { value: () => described });
  expect(forms.get(Form.from(schema)).get('code').attributes).toMatchObject({ maxlength: 3 });
});

it('reads what a Zod with a registry of its own says of a field', () => {
  const secret = Object.defineProperty(classic.string(), 'meta', {
    value: () => ({ title: 'PIN', format: 'password' }),
  });
  const field = forms.get(Form.from(classic.object({ secret }))).get('secret');
  expect([field.label, field.type]).toEqual(['PIN', 'password']);
});
