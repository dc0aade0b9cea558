import { expectTypeOf } from 'vitest';
import * as z from 'zod';
import { Fieldset, Form, FormElementManager, type InferData } from '../../src/index.js';

const Order = z.object({
  email: z.email(),
  note: z.string().optional(),
  seats: z.string().transform(Number).default(1),
  kind: z.literal('order'),
  lines: z.array(z.object({ qty: z.int(), gift: z.boolean().optional() })),
  tags: z.array(z.string()),
  pay: z.discriminatedUnion('by', [
    z.object({ by: z.literal('a') }),
    z.object({ by: z.literal('b'), iban: z.string() }),
  ]),
});
type Order = z.output<typeof Order>;

class Bare extends Form.from(Order) {}
expectTypeOf<InferData<Bare>>().toEqualTypeOf<Order>();
expectTypeOf(new FormElementManager().get(Bare).getData()).toEqualTypeOf<Order>();

class Laid extends Form.from(
  Order,
  {
    email: { label: 'Email', validators: [(value, { locale }) => value !== locale] },
    note: null,
    kind: null,
    'lines.qty': { type: 'range' },
    'lines.gift': null,
    'tags.*': { type: 'email' },
    'pay.iban': { label: 'IBAN' },
    csrf: { type: 'csrf' },
    save: { type: 'submit' },
  },
  { name: 'order', validators: [(data) => data.email !== ''] },
) {}
expectTypeOf<InferData<Laid>>().toEqualTypeOf<Order>();

const Small = z.object({ a: z.int().optional() });
class Added extends Form.from(Small, { b: { type: 'checkbox' } }).with({
  a: { type: 'hidden' },
  c: { type: 'text' },
}) {}
expectTypeOf<InferData<Added>>().toEqualTypeOf<{ a?: number | undefined; b: boolean; c: string | null }>();

class Token extends Form.with({ csrf: { type: 'csrf' }, b: { type: 'checkbox' } }) {}
expectTypeOf<InferData<InstanceType<ReturnType<typeof fromBase>>>>().toEqualTypeOf<{
  a?: number | undefined;
  b: boolean;
}>();
const fromBase = () => Token.from(Small);

class Part extends Fieldset.from(Small.transform(({ a }) => String(a))) {}
class Holder extends Form.with({
  part: { type: Part },
  parts: { type: 'collection', options: { targetElement: { type: Part } } },
}) {}
expectTypeOf<InferData<Holder>>().toEqualTypeOf<{ part: string; parts: string[] }>();

class Thing {
  a?: number;
}
class OfThing extends Form.from(Small, {}, { object: Thing }) {}
expectTypeOf<InferData<OfThing>>().toEqualTypeOf<Thing>();

// @ts-expect-error
Form.from(Order, { emial: { label: 'Email' } });
// @ts-expect-error
Form.from(Order, { email: { lable: 'Email' } });
// @ts-expect-error
Form.from(Order, { email: null });
// @ts-expect-error
Form.from(Order, { 'lines.qtty': { type: 'range' } });
// @ts-expect-error
Form.from(Order, { 'lines.qty': null });
// @ts-expect-error
Form.from(Order, { noet: null });
// @ts-expect-error
Form.from(Order, {}, { nmae: 'order' });
// @ts-expect-error
Form.from({ email: z.email() });
