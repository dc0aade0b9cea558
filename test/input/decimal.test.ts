import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fails, formWith, outcomeOf, table } from './read.js';

const LOCALES = `af am ar ar-EG ar-MA ar-SA ar-DZ as az be bg bn bs ca ckb cs cy da de de-AT de-CH de-LI dz el en en-150
  en-CH en-IN en-ZA es es-419 es-CL es-MX et eu fa fa-AF ff-Adlm fi fil fr fr-CA fr-CH fr-LU fy gl gsw gu he hi
  hi-u-nu-deva hr hu hy id is it it-CH ja ka kk km kn ko ks lo lt lv mk ml mn mr ms my nb ne nl pa pl ps pt pt-CV pt-PT
  rm ro ru sat sd si sk sl sq sr sv sw ta te th th-u-nu-thai tr uk ur ur-IN uz vi zh zh-u-nu-fullwide zu`.split(/\s+/);

const amounts = fc
  .sample(fc.tuple(fc.boolean(), fc.stringMatching(/^[1-9]\d{0,17}$/), fc.stringMatching(/^\d{0,4}$/)), {
    seed: 14,
    numRuns: 20,
  })
  .map(([isNegative, whole, fraction]) => (isNegative ? '-' : '') + whole + (fraction && `.${fraction}`))
  .concat('0', '0.500', '1.234', '1234', '12345', '-1234.50');

/** Each amount that a field does not read back from what Intl writes for it. */
function misread(locale: string, options: object, write: (options: object, amount: any) => string) {
  const form = formWith({ type: 'decimal', options }, { locale });
  return amounts.flatMap((amount) => {
    const places = amount.split('.')[1]?.length ?? 0;
    const x = write({ minimumFractionDigits: places, maximumFractionDigits: places }, amount);
    form.setData(new URLSearchParams({ x }));
    return form.isValid() && form.getData().x === amount ? [] : [x];
  });
}

it.each(LOCALES)('reads back the numbers and amounts that Intl writes in %s', (locale) => {
  expect(Intl.NumberFormat.supportedLocalesOf(locale)).toHaveLength(1);
  const intl = (options: object) => new Intl.NumberFormat(locale, options);
  const money = { style: 'currency', currency: 'EUR' };
  const withoutSign = (places: object, amount: any) =>
    intl({ ...money, ...places })
      .formatToParts(amount)
      .map(({ type, value }) => (type === 'currency' ? '' : value))
      .join('');
  expect([
    ...[{}, { numberingSystem: 'latn' }, { useGrouping: false }].flatMap((style) =>
      misread(locale, {}, (places, amount) => intl({ ...style, ...places }).format(amount)),
    ),
    ...misread(locale, {}, withoutSign),
    ...misread(locale, {}, (_, x) => formWith({ type: 'decimal' }, { locale }).bind({ x }).get('x').value),
    ...[{}, { currencyDisplay: 'code' }, { currencySign: 'accounting' }].flatMap((style) =>
      misread(locale, { currency: 'EUR' }, (places, amount) => intl({ ...money, ...style, ...places }).format(amount)),
    ),
  ]).toEqual([]);
});

const decimal = { type: 'decimal' };

table([
  [decimal, [['12.5', '١٢٫٥', '12.5']], 'ar-EG'],
  [decimal, [['12.5', '১২.৫']], 'bn'],
  [decimal, [['1234.50', '1.234,50', '1 234,50']], 'de-AT'],
  [
    decimal,
    [
      ['12.50', '12,50', '١٢٫٥٠'],
      ['12500', '12,500', '12 500', '12’500'],
      ['52.520008', '52,520008'],
      ['0.500', '0,500', ',500'],
      [fails('notNumber'), '1234,567', '10,0000', '1,23,4', '12 50', '12.50-', '$12', '12%', '(12)', '1-2'],
    ],
  ],
  [
    decimal,
    [
      ['12.50', '12.50'],
      ['12500', '12.500'],
    ],
    'de',
  ],
  [decimal, [[fails('notNumber'), '12.500']], 'fr'],
  // This locale swaps its marks for money, so only the sign tells which is meant.
  [
    { type: 'decimal', options: { currency: 'EUR' } },
    [
      ['1.234', '1,234', '€1.234'],
      ['1234', '1.234', '€1,234'],
      ['1234.50', '1.234,50', '1,234.50'],
    ],
    'en-NL',
  ],
  [
    { type: 'decimal', options: { currency: 'GBP', scale: 2 } },
    [
      ['-1234.50', '-£1,234.5', '£-1234.50', '(£1,234.50)', '-1234.5 gbp', '-1,234.50 British pounds'],
      [fails('notNumber'), '$12', '1£2', '£'],
    ],
  ],
  [{ type: 'decimal', options: { currency: 'CVE' } }, [['12345.50', '12 345$50']], 'pt-CV'],
  [
    { filters: ['NumberParse'] },
    [
      [12.5, '১২.৫'],
      ['12,5', '12,5'],
    ],
  ],
]);

it('shows how to write a number that could be two', async () => {
  const result = await formWith(decimal, { locale: 'fr' }).setData('x=12.500').validate();
  expect([outcomeOf(result), result.errors[0].message]).toEqual([fails('notNumber'), expect.stringMatching(/1234,56/)]);
});

it.each([
  [decimal, undefined],
  [{ ...decimal, attributes: { min: -5 } }, undefined],
  [{ lazySet: 'money', placeholders: { ':moneyMin': null } }, undefined],
  [{ lazySet: 'quantity', placeholders: { ':quantityMin': -5 } }, undefined],
  [{ ...decimal, validators: [{ name: 'GreaterThan', options: { min: 0 } }] }, 'decimal'],
  [{ ...decimal, attributes: { inputmode: 'decimal' } }, 'decimal'],
])('%j asks for the keypad %s', (spec, inputmode) => {
  expect(formWith(spec).get('x').attributes.inputmode).toBe(inputmode);
});
