import * as v from 'valibot';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { Fieldset, Form, FormElementManager } from '../../src/index.js';

const forms = new FormElementManager();
const pause = (ms = 0) => new Promise((done) => setTimeout(done, ms));

const unhandled = [];
const note = (reason) => unhandled.push(reason);
beforeEach(() => void process.on('unhandledRejection', note));
afterEach(async () => {
  await pause(5);
  process.off('unhandledRejection', note);
  expect(unhandled.splice(0)).toEqual([]);
});

const down = async () => {
  throw new Error('The database is down');
};
const keeping = (check) => (code) => check(code).then(() => code);

const checks = {
  'an async refinement': (check) => z.string().refine(async (code) => check(code)),
  'a refinement that gives a promise': (check) => z.string().refine(check),
  superRefine: (check) =>
    z.string().superRefine(async (code, context) => void ((await check(code)) || context.addIssue('No'))),
  'a transform': (check) => z.string().transform(keeping(check)),
  'a codec': (check) => z.codec(z.string(), z.string(), { decode: keeping(check), encode: String }),
  'a lazy schema': (check) => z.lazy(() => z.string().refine(check)),
  'a refinement of zod/mini': (check) => mini.string().check(mini.refine(check)),
  'a transform of zod/mini': (check) => mini.pipe(mini.string(), mini.transform(keeping(check))),
};

const places = {
  'a field': (code) => Form.with({ code: { schema: code } }),
  'a form from a schema': (code) => Form.from(z.object({ code })),
  'a form': (code) => Form.with({ code: {} }, { schema: z.object({ code }) }),
  'the first of a chain': (code) =>
    Form.with({ code: { schema: code } }, { inputFilter: { code: { schema: z.string() } } }),
  'the last of a chain': (code) =>
    Form.with({ code: { schema: z.string() } }, { inputFilter: { code: { schema: code } } }),
};

describe.each(Object.entries(places))('on %s', (_, formWith) => {
  it.each(Object.entries(checks))('%s runs once', async (_, schemaWith) => {
    const seen = [];
    const Code = formWith(schemaWith(async (code) => seen.push(code) === 1));
    expect((await forms.get(Code).setData({ code: 'a' }).validate()).data).toEqual({ code: 'a' });
    expect(seen.splice(0)).toEqual(['a']);
    expect(await forms.schema(Code)['~standard'].validate({ code: 'b' })).toEqual({ value: { code: 'b' } });
    expect(seen).toEqual(['b']);
  });

  it.each(Object.entries(checks))('%s that throws rejects for the caller alone', async (_, schemaWith) => {
    const Code = formWith(schemaWith(down));
    await expect(forms.get(Code).setData({ code: 'a' }).validate()).rejects.toThrow('is down');
    await expect(forms.schema(Code)['~standard'].validate({ code: 'a' })).rejects.toThrow('is down');
    expect(() => forms.get(Code).setData({ code: 'a' }).isValid()).toThrow('its schema is async');
    expect(() => forms.schema(Code).validateSync({ code: 'a' })).toThrow('its schema is async');
  });

  it('leaves no rejection over when several checks throw', async () => {
    const slow = () => pause(2).then(down);
    const Code = formWith(z.string().refine(slow).refine(down).refine(slow));
    await expect(forms.get(Code).setData({ code: 'a' }).validate()).rejects.toThrow('is down');
  });

  it.each([
    z.string().refine(Boolean).transform(Number),
    mini.pipe(mini.string().check(mini.refine(Boolean)), mini.transform(Number)),
  ])('a synchronous schema stays so', (schema) => {
    const Code = formWith(z.pipe(schema, z.transform(String)));
    expect(forms.get(Code).setData({ code: '07' }).getData()).toEqual({ code: '7' });
    expect(forms.schema(Code)['~standard'].validate({ code: '07' })).toEqual({ value: { code: '7' } });
  });
});

it('runs once in each row, and a check that throws at once runs once too', async () => {
  const codes = new Set(['a', 'b']);
  const Row = Fieldset.with(
    { code: {} },
    { schema: z.object({ code: z.string().refine(async (code) => codes.delete(code), 'Used') }) },
  );
  const Rows = Form.with({ rows: { type: 'collection', options: { targetElement: { type: Row } } } });
  const { errors } = await forms.get(Rows).setData('rows[0][code]=a&rows[1][code]=b&rows[2][code]=a').validate();
  expect(errors).toEqual([{ path: 'rows.2.code', key: 'schema', message: 'Used' }]);

  let calls = 0;
  const schema = z.string().refine(() => JSON.parse(`{${++calls}`));
  await expect(forms.createInputFilter({ a: { schema } }).validate({ a: 'x' })).rejects.toThrow(SyntaxError);
  expect(calls).toBe(1);
});

it('takes a lazy schema that makes new ones without end', () => {
  const tree = () => z.object({ below: z.lazy(tree).optional() });
  const filter = forms.createInputFilter({ a: { type: 'any', schema: tree() } });
  expect(filter.validateSync({ a: { below: {} } }).data).toEqual({ a: { below: {} } });
});

it('holds for Valibot', async () => {
  const filter = forms.createInputFilter({ a: { schema: v.pipeAsync(v.string(), v.checkAsync(down)) } });
  await expect(filter.validate({ a: 'x' })).rejects.toThrow('is down');
  expect(() => filter.validateSync({ a: 'x' })).toThrow('its schema is async');
});

describe('Zod 3', () => {
  const filterOf = (shape) => forms.createInputFilter({ a: {}, b: {} }, { schema: z3.object(shape) });

  it('runs an async check once, and reports its verdict', async () => {
    const codes = new Set(['x']);
    const filter = () => {
      const code = z3.string().refine(async (code) => codes.delete(code), 'Used');
      return filterOf({ a: z3.lazy(() => code) });
    };
    expect((await filter().validate({ a: 'x', b: 1 })).data).toEqual({ a: 'x' });
    expect((await filter().validate({ a: 'x', b: 1 })).errors).toEqual([{ path: 'a', key: 'schema', message: 'Used' }]);
  });

  it('leaves no rejection over', async () => {
    const filter = () => filterOf({ a: z3.string().refine(() => pause(2).then(down)), b: z3.string().transform(down) });
    await expect(filter().validate({ a: 'x', b: 'y' })).rejects.toThrow('is down');
    expect(() => filter().validateSync({ a: 'x', b: 'y' })).toThrow('its schema is async');
  });

  it('stays synchronous where it can', () => {
    const filter = filterOf({ a: z3.string().refine((a) => a !== 'x', 'No'), b: z3.string().transform(Number) });
    expect(filter['~standard'].validate({ a: 'y', b: '1' })).toEqual({ value: { a: 'y', b: 1 } });
    expect(filter.validateSync({ a: 'x', b: '1' }).errors[0].message).toBe('No');
  });
});
