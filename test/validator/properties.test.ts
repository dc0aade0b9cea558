import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { filterWith } from './run.js';
import { bareRule, builtInValidators, scopeOf, uses } from './uses.js';

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number): T[] => fc.sample(arbitrary, { seed: 3, numRuns });
const madeOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });

const texts = [
  ...sample(madeOf(...'aaZf0159-_+/=. \né\u0301😀'), 3000),
  ...sample(madeOf(...'0019.-'), 500),
  ...sample(fc.oneof(fc.uuid(), fc.base64String(), fc.ipV4(), fc.ipV6()), 200),
  ...[
    '',
    'FR',
    'ZZ',
    'Tr0ub4dor&3',
    '2024-02-29',
    '2023-02-29',
    '0000-01-01',
    'a@example.org',
    'https://example.org/a',
    'mailto:a@example.org',
  ],
];
const numbers = [-2, -1, -0.5, 0, 0.5, 1, 2, 3, 5, 5.5, 6, 2 ** 53];
const lists = sample(fc.array(fc.constantFrom<unknown>('1', 1, 'a', null, { a: 1 }, [1]), { maxLength: 3 }), 100);
const byType = { string: texts, number: numbers, boolean: [true, false], array: lists };
const anything = [...Object.values(byType).flat(), null, {}];

const oddValues = [
  ...sample(fc.jsonValue(), 300),
  ...sample(fc.string({ unit: 'binary' }), 200),
  ...sample(
    madeOf('\ud800', '\udc00', '\0', 'a@', 'b.org', 'http://', '%', '[', '1e', '999', '-', '__proto__', '2024-W', '"'),
    1000,
  ),
  ...[
    undefined,
    Number.NaN,
    Infinity,
    new Date(Number.NaN),
    Object.create(null),
    JSON.parse('[{"toString":1,"a":{"valueOf":1}}]'),
  ],
];

const ajv = addFormats.default(new Ajv2020({ strictTypes: false }));
const passes = (rule: ReturnType<typeof bareRule>, value: unknown) => rule.check(value, scopeOf(value)) === undefined;
const inBrowser = (pattern: string) => new RegExp(`^(?:${pattern})$`, 'v');

describe.each(uses)('$name $options', (use) => {
  const rule = bareRule(use);

  it('never throws, and gives only keys that it declares', () => {
    const declared = [
      builtInValidators[use.name]?.messages,
      use.name === 'Each' ? builtInValidators.Digits?.messages : [],
    ].flat();
    const keys = [...oddValues, ...anything].flatMap((value) => (rule.check(value, scopeOf(value)) ?? []) as any);
    expect(declared).toEqual(expect.arrayContaining([...new Set(keys.map(({ key }) => key))]));
  });

  it('fills in every parameter of its messages', () => {
    const filter = filterWith([use]);
    const values = use.name === 'Callback' ? [false] : [...oddValues.slice(-100), ...anything.slice(-300)];
    const messages = values.flatMap((subject) => filter.validateSync({ subject }).errors ?? []);
    expect(messages.filter(({ key, message }) => message === key || /[{}]|undefined/.test(message))).toEqual([]);
  });

  for (const [type, values] of [...Object.entries(byType), [undefined, anything] as const]) {
    const schema = rule.jsonSchema(type as any);
    if (schema === undefined) continue;
    it(`agrees with its JSON Schema for ${type ?? 'any'} values`, () => {
      const accepts = ajv.compile(schema);
      expect((values as unknown[]).filter((value) => accepts(value) !== passes(rule, value))).toEqual([]);
    });
  }

  const pattern = rule.constraints?.pattern;
  if (pattern !== undefined) {
    it('accepts nothing that its HTML pattern refuses', () => {
      const accepted = texts.filter((text) => passes(rule, text));
      expect(accepted.length).toBeGreaterThan(0);
      expect(accepted.filter((text) => !inBrowser(pattern).test(text))).toEqual([]);
    });
  }
});

describe('Regex', () => {
  const regex = (pattern: string | RegExp) => bareRule({ name: 'Regex', options: { pattern } });

  it.each([
    [/^[a-z0-9-]+$/, '[a-z0-9\\-]+'],
    [/^[^@]+@[\w.(]+$/, '[^@]+@[\\w.\\(]+'],
    [/^\p{Lu}.$/u, '\\p{Lu}.'],
    [/\d/g, '[\\s\\S]*(?:\\d)[\\s\\S]*'],
    [/^a|b$/, '[\\s\\S]*(?:^a|b$)[\\s\\S]*'],
    [/^a$/i, undefined],
    [/^a$/m, undefined],
    [/^..$/, undefined],
    [/^p{L}$/, undefined],
  ])('%s becomes the HTML pattern %s', (pattern, html) => {
    expect(regex(pattern).constraints?.pattern).toBe(html);
  });

  it('is described only by patterns that mean the same', () => {
    const atom = fc.constantFrom(
      'a',
      '.',
      '\\S',
      '\\d',
      '\\b',
      '[^a]',
      '[a-]',
      '[+--]',
      '[&&a]',
      '[(|]',
      '(a|.)',
      '(?!a)',
      '(?=.*1)',
      '|',
      '^',
      '$',
      '\\$',
    );
    const piece = fc.tuple(atom, fc.constantFrom('', '', '+', '*', '?', '{2}')).map((parts) => parts.join(''));
    const inputs = sample(madeOf(...'a1-,&($😀\n'), 300);
    let described = 0;
    for (const pieces of sample(fc.array(piece, { minLength: 1, maxLength: 4 }), 1500)) {
      for (const source of [pieces.join(''), `^${pieces.join('')}$`]) {
        if (/(?:(?<!\\)[|^$]|\\b)[+*?{]/.test(source)) continue;
        const rule = regex(source);
        const [html, json] = [rule.constraints?.pattern, rule.jsonSchema('string')?.pattern as string | undefined];
        for (const twin of [html && inBrowser(html), json && new RegExp(json, 'u')]) {
          if (!twin) continue;
          described++;
          expect(
            inputs.filter((text) => twin.test(text) !== passes(rule, text)),
            `${source} as ${twin}`,
          ).toEqual([]);
        }
      }
    }
    expect(described).toBeGreaterThan(1000);
  });
});

it.each([
  ['StringLength', { min: 2, max: 9 }, { minlength: 2, maxlength: 9 }],
  ['Between', { min: 1, max: '9.5' }, { min: 1, max: '9.5' }],
  ['GreaterThan', { min: '2030-01-01' }, { min: '2030-01-01' }],
  ['LessThan', { max: '2030-01-01T00:00Z' }, {}],
  ['DateComparison', { min: { field: 'start' }, max: '2030-01-01' }, { max: '2030-01-01' }],
  ['Step', { step: 0.5, baseValue: 2 }, { step: 0.5 }],
  ['Step', { step: 2, baseValue: 1 }, undefined],
])('%s %j has the HTML constraints %j', (name, options, constraints) => {
  expect(bareRule({ name, options }).constraints).toEqual(constraints);
});
