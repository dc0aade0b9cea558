import { parseWithZod } from '@conform-to/zod/v4';
import { z } from 'zod';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { messagesBy, parseWithQs } from './parse.js';

const signupWith = (number, terms) =>
  z
    .object({
      name: z.string().trim().min(2).max(80),
      email: z.string().trim().toLowerCase().check(z.email()),
      username: z.string().regex(USERNAME),
      password: z.string().min(8),
      confirm: z.string(),
      age: number.int().min(18).max(120),
      website: z.url().optional(),
      country: z.enum(COUNTRIES),
      bio: z.string().max(500).optional(),
      terms,
    })
    .refine((data) => data.password === data.confirm, { path: ['confirm'] });

const text = (max) => z.string().min(1).max(max);

const orderWith = (number, more = {}) =>
  z.object({
    customer: z.object({ name: text(80), email: z.email() }),
    address: z.object({ street: text(100), city: text(50), zip: text(10), country: z.enum(COUNTRIES) }),
    lines: z.array(
      z.object({ ...more, sku: text(20), title: text(100), qty: number.int().min(1), price: number.min(0) }),
    ),
  });

export const schemas = {
  signup: signupWith(z.coerce.number(), z.stringbool().pipe(z.literal(true))),
  order: orderWith(z.coerce.number()),
  editOrder: orderWith(z.coerce.number(), { id: z.coerce.number().int() }),
  jsonOrder: orderWith(z.number()),
};

export function check(schema, input) {
  const result = schema.safeParse(input);
  return result.success ? result : { errors: messagesBy(result.error.issues, ({ path }) => path.join('.')) };
}

export const afterQs = (schema) => (body) => check(schema, parseWithQs(body));

export const qsZod = { signup: afterQs(schemas.signup), order: afterQs(schemas.order) };

const schema = signupWith(z.number(), z.boolean());

// Conform names nested fields with dots, so it cannot read the order's body.
export const conform = {
  signup(body) {
    const submission = parseWithZod(new URLSearchParams(body), { schema });
    return submission.status === 'success' ? { data: submission.value } : { errors: submission.error };
  },
};
