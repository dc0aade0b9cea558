import * as z from 'zod';
import { isCountryCode, isMobilePhone, isPostalCode, phoneLocales, postalLocales } from '../libraries/validator.js';
import { issue } from '../support/issue.js';
import { own } from '../support/values.js';
import { defineValidator } from './define.js';
import { fieldName, flag, oneOf, schemaFor, textCheck } from './parts.js';

const TWO_CAPITALS = /^[A-Z]{2}$/;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const isCountry = (text: string): boolean => TWO_CAPITALS.test(text) && isCountryCode(text);

export const CountryCode = defineValidator({
  messages: ['notCountryCode'],
  constraints: () => ({ pattern: '[A-Z]{2}' }),
  jsonSchema: (_, type) =>
    schemaFor('string', type, { enum: LETTERS.flatMap((a) => LETTERS.map((b) => a + b)).filter(isCountry) }),
  create: () => textCheck('notCountryCode', isCountry),
});

const ANY_POST_CODE = /^[a-zA-Z\d][a-zA-Z\d -]{0,10}[a-zA-Z\d]$/;

/** The library demands separators and prefixes that people leave out, and takes half a British code for a whole one. */
const IN_FULL: Readonly<Record<string, (code: string) => string>> = {
  GB: (code) => (/\d[A-Z]{2}$/.test(code) ? code : ''),
  IE: (code) => code.replace(/^(\w{3})(\w{4})$/, '$1 $2'),
  JP: (code) => code.replace(/^(\d{3})(\d{4})$/, '$1-$2'),
  LT: (code) => code.replace(/^(?=\d)/, 'LT-'),
  LV: (code) => code.replace(/^(?=\d)/, 'LV-'),
};

function isPostCode(value: unknown, country: unknown): boolean {
  if (typeof value !== 'string' || !ANY_POST_CODE.test(value)) return false;
  const known = typeof country === 'string' && postalLocales().find((code) => code === country.toUpperCase());
  const code = value.toUpperCase();
  return !known || isPostalCode(IN_FULL[known]?.(code) ?? code, known);
}

export const PostCode = defineValidator({
  options: z
    .strictObject({ country: z.lazy(() => oneOf(postalLocales())).optional(), countryField: fieldName.optional() })
    .refine(
      ({ country, countryField }) => (country === undefined) !== (countryField === undefined),
      'Give either "country" or "countryField"',
    ),
  messages: ['notPostCode'],
  fields: ({ countryField }) => (countryField === undefined ? [] : [countryField]),
  create:
    ({ country, countryField = '' }) =>
    (value, { data }) =>
      isPostCode(value, country ?? own(data, countryField)) ? undefined : issue('notPostCode'),
});

const PHONE_LAYOUT = /^(?:\+?(?:\d[\d ./-]*)?\(\d+\)|\(\+\d+\)|\+?\d)[\d ./-]*\d$/;
const PHONE_DIGITS = /^(?:\+[1-9]\d{6,14}|\d{6,15})$/;
const countryOf = (locale: string): string => locale.slice(-2);

export const PhoneNumber = defineValidator({
  options: z.strictObject({
    international: flag(false),
    mobileCountries: z
      .array(z.lazy(() => oneOf([...new Set(phoneLocales().map(countryOf))])))
      .min(1)
      .optional(),
  }),
  messages: ['notPhoneNumber', 'phoneNumberNotInternational', 'phoneNumberNotMobile'],
  create({ international, mobileCountries }) {
    const locales = mobileCountries && phoneLocales().filter((locale) => mobileCountries.includes(countryOf(locale)));
    return (value) => {
      if (typeof value !== 'string' || value.length > 40 || !PHONE_LAYOUT.test(value)) return issue('notPhoneNumber');
      // The zero in "+44 (0)20" is dialled only without the country code.
      const number = value.replace(/(?<=^\+.*)\(0\)|[ ()./-]/g, '');
      if (!PHONE_DIGITS.test(number)) return issue('notPhoneNumber');
      if (international && number[0] !== '+') return issue('phoneNumberNotInternational');
      if (locales && !isMobilePhone(number.replace(/^00/, '+'), locales)) {
        return issue('phoneNumberNotMobile', { countries: mobileCountries });
      }
    };
  },
});
