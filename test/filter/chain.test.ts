import { defineFilter, Form, FormElementManager, refuse } from 'fieldloom';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { filtering, forms } from './run.js';

const append = (suffix: string, priority?: number) => ({ name: 'StringSuffix', options: { suffix }, priority });

it('runs filters by priority, 1000 by default, and ties in list order', () => {
  expect(filtering([append('d', 999), append('b'), append('c', 1000), append('a', 1001)])('>')).toBe('>abcd');
});

it('finds a filter in any letter case', () => {
  expect(filtering(['stringtrim', 'TOINT'])(' 4 ')).toBe(4);
});

it('gives a callback the context and the locale', () => {
  const apply = filtering([(value: string, { context, locale }: any) => `${context.shop}/${locale}/${value}`]);
  expect(apply('a', { context: { shop: 'north' }, locale: 'pt-br' })).toBe('north/pt-BR/a');
});

it('never lets a promise from a callback become the value', () => {
  const lookUp = () => Promise.reject(new Error('unheard'));
  expect(() => filtering([lookUp])('a')).toThrow(/lookUp returned a promise/);
});

it('filters each choice of a multiple field on its own', () => {
  const options = { valueOptions: { a: 'A', b: 'B' } };
  const form = forms.get(Form.with({ tags: { type: 'multiCheckbox', filters: ['StringToLower'], options } }));
  form.setData('tags[]=A&tags[]=B');
  expect(form.isValid() && form.getData()).toEqual({ tags: ['a', 'b'] });
});

it("runs an application's own filter, whose refusal is the only error", () => {
  const Cut = defineFilter({
    options: z.strictObject({ at: z.int().default(2) }),
    create:
      ({ at }, { services }) =>
      (value) =>
        typeof value === 'string' ? value.slice(0, at) + services.get('ellipsis') : refuse('htmlInvalid'),
  });
  const manager = new FormElementManager({ filters: { Cut }, services: { ellipsis: '…' } });
  expect(filtering(['Cut'], manager)('abcd')).toBe('ab…');
  const filter = manager.createInputFilter({ code: { filters: ['Cut', 'ToString'], validators: ['Alpha'] } });
  expect(filter.validateSync({ code: 5 })).toMatchObject({ errors: [{ path: 'code', key: 'htmlInvalid' }] });
});
