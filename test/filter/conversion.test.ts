import { expect, it } from 'vitest';
import { filtering, table } from './run.js';

table([
  [
    'ToInt',
    {},
    [
      [' +042 ', 42],
      ['-0', 0],
      ['１２', 12],
      ['−٣', -3],
    ],
    ['1e3', '0x1f', '9007199254740992', 1.5, null, ['1']],
  ],
  [
    'ToFloat',
    {},
    [
      [' -.5 ', -0.5],
      ['2E3', 2000],
    ],
    ['Infinity', '1e999', '0x10', '1.', ' '],
  ],
  ['NumberParse', { locale: 'de' }, [['-1.234,5', -1234.5]], ['1.23,4', '1,2,3', '99.999.999.999.999.999']],
  [
    'NumberParse',
    { locale: 'fr' },
    [
      ['1 234,5', 1234.5],
      ['1\u202f234', 1234],
    ],
  ],
  ['NumberParse', { locale: 'de-CH' }, [["1'234.5", 1234.5]]],
  ['NumberParse', { locale: 'en-IN' }, [['12,34,567', 1234567]]],
  [
    'ToString',
    {},
    [
      [1e-7, '0.0000001'],
      [-2, '-2'],
    ],
    [null, { a: 1 }],
  ],
  [
    'ToNull',
    {},
    [
      ['', null],
      [[], null],
    ],
    [' ', 0, false],
  ],
  ['ToNull', { type: 'zero' }, [['0', null]], ['', 0]],
  [
    'ToNull',
    { type: 'all' },
    [
      ['0', null],
      [0, null],
      [false, null],
    ],
    ['no', '1', true],
  ],
  [
    'Boolean',
    {},
    [
      [' YES ', true],
      [1, true],
      ['maybe', true],
      [0, false],
      [' ', false],
      [null, false],
      [[], false],
    ],
  ],
  [
    'Boolean',
    { casting: false },
    [
      ['on', true],
      ['', false],
    ],
    ['maybe', 2],
  ],
  [
    'Boolean',
    { type: ['zero'], casting: false },
    [
      ['0', false],
      ['1', true],
    ],
    ['no', 0, null],
  ],
  [
    'AllowList',
    { list: ['a', 2] },
    [
      ['A', null],
      ['02', null],
      [{}, null],
    ],
    ['a', '2', 2, ['b']],
  ],
  [
    'DenyList',
    { list: ['n/a', 0] },
    [
      ['n/a', null],
      ['0', null],
    ],
    ['N/A', ['n/a']],
  ],
  [
    'Split',
    {},
    [
      [' a, b ,,c,', ['a', 'b', 'c']],
      ['', []],
    ],
    [['a,b'], 5],
  ],
  [
    'Split',
    { separator: '||', trim: false, keepEmpty: true },
    [
      ['a ||||b', ['a ', '', 'b']],
      ['', []],
    ],
  ],
  [
    'DateFormat',
    {},
    [
      ['2031-05-06T23:30:00-02:00', '2031-05-07'],
      [new Date(0), '1970-01-01'],
    ],
    ['2031-02-30', 'May 6', 0],
  ],
  [
    'DateFormat',
    { from: ['d/m/Y', 'd.m.Y'] },
    [
      ['6/5/2031', '2031-05-06'],
      [' 06.05.2031', '2031-05-06'],
    ],
    ['6/13/2031', '6/5/31'],
  ],
  ['DateFormat', { format: 'j.n.Y \\a\\t G:i' }, [['2031-05-06 07:08', '6.5.2031 at 7:08']]],
]);

it("NumberParse reads the request's locale when it has none", () => {
  const apply = filtering(['NumberParse']);
  expect([apply('1.500', { locale: 'de' }), apply('1.500')]).toEqual([1500, 1.5]);
});

it.each([
  ['StringTrim', { charList: 'a' }, /Did you mean "charlist"/],
  ['ToInt', { base: 2 }, /takes no options/],
  ['ToNull', { type: 'words' }, /Give one of/],
  ['PregReplace', { pattern: '(', replacement: '' }, /Invalid regular expression/],
  ['PregReplace', { pattern: '/\\s+/u', replacement: '' }, /without the slashes/],
  ['StringPrefix', {}, /"prefix"/],
  ['NumberParse', { locale: 'de_DE' }, /language tag/],
  ['Split', { separator: '' }, /"separator"/],
  ['DateFormat', { format: 'D M' }, /unknown letter "D"/],
  ['DateFormat', { from: 'dd.mm.YYYY' }, /repeats a letter/],
  ['Callback', { callback: async () => 1 }, /cannot be async/],
  ['StringTirm', {}, /Did you mean "StringTrim"/],
])('%s %j throws when it is compiled', (name, options, message) => {
  expect(() => filtering([{ name, options }])).toThrow(message);
  expect(() => filtering([{ name, options }])).toThrow(/subject/);
});
