import { Fieldset, Form } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { forms } from './run.js';

const send = (Type: any, data: unknown): Promise<any> => (forms.get(Type) as any).setData(data).validate();
const errors = async (Type: any, data: unknown) =>
  (await send(Type, data)).errors.map(({ path, message }: any) => `${path}: ${message}`);

describe('a schema on a field', () => {
  it('runs after the filters and validators, and its output is the value', async () => {
    const schema = z
      .string()
      .startsWith('a', 'Start with a')
      .transform((text) => text.length);
    const Type = Form.with({
      code: { type: 'text', filters: ['StringTrim'], validators: [{ name: 'Alpha', message: 'Letters' }], schema },
    });
    expect((await send(Type, { code: ' abc ' })).data).toEqual({ code: 3 });
    expect((await send(Type, { code: '' })).data).toEqual({ code: null });
    expect((await send(Type, { code: 'b' })).errors).toEqual([
      { path: 'code', key: 'schema', message: 'Start with a' },
    ]);
    expect(await errors(Type, { code: '1' })).toEqual(['code: Letters']);
  });

  it('reports below the field for a JSON value', () => {
    const filter = forms.createInputFilter({ meta: { type: 'any', schema: z.object({ sizes: z.array(z.number()) }) } });
    expect(filter.validateSync({ meta: { sizes: [1, 'x'] } })).toMatchObject({ errors: [{ path: 'meta.sizes.1' }] });
  });

  it('may be any Standard Schema, also an async one', async () => {
    const validate = async () => ({ issues: [{ message: 'No', path: [{ key: 'a' }, 0] }] });
    const filter = forms.createInputFilter({
      meta: { type: 'any', schema: { '~standard': { version: 1, vendor: 'own', validate } } },
    });
    expect(await filter.validate({ meta: 1 })).toMatchObject({ errors: [{ path: 'meta.a.0', message: 'No' }] });
    expect(() => filter.validateSync({ meta: 1 })).toThrow(/"meta".*async/);
  });

  it('may use the label in its message', async () => {
    const schema = z.string().min(3, '{label} is too short');
    expect(await errors(Form.with({ user: { type: 'text', schema } }), { user: 'k' })).toEqual([
      'user: User is too short',
    ]);
  });
});

describe('a schema on a group', () => {
  const bounds = { low: { type: 'number', required: true }, high: { type: 'number', required: true } } as const;
  const ordered = z
    .object({ low: z.number(), high: z.number() })
    .refine(({ low, high }) => low <= high, { path: ['high'], error: 'Too low' });
  const Range = Fieldset.with(bounds, { schema: ordered });
  const rows = { type: 'collection', options: { targetElement: { type: Range } } } as const;

  it('reports on the field of a form, of a fieldset and of a row with its own key', async () => {
    expect(await errors(Form.with(bounds, { schema: ordered }), 'low=2&high=1')).toEqual(['high: Too low']);
    expect(await errors(Form.with({ range: { type: Range } }), 'range[low]=2&range[high]=1')).toEqual([
      'range.high: Too low',
    ]);
    expect(await errors(Form.with({ rows }), 'rows[6][low]=2&rows[6][high]=1')).toEqual(['rows.6.high: Too low']);
  });

  it('turns the position of a row into its key', async () => {
    const schema = z.object({ rows: z.array(z.object({ low: z.number().positive('Above 0') })) });
    const body = 'rows[3][low]=1&rows[3][high]=1&rows[8][low]=0&rows[8][high]=1';
    expect(await errors(Form.with({ rows }, { schema }), body)).toEqual(['rows.8.low: Above 0']);
  });

  it('reports an issue with no path, or an unknown one, on the group', async () => {
    for (const path of [[], ['elsewhere']]) {
      const schema = z.any().refine(() => false, { path, error: 'No' });
      expect(await errors(Form.with(bounds, { schema }), 'low=1&high=1')).toEqual([': No']);
    }
  });

  it("does not repeat a field's own error", async () => {
    expect((await send(Form.with(bounds, { schema: ordered }), 'high=1')).errors).toMatchObject([
      { path: 'low', key: 'isEmpty' },
    ]);
  });
});
