import { Fieldset, Form } from 'fieldloom';
import { describe, expect, it, vi } from 'vitest';
import { filterWith, forms } from './run.js';

const failing = (message: string, settings = {}) => ({
  name: 'Callback',
  options: { callback: () => message },
  ...settings,
});
const later = (message: string, settings = {}) => ({
  name: 'Callback',
  options: { callback: async () => message },
  ...settings,
});
const breaking = { breakChainOnFailure: true };
const listed = (result: any) => result.errors.map(({ path, message }: any) => `${path}: ${message}`);

it.each([
  [
    'by priority, 1 by default',
    [failing('d', { priority: 0 }), failing('b'), failing('c', { priority: 1 }), failing('a', { priority: 2 })],
    'abcd',
  ],
  ['up to one that breaks the chain', [failing('a'), failing('b', breaking), failing('c')], 'ab'],
  ['past one that would break it but passes', [{ name: 'Alpha', ...breaking }, failing('a')], 'a'],
  ['by priority before any break', [failing('b'), failing('a', { priority: 2, ...breaking })], 'a'],
  ['async ones only when the rest have passed', [later('b', { priority: 9 }), failing('a')], 'a'],
  ['async ones in order, up to a break', [later('b', breaking), later('c'), later('a', { priority: 2 })], 'ab'],
])('a field, and Each alike, runs validators %s', async (_, validators, expected) => {
  const own = await filterWith(validators).validate({ subject: 'x' });
  const inner = await filterWith([{ name: 'Each', options: { validators } }]).validate({ subject: ['x'] });
  for (const { errors } of [own, inner]) expect(errors.map(({ message }: any) => message).join('')).toBe(expected);
});

describe.each([
  ['sync', (callback: any) => callback],
  ['async', (callback: any) => async (value: unknown, scope: unknown) => callback(value, scope)],
])('a %s callback', (_, as) => {
  it("sees its row's filtered values, the root, and its own request's context", async () => {
    const report = as((value: unknown, { data, root, context }: any) =>
      JSON.stringify([value, data.qty, root.shop, context.user]),
    );
    const filter = forms.createInputFilter({
      lines: { type: 'collection', inputs: { sku: { validators: [report] }, qty: { filters: ['ToInt'] } } },
      shop: { filters: ['StringTrim'] },
    });
    const data = {
      lines: [
        { sku: 'a', qty: '1' },
        { sku: 'b', qty: '2' },
      ],
      shop: ' north ',
    };
    const results = await Promise.all(['kim', 'lee'].map((user) => filter.validate(data, { context: { user } })));
    expect(results.map(listed)).toEqual(
      ['kim', 'lee'].map((user) => [
        `lines.0.sku: ["a",1,"north","${user}"]`,
        `lines.1.sku: ["b",2,"north","${user}"]`,
      ]),
    );
  });

  it('on a fieldset or form puts errors on any field below it, although another field failed', async () => {
    const Stay = Fieldset.with(
      { nights: { type: 'number' } },
      { validators: [as(({ nights }: any) => nights < 9 || { path: 'nights', message: 'Too long' })] },
    );
    const whole = as(() => [
      { path: 'stay.nights', message: 'Booked out' },
      { path: '', message: 'Try again' },
    ]);
    const name = { type: 'text', required: true, messages: { isEmpty: 'Who?' } } as const;
    const form = forms.get(Form.with({ name, stay: { type: Stay } }, { validators: [whole] }));
    expect(listed(await form.setData('stay[nights]=9').validate()).sort()).toEqual([
      ': Try again',
      'name: Who?',
      'stay.nights: Booked out',
      'stay.nights: Too long',
    ]);
  });

  it('lets its exception through', async () => {
    await expect(filterWith([as((text: string) => JSON.parse(text))]).validate({ subject: '{' })).rejects.toThrow(
      SyntaxError,
    );
  });
});

it('starts the async rules of different fields side by side', async () => {
  const releases: ((verdict: boolean) => void)[] = [];
  const waiting = { validators: [async () => new Promise<boolean>((release) => releases.push(release))] };
  const result = forms.createInputFilter({ a: waiting, b: waiting }).validate({ a: 1, b: 1 });
  await vi.waitFor(() => expect(releases).toHaveLength(2));
  for (const release of releases.reverse()) release(false);
  expect(await result).toMatchObject({ errors: [{ path: 'a' }, { path: 'b' }] });
});

describe('a rule inside another that reads a sibling', () => {
  const differing = (token: string) =>
    Form.with({
      main: { type: 'text' },
      spare: {
        type: 'text',
        validators: [{ name: 'Not', options: { validator: { name: 'Identical', options: { token } } } }],
      },
    });

  it('runs on a partial update of that sibling', async () => {
    const form = forms.get(differing('main')).bind({ main: 'a', spare: 'b' });
    expect(await form.setData({ main: 'b' }, { partial: true }).validate()).toMatchObject({
      errors: [{ path: 'spare', key: 'notAllowed' }],
    });
  });

  it('throws if there is no such sibling', () => {
    expect(() => forms.get(differing('mian'))).toThrow('Did you mean "main"?');
  });
});
