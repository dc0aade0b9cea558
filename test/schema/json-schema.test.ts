import Ajv from 'ajv';
import { defineValidator, Element, Fieldset, Form, FormElementManager } from 'fieldloom';
import { standardPresets } from 'fieldloom/presets';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { compile } from './ajv.js';

const Even = defineValidator({
  messages: { notEven: '{label} must be even' },
  jsonSchema: (_, type) => (type === 'number' ? { multipleOf: 2 } : undefined),
  create: () => (value) => (value % 2 === 0 ? undefined : { key: 'notEven' }),
});
const forms = new FormElementManager({ presets: standardPresets, validators: { Even }, secret: 's'.repeat(32) });
const exported = (inputs, settings) => forms.createInputFilter(inputs, settings).toJsonSchema();
const listed = ({ unexpressed }) => unexpressed.map(({ path, rule }) => `${path}:${rule}`);
const length = (options) => ({ name: 'StringLength', options });

describe('toJsonSchema', () => {
  it('writes plain, flat keywords for plain fields', () => {
    const result = exported({
      name: { type: 'text', label: 'Name', hint: 'In full', validators: [length({ max: 80 }), length({ max: 40 })] },
      age: { filters: ['ToInt'], validators: ['IsInt', { name: 'Between', options: { min: 0, max: 150 } }, 'Even'] },
      role: { type: 'select', default: 'user', options: { valueOptions: ['user', 'admin'] } },
      nick: { type: 'text', required: false },
      secret: { type: 'password', allowEmpty: true },
      created: { type: 'date', readonly: true },
    });
    expect(result).toStrictEqual({
      unexpressed: [],
      schema: {
        $schema: 'https://json-schema.org/draft/2020-12/schema',
        type: 'object',
        properties: {
          name: { title: 'Name', description: 'In full', type: 'string', maxLength: 40, pattern: '\\S' },
          age: { type: 'integer', minimum: 0, maximum: 150, multipleOf: 2 },
          role: { default: 'user', type: 'string', enum: ['user', 'admin'] },
          nick: { type: ['string', 'null'] },
          secret: { writeOnly: true, type: ['string', 'null'] },
          created: { readOnly: true },
        },
        required: ['name', 'age', 'secret'],
      },
    });
  });

  it('leaves out the token, buttons and a honeypot, and keeps a base fieldset under its name', () => {
    class Post extends Fieldset.with({ title: { lazySet: 'title', required: true } }) {}
    class PostForm extends Form.with({
      post: { type: Post, options: { useAsBaseFieldset: true } },
      csrf: { type: 'csrf' },
      website: { type: 'honeypot' },
      save: { type: 'submit' },
    }) {}
    const filter = forms.schema(PostForm);
    const { schema, unexpressed } = filter.toJsonSchema();
    expect([Object.keys(schema.properties), schema.required, unexpressed]).toEqual([['post'], ['post'], []]);
    expect(compile(schema)({ post: { title: 'Hi' } })).toBe(true);
    expect(filter.validateSync({ post: { title: 'Hi' } }).data).toEqual({ title: 'Hi' });
  });

  class Shout extends Element.with({ type: 'text' }) {
    convert(value) {
      return value.toUpperCase();
    }
  }
  const rows = (more) => ({ type: 'collection', inputs: { code: { validators: ['Iban'] } }, ...more });

  it.each([
    ['a callback', { a: { validators: [() => true] } }, ['a:Callback']],
    ['a sibling', { a: {}, b: { validators: [{ name: 'Identical', options: { token: 'a' } }] } }, ['b:Identical']],
    ['a schema', { a: { schema: z.string() }, b: { inputs: { c: {} }, schema: z.any() } }, ['a:schema', 'b:schema']],
    ['a function in when', { a: { when: () => true } }, ['a:when']],
    ['rules after a filter', { a: { filters: ['Split'], validators: ['Unique'] } }, ['a:Split', 'a:Unique']],
    ['the purifier', { a: { lazySet: 'richText' } }, ['a:HtmlPurifier']],
    ['loaded choices', { a: { type: 'select', options: { valueOptions: async () => ['x'] } } }, ['a:valueOptions']],
    ['a conversion', { a: { type: Shout, validators: ['Alpha'] } }, ['a:convert', 'a:Alpha']],
    ['a file', { a: { type: 'file' } }, ['a:file']],
    ['a captcha', { a: { type: 'captcha', options: { verify: async () => true } } }, ['a:captcha']],
    ['a date range', { a: { type: 'date', attributes: { min: '2024-01-01' } } }, ['a:min']],
    ['rules in and on rows', { a: rows({ validators: ['Unique'] }) }, ['a.*.code:Iban', 'a:Unique']],
    ['continueIfEmpty', { a: { continueIfEmpty: true, validators: ['Alpha'] } }, ['a:continueIfEmpty']],
  ])('lists %s as unexpressed', (_, inputs, expected) => {
    const result = exported(inputs);
    expect(listed(result)).toEqual(expected);
    expect(compile(result.schema)(1)).toBe(false);
  });

  it('lists the rules of the whole under the empty path', () => {
    expect(listed(exported({ a: {} }, { validators: [() => true], schema: z.any() }))).toEqual([
      ':Callback',
      ':schema',
    ]);
  });

  it('reads the discriminator of a variant in when', () => {
    const kind = { inputs: { vat: { when: { field: 'kind', is: 'company' } } } };
    const options = { discriminator: 'kind', variants: { person: kind, company: kind } };
    const accepts = compile(exported({ who: { type: 'variant', options } }).schema);
    const cases = [{ kind: 'person' }, { kind: 'company' }, { kind: 'company', vat: 'x' }];
    expect(cases.map((who) => accepts({ who }))).toEqual([true, false, true]);
  });

  it('translates titles, and does not promise a dot where the locale reads a comma', () => {
    const manager = new FormElementManager({ translate: (text) => ({ Price: 'Preis' })[text] });
    const Offer = Form.with({ price: { type: 'decimal', label: 'Price', required: true } });
    const result = manager.schema(Offer, { locale: 'de' }).toJsonSchema();
    expect([result.schema.properties.price.title, listed(result)]).toEqual(['Preis', ['price:locale']]);
    expect(compile(result.schema)({ price: '1,5' })).toBe(true);
  });

  it('is valid for every standard set', () => {
    const names = Object.keys(standardPresets.lazySets);
    const { schema } = exported(Object.fromEntries(names.map((name) => [name, { lazySet: name, required: false }])));
    const accepts = compile(schema);
    expect(accepts({ email: 'a@example.com', quantity: 2, money: '1.50', url: 'https://example.com/' })).toBe(true);
    expect([{ quantity: 0 }, { slug: 'a b' }, { url: 'ftp://example.com/' }].filter(accepts)).toEqual([]);
  });

  it('holds only JSON, and shares nothing with the plan', () => {
    const filter = forms.createInputFilter({
      when: { type: 'date', default: new Date(0) },
      tags: { type: 'multiCheckbox', default: ['a'], options: { valueOptions: ['a'] } },
      none: { type: 'select', options: { valueOptions: [] } },
    });
    const { schema } = filter.toJsonSchema();
    const before = JSON.parse(JSON.stringify(schema));
    expect(schema).toStrictEqual(before);
    expect(compile(schema)({ none: 'a' })).toBe(false);
    schema.properties.tags.default.push('b');
    schema.properties.tags.items.enum.push('b');
    expect(filter.toJsonSchema().schema).toEqual(before);
  });
});

describe('Standard JSON Schema', () => {
  const filter = forms.createInputFilter({ a: { type: 'checkbox' }, b: { when: { field: 'a', is: true } } });
  const { input, output } = filter['~standard'].jsonSchema;

  it('gives the input in 2020-12 and in draft 7', () => {
    expect(input({ target: 'draft-2020-12' })).toEqual(filter.toJsonSchema().schema);
    const accepts = new Ajv({ strict: true }).compile(input({ target: 'draft-07' }));
    expect([{ a: false }, { a: true }, { a: true, b: 1 }].map((data) => accepts(data))).toEqual([true, false, true]);
  });

  it('refuses another target, and the output', () => {
    expect(() => input({ target: 'openapi-3.0' })).toThrow('Unknown JSON Schema target "openapi-3.0"');
    expect(() => output({ target: 'draft-2020-12' })).toThrow('only its input has a JSON Schema');
  });
});
