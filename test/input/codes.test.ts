import { getCountries, getExampleNumber } from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import { getAllCountries, getCountryByCode } from 'postal-code-checker';
import { expect, it } from 'vitest';
import { fails, forms, table, typed } from './read.js';

const checked = (name: string, options = {}) => ({ validators: [{ name, options }] });
const kept = (...texts: string[]) => texts.map((text): [string, string] => [text, text]);
const e164 = (country: string | null) => ({ lazySet: 'phoneE164', placeholders: { ':phoneE164Country': country } });
const postCode = (country: string) => ({ lazySet: 'postCode', placeholders: { ':postCodeCountry': country } });

it('takes every example number of libphonenumber-js, in national and international spelling', async () => {
  expect(getCountries().length).toBeGreaterThan(240);
  for (const country of getCountries()) {
    const example = getExampleNumber(country, examples) as any;
    const [national, international] = [example.formatNational(), example.formatInternational()];
    for (const text of [national, international]) {
      for (const options of [{ country }, { mobileCountries: [country] }]) {
        expect([options, await typed(checked('PhoneNumber', options), text)]).toEqual([options, text]);
      }
      expect(await typed(e164(country), text)).toBe(example.number);
    }
    expect(await typed({ lazySet: 'phone' }, international)).toBe(international);
  }
});

it('takes every example code of every country, with and without its separators, to one spelling', async () => {
  const codes = getAllCountries().flatMap(({ countryCode }) =>
    (getCountryByCode(countryCode)?.examplePostalCodes ?? []).map((code) => [countryCode, code]),
  );
  expect(codes.length).toBeGreaterThan(300);
  for (const [country, code] of codes) {
    const [full, bare] = await Promise.all(
      [code, code.replace(/[ -]/g, '').toLowerCase()].map((text) => typed(postCode(country), text)),
    );
    expect([country, code, typeof full, bare]).toEqual([country, code, 'string', full]);
  }
});

table([
  [
    checked('PhoneNumber'),
    [
      ...kept('020\u20117946\u20110123', '020–7946–0123', '+ 33 6 12 34 56 78', '\u202d+44 20 7946 0123\u202c'),
      ...kept('020 7946 0123 ext 45', '(202) 555-0143 x2', '202-555-0143, Ext. 45', '٠٥٠ ١٢٣ ٤٥٦٧'),
      [fails('notPhoneNumber'), '020 7946 0123 ext', '12 x 345678', '020 7946 0123 or 0124'],
    ],
  ],
  [
    checked('PhoneNumber', { mobileCountries: ['SK', 'LU', 'GB', 'CH'] }),
    [
      ...kept('0912 123 456', '+352 628 123 456', '07911 123456', '07700 900123'),
      [fails('phoneNumberNotMobile'), '+41 44 668 18 00', '+33 6 12 34 56 78'],
    ],
  ],
  [
    e164('GB'),
    [
      ['+442079460123', '020 7946 0123', '+44 (0)20 7946 0123', '0044 20 7946 0123', 'tel:+44-20-7946-0123'],
      ['+442079460123;ext=45', '020 7946 0123 ext 45', '+442079460123;ext=45'],
      ['+33612345678', '+ 33 6 12 34 56 78'],
      [fails('notPhoneNumber'), '020 7946 012', '+33 6 12 34'],
    ],
  ],
  [e164(null), [[fails('phoneNumberNotInternational'), '020 7946 0123']]],
  [
    checked('Iban'),
    [
      ...kept('OM04 0280 0000 1234 5678 901', 'NL91\u202fABNA\u202f0417\u202f1643\u202f00', 'NL91ABNA0417164300 '),
      [fails('notIban'), 'NL01 INGB 0001 3936 98'],
    ],
  ],
  [checked('Iban'), kept('PS92PALS000000000400123456702', 'PS82PALS00000000040012345670A')],
  [{ lazySet: 'iban' }, [['NL91ABNA0417164300', ' nl91 abna 0417 1643 00', 'IBAN: NL91-ABNA-0417-1643-00']]],
  [checked('Bic'), kept('DEUT DE FF\u200b ')],
  [checked('Isbn'), kept('978‐3‐16‐148410‐0')],
  [
    checked('CreditCard'),
    [
      ...kept('3056930009020004', '6205500000000000004', '2200000000000004', '6759649826438453', '4222222222222'),
      [fails('notCreditCard'), '3056930009020005', '9999999999999995'],
    ],
  ],
  ...Object.entries({
    PL: ['00-950', '00950'],
    IN: ['110001', '110 001'],
    LI: ['9498', '9498', 'FL-9498'],
    GB: ['SW1A 1AA', 'SW1A 1AA ', 'sw1a1aa', 'SW1A\u00a0 1AA'],
    JP: ['100-0001', '１００－０００１', '〒100ー0001'],
    US: ['20500-0003', '205000003', '20500 – 0003'],
    LV: ['LV-1050', '1050'],
  }).flatMap(([country, [stored, ...texts]]): any => [
    [postCode(country), [[stored, ...texts]]],
    [checked('PostCode', { country }), [...kept(...texts), [fails('notPostCode'), '12']]],
  ]),
]);

it.each([
  ['GB', '020 7946 0123', '', true],
  ['fr', '020 7946 0123', '', false],
  ['', '020 7946 0123', 'any', true],
  ['AR', '', 'C1070AAM', true],
  ['AR', '', 'SW1A 1AA', false],
])('with %j in a sibling, the phone %j and the code %j are valid: %j', (country, phone, code, valid) => {
  const filter = forms.createInputFilter({
    country: { required: false },
    phone: { required: false, ...checked('PhoneNumber', { countryField: 'country' }) },
    code: { required: false, lazySet: 'postCode', placeholders: { ':postCodeCountryField': 'country' } },
  });
  expect(filter.validateSync({ country, phone, code }).valid).toBe(valid);
});
