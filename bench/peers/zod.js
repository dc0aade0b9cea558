import { parseWithZod } from '@conform-to/zod/v4';
import { z } from 'zod';
import { COUNTRIES, USERNAME } from '../workloads.js';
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

const orderWith = (number) =>
  z.object({
    customer: z.object({ name: text(80), email: z.email() }),
    address: z.object({ street: text(100), city: text(50), zip: text(10), country: z.enum(COUNTRIES) }),
    lines: z.array(z.object({ sku: text(20), title: text(100), qty: number.int().min(1), price: number.min(0) })),
  });

const afterQs = (schema) => (body) => {
  const result = schema.safeParse(parseWithQs(body));
  return result.success ? result : { errors: messagesBy(result.error.issues, ({ path }) => path.join('.')) };
};

export const qsZod = {
  signup: afterQs(signupWith(z.coerce.number(), z.stringbool().pipe(z.literal(true)))),
  order: afterQs(orderWith(z.coerce.number())),
};

const schema = signupWith(z.number(), z.boolean());

// Conform names nested fields with dots, so it cannot read the order's body.
export const conform = {
  signup(body) {
    const submission = parseWithZod(new URLSearchParams(body), { schema });
    return submission.status === 'success' ? { data: submission.value } : { errors: submission.error };
  },
};
