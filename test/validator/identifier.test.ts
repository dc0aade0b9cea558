import { expect, it } from 'vitest';
import { errorsOf, table } from './run.js';

const V4 = '9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d';

table([
  ['Uuid', {}, { valid: [V4, V4.toUpperCase()], notUuid: [V4.replaceAll('-', ''), V4.replace('-4b', '-0b'), null] }],
  ['Uuid', { version: 7 }, { valid: [V4.replace('-4b', '-7b')], notUuid: [V4] }],
  ['Isbn', {}, { valid: ['978-3-16-148410-0', '080442957X'], notIsbn: ['9783161484101', '0804429570', 9783161484100] }],
  [
    'Ean',
    {},
    { valid: ['5901234123457', '5 901234 123457', '96385074'], notEan: ['5901234123458', '590123412345', ''] },
  ],
  [
    'Iban',
    {},
    {
      valid: ['CH93 0076 2011 6238 5295 7', 'at611904300234573201'],
      notIban: ['CH9400762011623852957', 'CH93\n00762011623852957'],
    },
  ],
  ['Iban', { countries: ['AT'] }, { valid: ['at611904300234573201'], notIban: ['CH9300762011623852957'] }],
  ['Bic', {}, { valid: ['DEUTDEFF', 'deutdeff500'], notBic: ['DEUTZZFF', 'DEUTDEF', 'DEUTDEFF5'] }],
  [
    'CreditCard',
    {},
    {
      valid: ['5105 1051 0510 5100', '2223003122003222', '371449635398431'],
      notCreditCard: ['5105105105105101', '5108', '510000000008', '0000000000000000'],
    },
  ],
  ['CountryCode', {}, { valid: ['PT', 'JP'], notCountryCode: ['pt', 'UK', 'PRT', 'ß', null] }],
  ['PostCode', { country: 'GB' }, { valid: ['EC1A 1BB', 'ec1a1bb'], notPostCode: ['12345', '', 'EC1A', 'EC1A\n1BB'] }],
  ['PostCode', { country: 'IE' }, { valid: ['D02 X285', 'd02x285'], notPostCode: ['D02'] }],
  ['PostCode', { country: 'JP' }, { valid: ['100-0001', '1000001'], notPostCode: ['100001'] }],
  ['PostCode', { country: 'LT' }, { valid: ['LT-01100', '01100'], notPostCode: ['LV-01100'] }],
  ['PostCode', { country: 'LV' }, { valid: ['LV-1050', '1050'], notPostCode: ['105'] }],
  ['PostCode', { country: 'DE' }, { valid: ['01067'], notPostCode: ['1067', 10115] }],
  [
    'PhoneNumber',
    {},
    {
      valid: [
        '020 7946 0958',
        '+44 (0)20 7946 0958',
        '(202) 555-0143',
        '+1 202.555.0143',
        '030/1234567',
        '(+351) 912 345 678',
      ],
      notPhoneNumber: [
        '12345',
        '+0 123 456 789',
        '1234567890123456',
        '202 555 0143 x',
        '(202 555 0143',
        '20+25550143',
        2025550143,
      ],
    },
  ],
  [
    'PhoneNumber',
    { international: true },
    { valid: ['+442079460958'], phoneNumberNotInternational: ['020 7946 0958'] },
  ],
  [
    'PhoneNumber',
    { mobileCountries: ['GB'] },
    {
      valid: ['07400 123456', '+44 (0)7400 123456', '0044 7400 123456'],
      phoneNumberNotMobile: ['020 7946 0958', '+1 202 555 0143'],
    },
  ],
]);

it.each([
  ['NL', '1012 AB', []],
  ['nl', '10115', ['notPostCode']],
  ['DE', '10115', []],
  ['AR', 'C1002', []],
  ['AR', '<b>', ['notPostCode']],
  ['constructor', '10115', []],
  [null, '10115', []],
])('PostCode in the country %j: %j gives %j', (country, code, keys) => {
  expect(errorsOf({ name: 'PostCode', options: { countryField: 'country' } }, code, { country })).toEqual(keys);
});
