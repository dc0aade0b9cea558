import { table } from './run.js';

const zeros = '0'.repeat(1500);

table([
  [
    'Between',
    { min: -1, max: 10 },
    {
      valid: [-1, 0, 10, '10.000', '+3', '1e1', '-1.0', `10.${zeros}`],
      notBetween: [10.5, '-1.01', '10.00000000000000000001', '-1.00000000000000000001', `10.${zeros}1`],
      valueNotNumeric: ['', ' 5', '0x5', 'Infinity', '1e999', true, [5], null],
    },
  ],
  [
    'Between',
    { min: 0, max: 1, inclusive: false },
    { valid: [0.5, '1e-400', '0.99999999999999999999'], notBetweenStrict: [0, '-0', '-0.0', '1.0', '-1e-400'] },
  ],
  [
    'Between',
    { min: '0.10', max: '9007199254740992' },
    { valid: [0.1, '9007199254740992'], notBetween: ['9007199254740993'] },
  ],
  [
    'Between',
    { min: '09:00', max: '17:30' },
    { valid: ['09:00:00', '17:30'], notBetween: ['17:30:01', '25:00', '2030-01-01', 12] },
  ],
  ['GreaterThan', { min: 5 }, { valid: [6, '5.1'], notGreaterThan: [5, '5', '', null, '2030-01-01'] }],
  [
    'GreaterThan',
    { min: 1, inclusive: true },
    { valid: [1, `0.${zeros}1e1501`], notGreaterThanInclusive: [0.99, true] },
  ],
  [
    'GreaterThan',
    { min: '2030-06-01' },
    {
      valid: ['2030-06-02', '2030-06-01T00:01', '2030-07', new Date('2031-01-01')],
      notGreaterThan: ['2030-06-01', '2030-06-31', 'soon', 3000],
    },
  ],
  ['LessThan', { max: 0 }, { valid: [-1, '-.5'], notLessThan: [0, false, null] }],
  [
    'LessThan',
    { max: '2026-W53', inclusive: true },
    {
      valid: ['2026-W53', '2026-W01', '2026-12-28'],
      notLessThanInclusive: ['2027-W01', '2025-W53', '2026-W00', '2026-12-29'],
    },
  ],
  [
    'Step',
    { step: 0.1 },
    { valid: [0.3, '0.7', -1.1, 1e21, '3e-1'], stepInvalid: [0.35, 0.1 + 0.2, 1e-7], typeInvalid: ['', '0,1', null] },
  ],
  ['Step', { step: '0.25', baseValue: 0.1 }, { valid: [0.35, '-0.15'], stepInvalid: [0.25] }],
  [
    'Step',
    { step: 2, baseValue: -2 },
    { valid: [Number.MAX_SAFE_INTEGER - 1], stepInvalid: [Number.MAX_SAFE_INTEGER] },
  ],
  [
    'IsInt',
    {},
    {
      valid: [0, -3, '12', '9007199254740991'],
      notInt: ['', '1,000', '1.0', '1e3', ' 1', '9007199254740992', 1.5, 2 ** 53],
      intInvalid: [true, null, [1]],
    },
  ],
  ['IsInt', { locale: 'fr' }, { valid: ['1 000', '1\u202f000', 1000], notInt: ['1,0', '10 00'] }],
  ['IsInt', { locale: 'en-IN' }, { valid: ['12,34,567'], notInt: ['1,2,3'] }],
  [
    'IsFloat',
    {},
    {
      valid: [1.5, '1.5', '-.5', '2E-3', '7'],
      notFloat: ['', '1,000.5', '1e999', '1.5 ', 'e3'],
      floatInvalid: [false, {}],
    },
  ],
  [
    'IsFloat',
    { locale: 'de' },
    { valid: [1.5, '-1.000,5', ',5', '1,5e3'], notFloat: ['1.5', 'e3', '1e2e3', '1,5e999'] },
  ],
  [
    'Decimal',
    {},
    { valid: ['123456789012345678901234567890.5', '-.5', 1e-7], notDecimal: ['', '1e3', '1,5', '1.', '.', true] },
  ],
  [
    'Decimal',
    { precision: 5, scale: 2 },
    {
      valid: ['999.99', '-0999.990', 0.5, '100'],
      decimalTooManyPlaces: ['1.001', 1e-7],
      decimalTooManyDigits: ['1000', '-1000.5', 1e21],
    },
  ],
  [
    'Decimal',
    { scale: 2, locale: 'de' },
    { valid: ['1.234,56'], notDecimal: ['1.23,4'], decimalTooManyPlaces: ['1,234'] },
  ],
]);
