import { inspect } from 'node:util';
import { definePresets, Element, Fieldset, Form, FormElementManager } from 'fieldloom';
import { standardPresets } from 'fieldloom/presets';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { everything } from '../helpers/support.js';

const presets = definePresets({
  filters: { trim: 'StringTrim' },
  validators: { length: { name: 'StringLength', options: { max: ':max' } }, short: 'length', Regex: { name: 'Regex' } },
  attributes: { wide: { class: 'wide', size: 80 } },
  placeholders: { ':max': 10 },
  lazySets: {
    code: { required: true, filters: ['trim', 'StringToUpper'], validators: ['short'], attributes: ['wide'] },
    raw: { filters: false, attributes: [{ size: 5 }] },
  },
  '*': (form) => form.add({ name: 'csrf', type: 'csrf' }).setAttribute('class', 'site'),
});
const forms = new FormElementManager({ presets: [standardPresets, presets] });
const describe = (fields, settings = {}) => forms.describe(Form.with(fields, settings));

it('says which set and which entries each rule and attribute came from', () => {
  const { a } = describe({
    a: {
      lazySet: 'code',
      placeholders: { ':max': 4 },
      filters: ['StringToUpper', { name: 'StripTags', priority: 2000 }],
      validators: [{ name: 'Regex', options: { pattern: /^x/i } }, function isFree() {}],
      attributes: { class: 'own' },
    },
  });
  const length = ['lazySets.code', 'validators.short', 'validators.length'];
  expect(a).toStrictEqual({
    type: 'text',
    required: true,
    from: 'spec',
    lazySets: ['code'],
    filters: [
      { name: 'StripTags', from: ['spec'] },
      { name: 'StringTrim', from: ['lazySets.code', 'filters.trim'] },
      { name: 'StringToUpper', from: ['lazySets.code', 'spec'] },
    ],
    validators: [
      { name: 'StringLength', options: { max: 4 }, from: length },
      { name: 'Regex', options: { pattern: '/^x/i' }, from: ['spec', 'validators.Regex'] },
      { name: 'Callback', options: { callback: '[function isFree]' }, from: ['spec'] },
    ],
    attributes: {
      required: { value: true, from: ['required'] },
      class: { value: 'wide own', from: ['lazySets.code', 'attributes.wide', 'spec'] },
      size: { value: 80, from: ['lazySets.code', 'attributes.wide'] },
    },
  });
});

it('forgets what a later set dropped or replaced, and traces a constraint to its rule', () => {
  const { a } = describe({ a: { lazySet: ['code', 'raw'], attributes: { class: null } } });
  expect(a.filters).toEqual([]);
  expect(a.attributes).toEqual({
    required: { value: true, from: ['required'] },
    maxlength: { value: 10, from: ['lazySets.code', 'validators.short', 'validators.length', 'StringLength'] },
    size: { value: 5, from: ['lazySets.raw'] },
  });
  const { b } = describe({ b: { lazySet: ['code', 'raw'], filters: ['StringTrim'] } });
  expect(b.filters).toEqual([{ name: 'StringTrim', from: ['spec'] }]);
});

it('covers the hook, classes, rows, variants, init() and input filters, with no session', () => {
  class Count extends Element.with({ lazySet: 'quantity' }) {}
  class Line extends Fieldset.with({ n: { type: Count } }) {}
  class Order extends Form.with(
    {
      lines: { type: 'collection', options: { targetElement: Line } },
      pay: { type: 'variant', options: { discriminator: 'by', variants: { card: Line } } },
    },
    {
      attributes: { id: 'order' },
      inputFilter: { lines: { type: 'collection', inputs: { n: { schema: z.number() } } } },
    },
  ) {
    override init() {
      this.add({ name: this.getOption('extra'), lazySet: 'email' });
    }
  }
  const all = forms.describe(Order, { options: { extra: 'mail' } });
  expect(Object.entries(all).map(([path, { type, from }]) => `${path} ${type} ${from}`)).toEqual([
    ' form spec',
    'lines collection spec',
    'lines.* Line spec',
    'lines.*.n Count spec',
    'pay variant spec',
    'pay.by radio spec',
    'pay._card Line spec',
    'pay._card.n Count spec',
    'csrf csrf *',
    'mail email spec',
  ]);
  expect(all[''].attributes).toEqual({ class: { value: 'site', from: ['*'] }, id: { value: 'order', from: ['spec'] } });
  expect(all['lines.*.n'].validators.slice(-2)).toEqual([
    { name: 'IsInt', from: ['lazySets.quantity'] },
    { name: 'schema', from: ['spec'] },
  ]);
  expect(all['lines.*.n'].validators[0].from).toEqual(['type']);
});

it('is JSON, prints whole, and agrees with the controls of a form that is already compiled', () => {
  const sets = Object.keys(standardPresets.lazySets).map((name) => [`set_${name}`, { lazySet: name }]);
  const fields = { ...everything, ...Object.fromEntries(sets), set_postCode: undefined, set_richText: undefined };
  const All = Form.with(Object.fromEntries(Object.entries<any>(fields).filter(([, spec]) => spec)));
  const manager = new FormElementManager({ presets: standardPresets, secret: 'x'.repeat(32) });
  const form = manager.get(All, { session: 'a' });
  const all = manager.describe(All);
  expect(JSON.parse(JSON.stringify(all))).toStrictEqual(all);
  expect(inspect(all) + inspect(all.set_title)).not.toMatch(/\[(Object|Array)\]/);
  const parts = Object.values(all).flatMap((each) => [
    ...each.filters,
    ...each.validators,
    ...Object.values(each.attributes),
  ]);
  expect(parts.filter(({ from }) => from.length === 0)).toEqual([]);
  for (const name of sets.map(([name]) => String(name)).filter((name) => fields[name])) {
    const values = Object.entries(all[name].attributes).map(([key, { value }]) => [key, value]);
    const shown = Object.entries(form.get(name).attributes).filter(
      ([, value]) => value !== null && value !== undefined,
    );
    expect(Object.fromEntries(values), name).toEqual(Object.fromEntries(shown));
  }
});

it('takes only forms, and reports a mistake as get() does', () => {
  expect(() => forms.describe('text')).toThrow('describe() takes a class that extends Form');
  expect(() => describe({ a: { lazySet: 'cdoe' } })).toThrow(/field "a".*Did you mean "code"/);
});
