import { describe, expect, it } from 'vitest';
import { forms, table } from './run.js';

// Where Fieldloom answers differently from Laminas, on purpose.
table([
  ['StringTrim', {}, [['\ufeffAna', 'Ana']]],
  ['StringToLower', {}, [['ΟΔΟΣ', 'οδος']]],
  ['StripTags', {}, [], ['a < b', 'I <3 you', '5 > 3']],
  ['Alnum', {}, [], ['हिन्दी']],
  ['Alpha', {}, [], ['Jose\u0301']],
  ['ToInt', {}, [], ['12abc', 'abc', '', '3.9', '1,000', '99999999999999999999']],
  ['ToFloat', {}, [], ['1,5', 'abc', '', '2.5kg']],
  ['ToNull', {}, [], ['0']],
  [
    'Boolean',
    {},
    [
      ['false', false],
      ['off', false],
      ['no', false],
    ],
  ],
  [
    'ToString',
    {},
    [
      [true, 'true'],
      [false, 'false'],
    ],
  ],
  ['StringPrefix', { prefix: 'INV-' }, [], ['']],
  ['StringSuffix', { suffix: '.pdf' }, [], ['']],
  ['AllowList', { list: ['0', '1', '東京'] }, [['1.0', null]]],
  ['DenyList', { list: ['0', '💩'] }, [], ['00']],
  ['BaseName', {}, [['C:\\fakepath\\cv.pdf', 'cv.pdf']]],
  ['UpperCaseWords', {}, [['21st street', '21st Street']]],
  ['NumberParse', { locale: 'en' }, [], ['12abc']],
]);

/** The data, or each error as `path:key`. */
function outcome(inputs: any, data: object): unknown {
  const result = forms.createInputFilter(inputs).validateSync(data);
  return result.valid ? result.data : result.errors.map(({ path, key }) => `${path}:${key}`);
}

describe('an optional input', () => {
  it('leaves a space to its validators', () => {
    expect(outcome({ code: { required: false, validators: ['Digits'] } }, { code: ' ' })).toEqual(['code:notDigits']);
    expect(outcome({ note: { required: false } }, { note: ' ' })).toEqual({ note: ' ' });
  });

  it.each([
    [false, false],
    [false, true],
    [true, false],
    [true, true],
  ])('takes its fallback when missing (allowEmpty %j, continueIfEmpty %j)', (allowEmpty, continueIfEmpty) => {
    const code = { required: false, allowEmpty, continueIfEmpty, fallbackValue: '99', validators: ['Digits'] };
    expect(outcome({ code }, {})).toEqual({ code: '99' });
  });

  it('reads "0" as an unticked box', () => {
    expect(outcome({ news: { required: false, filters: ['Boolean'] } }, { news: '0' })).toEqual({ news: false });
  });
});

it('two rules with one key give two errors', () => {
  const validators = ['[A-Z]', '\\d'].map((pattern) => ({ name: 'Regex', options: { pattern } }));
  expect(outcome({ pin: { validators } }, { pin: 'secret' })).toEqual(['pin:regexNotMatch', 'pin:regexNotMatch']);
});

it.each([
  ['', 'age:isEmpty'],
  ['abc', 'age:valueNotNumeric'],
])('ToInt does not turn %j into an age of 0', (value, error) => {
  const age = { filters: ['ToInt'], validators: [{ name: 'Between', options: { min: 0, max: 130 } }] };
  expect(outcome({ age }, { age: value })).toEqual([error]);
});

describe('a required collection', () => {
  const items = { type: 'collection', inputs: { sku: {} } };

  it.each([[{ items: [] }], [{}]])('has the error itself for %j', (data) => {
    expect(outcome({ items }, data)).toEqual(['items:isEmpty']);
  });

  it('refuses text in place of a row or of the list', () => {
    expect(outcome({ items }, { items: ['a1'] })).toEqual([expect.stringMatching(/^items\.0:/)]);
    expect(outcome({ items }, { items: 'a1' })).toEqual([expect.stringMatching(/^items:(?!isEmpty)/)]);
  });
});
