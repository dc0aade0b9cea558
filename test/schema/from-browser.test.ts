import { Form, FormElementManager } from 'fieldloom';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { axeFaults, inChromium, loading } from '../browser/chromium.js';
import { site } from '../browser/site.js';

const forms = new FormElementManager({ secret: 's'.repeat(32) });

const Booking = z
  .strictObject({
    code: z
      .string()
      .regex(/^[\w-]+$/)
      .describe('From your letter'),
    seats: z.int().positive().default(2),
    price: z.number().multipleOf(0.01).nullable(),
    news: z.boolean().default(true),
    day: z.date(),
    at: z.iso.datetime().optional(),
    ticket: z.bigint().optional(),
    extras: z.array(z.enum(['lunch', 'parking'])),
    address: z.object({ street: z.string(), flat: z.boolean(), country: z.string().default('GB') }).optional(),
    guests: z.array(z.object({ name: z.string(), age: z.int().nullable(), meals: z.int().default(1) })).max(3),
    pay: z.discriminatedUnion('by', [
      z.object({ by: z.literal('cash') }),
      z.object({ by: z.literal('card'), number: z.string() }),
    ]),
    letter: z.file().optional(),
  })
  .refine(({ seats, guests }) => guests.length < seats, { path: ['seats'], error: 'Book a seat for each guest' });

class BookingForm extends Form.from(Booking, { csrf: { type: 'csrf' } }).with({ save: { type: 'submit' } }) {}

const session = 'a session of some length';
const save = (page) => loading(page, () => page.getByRole('button', { name: 'Save' }).click());

inChromium('a form from a schema', (open) => {
  it('is filled in, refused and put right', async () => {
    const { url, results } = await site(() => forms.get(BookingForm, { session }));
    const page = await open(url);
    expect(await axeFaults(page)).toEqual([]);
    await page.getByLabel('Code').fill('a b');
    expect(await page.getByLabel('Code').evaluate((input) => input.validity.patternMismatch)).toBe(true);
    await page.getByLabel('Code').fill('a-b');
    await page.getByLabel('Seats').fill('1');
    await page.getByLabel('News').uncheck();
    await page.getByLabel('Day').fill('2030-01-02');
    await page.locator('[name="guests[0][name]"]').fill('Kim');
    await page.getByLabel('Cash').check();
    await save(page);
    expect(results.at(-1).errors).toEqual([{ path: 'seats', key: 'schema', message: 'Book a seat for each guest' }]);
    await page.getByLabel('Seats').fill('');
    await save(page);
    expect(results.at(-1).data).toStrictEqual({
      ...{ code: 'a-b', seats: 2, price: null, news: false, day: new Date('2030-01-02'), extras: [] },
      ...{ guests: [{ name: 'Kim', age: null, meals: 1 }], pay: { by: 'cash' } },
    });
  });

  it('posts a bound object back unchanged, and then changed', async () => {
    const stored = () => ({
      ...{ code: 'a', seats: 3, price: 1.1, news: false, day: new Date('2030-01-02T10:11:12Z'), extras: ['lunch'] },
      ...{
        at: '2030-01-02T10:11:12.345Z',
        ticket: 9007199254740993n,
        address: { street: 'High St', flat: false, country: 'GB' },
      },
      ...{ guests: [{ name: 'Kim', age: null, meals: 0 }], pay: { by: 'card', number: '4' } },
    });
    const booking = stored();
    const { url, results } = await site(() => forms.get(BookingForm, { session }).bind(booking));
    await save(await open(url));
    expect([results.at(-1).changed, booking]).toStrictEqual([[], stored()]);
    const page = await open(url);
    await page.getByLabel('Ticket').fill('');
    await page.getByLabel('Day').fill('2030-02-03');
    await page.getByLabel('Cash').check();
    await save(page);
    expect(booking).toEqual({ ...stored(), ticket: undefined, day: new Date('2030-02-03'), pay: { by: 'cash' } });
  });
});
