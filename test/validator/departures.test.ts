import { expect, it } from 'vitest';
import { errorsOf, forms, table } from './run.js';

// Where Fieldloom answers differently from Laminas, on purpose.
table([
  ['NotEmpty', {}, { isEmpty: ['\u00a0', '\u3000'] }],
  ['Alnum', {}, { valid: ['हिन्दी', 'Jose\u0301'] }],
  ['Alpha', {}, { valid: ['สวัสดี'] }],
  ['Regex', { pattern: '^[a-z0-9-]+$' }, { regexNotMatch: ['slug\n'] }],
  ['GreaterThan', { min: 17 }, { notGreaterThan: ['abc'] }],
  ['LessThan', { max: 100 }, { notLessThan: ['', '10 apples'] }],
  ['InArray', { haystack: ['0', '1', '10'] }, { notInArray: ['1e1', '01'] }],
  ['EmailAddress', {}, { valid: ['ana@shop.example'] }],
  ['Hostname', {}, { valid: ['shop.example', 'ab--cd.example.com'], hostnameInvalid: ['my_host.example.com'] }],
  [
    'Uri',
    { allowRelative: false },
    {
      notUri: [
        'https://example.com/a b',
        'https://example.com:99999',
        'http:/example.com',
        'javascript:void(0)',
        'htp://example.com',
      ],
    },
  ],
  ['Uri', {}, { notUri: ['/about', 'hello', 'not a url'] }],
  ['Ip', {}, { notIpAddress: ['192.000.002.001', '[2001:db8::1]', 'c0.00.02.01'] }],
  ['Uuid', {}, { notUuid: ['3f2b8c1e-7a4d-4e9b-9c55-0d1e2f3a4b5c\n'] }],
  [
    'Isbn',
    {},
    { valid: ['097522980x', '978-0-14-143951-8', '0-14-143951-3', '978 0 14 143951 8'], notIsbn: ['4006381333931'] },
  ],
  ['CreditCard', {}, { valid: ['6200000000000005', '4242 4242 4242 4242', '4242-4242-4242-4242'] }],
  ['Date', {}, { dateInvalidDate: ['24-06-15', '2024-02-31'], dateInvalid: [null] }],
  ['Date', { format: 'd/m/Y' }, { dateInvalidDate: ['2024-12-31', '01/02/24'] }],
  ['IsJsonString', {}, { errorInvalidJson: ['007', '+1'] }],
  ['Timezone', {}, { valid: ['CET', 'Asia/Calcutta', 'US/Eastern'] }],
  ['IsInt', { locale: 'en' }, { valid: ['007', '+5'] }],
]);

const identical = { name: 'Identical', options: { token: 'password' } };

it('Identical does not fall back on its token when the sibling is absent', () => {
  expect(errorsOf(identical, 'password', { other: 'x' })).toEqual(['notSame']);
});

it('Identical compares filtered values', () => {
  const filters = ['StringTrim'];
  const filter = forms.createInputFilter({ password: { filters }, confirm: { filters, validators: [identical] } });
  expect(filter.validateSync({ password: 'secret ', confirm: 'secret ' }).valid).toBe(true);
});
