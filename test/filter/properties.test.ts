import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { filtering, forms } from './run.js';

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number): T[] => fc.sample(arbitrary, { seed: 11, numRuns });
const madeOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });

const texts = [
  ...sample(fc.string({ unit: 'binary' }), 150),
  ...sample(madeOf(...'<<>>/!-ab="\' '), 600),
  ...sample(
    madeOf('http://', 'a.org', '/', '..', '%', '2e', '41', '@', '[', 'É', 'ß', '\u0301', ' ', '1', ',', 'e9'),
    600,
  ),
];
const oddValues = [
  ...texts,
  ...sample(fc.jsonValue(), 200),
  ...sample(madeOf('\ud800', '\udc00', '\0', '\r', 'http://a.org/', '<a href="', '">', 'a@'), 200),
  ...[undefined, Number.NaN, Infinity, 1n, new Date(Number.NaN), Object.create(null), JSON.parse('{"toString":1}')],
];

const optionSets: Record<string, object[]> = {
  AllowList: [{ list: ['a', 1] }],
  Boolean: [{}, { casting: false }],
  Callback: [{ callback: (value: unknown) => value }],
  DateFormat: [{ from: 'd/m/Y' }],
  Normalize: [{}, { form: 'NFKD' }],
  NumberParse: [{}, { locale: 'fr' }],
  PregReplace: [{ pattern: /a/g, replacement: '' }],
  Slug: [{}, { allowUnicode: true }],
  StringPrefix: [{ prefix: 'a' }],
  StringSuffix: [{ suffix: 'a' }],
  StringTrim: [{}, { charlist: 'a😀' }],
  UriNormalize: [{ defaultScheme: 'https' }],
};
const uses = forms.filters.names().flatMap((name) => (optionSets[name] ?? [{}]).map((options) => ({ name, options })));

describe.each(uses)('$name $options', ({ name, options }) => {
  it('never throws', () => {
    // A field would refuse the oddest values before the filter saw them.
    const definition: any = forms.filters.get(name);
    const parsed = definition.options?.['~standard'].validate(options).value;
    const apply = definition.create(parsed, { limits: { htmlSize: 1000, htmlDepth: 10 } });
    expect(() => oddValues.map((value) => apply(value, { locale: 'en', context: {} }))).not.toThrow();
  });

  // An edit form sends stored values through its filters again.
  if (name === 'StringPrefix' || name === 'StringSuffix') return;
  it('changes nothing the second time', () => {
    const apply = filtering([{ name, options }]);
    const once = texts.map((text) => apply(text));
    expect(once.map((value) => (value?.refused ? value : apply(value)))).toEqual(once);
  });
});

it('StripTags leaves no tag', () => {
  const apply = filtering(['StripTags']);
  expect(texts.map((text) => apply(text)).filter((text) => /<(?:\/?[a-z]|[!?]).*>/is.test(text))).toEqual([]);
});

it('Slug gives what the Slug validator accepts', () => {
  const filter = forms.createInputFilter({ slug: { required: false, filters: ['Slug'], validators: ['Slug'] } });
  expect(texts.filter((slug) => !slug.includes('\0') && !filter.validateSync({ slug }).valid)).toEqual([]);
});

it('ToFloat reads short decimals exactly as Number does', () => {
  const apply = filtering(['ToFloat']);
  const typed = sample(
    fc.string({ unit: fc.constantFrom(...'0123456789.'), minLength: 1, maxLength: 18, size: 'max' }),
    3000,
  );
  const expected = (text: string) => (text.endsWith('.') || Number.isNaN(Number(text)) ? text : Number(text));
  expect(typed.filter((text) => apply(text) !== expected(text))).toEqual([]);
});
