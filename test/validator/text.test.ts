import { expect, it } from 'vitest';
import { filterWith, table } from './run.js';

table([
  [
    'StringLength',
    { min: 2, max: 4 },
    {
      valid: ['ab', 'abcd', '🦊🦊', '🦊🦊🦊🦊'],
      stringLengthTooShort: ['', 'a', '🦊'],
      stringLengthTooLong: ['abcde', '🦊🦊🦊🦊a'],
      stringLengthInvalid: [null, 123, true, ['ab']],
    },
  ],
  [
    'Digits',
    {},
    {
      valid: ['007', 0, 42],
      notDigits: ['-1', '4 2', '٤٢', '4\n', -1, 1.5, 1e21],
      digitsStringEmpty: [''],
      digitsInvalid: [null, true, {}],
    },
  ],
  [
    'Alnum',
    {},
    {
      valid: ['r2d2', 'Ωμέγα3', '𠮷野家'],
      notAlnum: ['a b', 'a-b', '1\ufe0f\u20e3', '\u0301a'],
      alnumStringEmpty: [''],
      alnumInvalid: [7],
    },
  ],
  ['Alnum', { allowWhiteSpace: true }, { valid: ['flat 2\u3000b'], notAlnum: ['flat 2.', ' \u0301'] }],
  [
    'Alpha',
    {},
    { valid: ['Łódź', 'e\u0323\u0302'], notAlpha: ['a1', 'a b'], alphaStringEmpty: [''], alphaInvalid: [null] },
  ],
  ['Alpha', { allowWhiteSpace: true }, { valid: ['van der Berg'], notAlpha: ['Louis 14'] }],
  ['Regex', { pattern: 'b+' }, { valid: ['abba'], regexNotMatch: ['', 'ABBA'], regexInvalid: [1, ['b']] }],
  ['Regex', { pattern: '^b', flags: 'i' }, { valid: ['Bob'], regexNotMatch: ['Abe'] }],
  ['Regex', { pattern: /^b/i }, { valid: ['Bob'], regexNotMatch: ['Abe'] }],
  [
    'PasswordStrength',
    {},
    {
      valid: ['Tr0ub4dor&3', 'Пароль 2030'],
      passwordTooShort: ['aB3$'],
      passwordNeedsLowercase: ['ABCDEF3$'],
      passwordNeedsUppercase: ['abcdef3$'],
      'passwordNeedsDigit passwordNeedsSymbol': ['abcdEFGH'],
      passwordInvalid: [12345678],
    },
  ],
  [
    'PasswordStrength',
    { minLength: 3, minUppercase: 0, minSymbols: 0, minDigits: 2 },
    { valid: ['1a2'], passwordNeedsDigit: ['1ab'] },
  ],
  ['Hex', {}, { valid: ['c0FFee', '0'], notHex: ['', '0x1f', '0h1f', 'ff\n'], hexInvalid: [255] }],
  ['Base64', {}, { valid: ['Zg==', 'Zm8=', 'Zm9v', '+/+/'], notBase64: ['', 'Zg', 'Z===', 'Zm9v\n', '-_-_', null] }],
  ['Base64', { urlSafe: true }, { valid: ['Zg', '-_-_'], notBase64: ['Zg==', '+/+/', 'Zm9vY'] }],
  ['Slug', {}, { valid: ['a', 'top-10_tips'], notSlug: ['', '-a', 'a-', 'a--b', 'A', 'a b', 'a/b', 1] }],
  [
    'IsJsonString',
    {},
    { valid: ['[1, {"a": null}]', ' 1 ', 'false'], errorInvalidJson: ['', '{', 'NaN'], errorNotString: [{}, 1] },
  ],
  [
    'InArray',
    { haystack: [1, '2', 'x', true] },
    { valid: [1, '1', 2, '2', 'x', true], notInArray: ['1.0', 'X', 'true', 0, '', null, ['x'], 'constructor'] },
  ],
  ['InArray', { haystack: [1, '2'], strict: true }, { valid: [1, '2'], notInArray: ['1', 2] }],
]);

it.each([/a/g, /a/y])('%s remembers nothing between values', (pattern) => {
  const filter = filterWith([{ name: 'Regex', options: { pattern } }]);
  expect([1, 2, 3].map(() => filter.validateSync({ subject: 'a' }).valid)).toEqual([true, true, true]);
  expect(pattern.lastIndex).toBe(0);
});
