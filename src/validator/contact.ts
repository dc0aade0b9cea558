import * as z from 'zod';
import { oneOf } from '../filter/options.js';
import { isMobileOf, isPhoneCountry, isPhoneOf, phoneCountries } from '../libraries/phone.js';
import { isPostCode, postCodeCountries } from '../libraries/post-code.js';
import { isCountryCode } from '../libraries/validator.js';
import { issue } from '../support/issue.js';
import { readPhone } from '../support/phone.js';
import type { Scope } from '../support/rule.js';
import { own } from '../support/values.js';
import { defineValidator } from './define.js';
import { fieldName, flag, schemaFor, textCheck } from './parts.js';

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

/** `null` is for a placeholder that an application has not set. */
const countryShape = (known: () => readonly string[]) => ({
  country: oneOf(known).nullish(),
  countryField: fieldName.nullish(),
});

type Place = { readonly [Option in 'country' | 'countryField']?: string | null | undefined };

const ONE_PLACE = 'Give either "country" or "countryField"';
const hasOnePlace = ({ country, countryField }: Place): boolean => !(country && countryField);
const siblingsOf = ({ countryField }: Place): string[] => (countryField ? [countryField] : []);

function countryOf({ country, countryField }: Place, scope: Scope): string | undefined {
  const code = countryField ? own(scope.data, countryField) : country;
  return typeof code === 'string' ? code.toUpperCase() : undefined;
}

export const PostCode = defineValidator({
  options: z
    .strictObject(countryShape(postCodeCountries))
    .refine(hasOnePlace, ONE_PLACE)
    .refine(({ country, countryField }) => country !== undefined || countryField !== undefined, ONE_PLACE),
  messages: ['notPostCode'],
  fields: siblingsOf,
  create: (place) => (value, scope) =>
    typeof value === 'string' && isPostCode(value, countryOf(place, scope)) ? undefined : issue('notPostCode'),
});

/** All that can be said of a number without its country. */
const PHONE_DIGITS = /^(?:\+[1-9]\d{6,14}|\d{6,15})$/;
// Accepts the usual number without taking it apart, and never decides a refusal.
const USUAL_PHONE = /^(?:\+[1-9](?:[ .-]?\d){6,14}|\d(?:[ .-]?\d){5,14}|\(\d{2,5}\)(?:[ .-]?\d){4,10})$/;

export const PhoneNumber = defineValidator({
  options: z
    .strictObject({
      ...countryShape(phoneCountries),
      international: flag(false),
      mobileCountries: z.array(oneOf(phoneCountries)).min(1).optional(),
    })
    .refine(hasOnePlace, ONE_PLACE),
  messages: ['notPhoneNumber', 'phoneNumberNotInternational', 'phoneNumberNotMobile'],
  fields: (options) => siblingsOf(options),
  create({ international, mobileCountries, ...place }) {
    const checksOnlyLayout = !place.country && !place.countryField && !mobileCountries;
    return (value, scope) => {
      if (typeof value !== 'string') return issue('notPhoneNumber');
      if (checksOnlyLayout && USUAL_PHONE.test(value) && (!international || value[0] === '+')) return undefined;
      const number = readPhone(value)?.number;
      if (number === undefined) return issue('notPhoneNumber');
      const named = countryOf(place, scope);
      const country = isPhoneCountry(named) ? named : undefined;
      const isMobile = mobileCountries?.some((each) => isMobileOf(number, each, country));
      const isNumber = country ? isPhoneOf(number, country) : isMobile || PHONE_DIGITS.test(number);
      if (!isNumber) return issue('notPhoneNumber');
      if (international && number[0] !== '+') return issue('phoneNumberNotInternational');
      if (isMobile === false) return issue('phoneNumberNotMobile', { countries: mobileCountries });
    };
  },
});
