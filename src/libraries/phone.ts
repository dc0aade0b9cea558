import type { CountryCode, PhoneNumber } from 'libphonenumber-js/max';
import { memoize } from '../support/values.js';
import { once } from './once.js';
import tables from './tables.cjs';
import { isMobilePhone, phoneLocales } from './validator.js';

const phones = once(tables.phones);

export const phoneCountries = (): string[] => phones().getCountries();

export const isPhoneCountry = (code: string | null | undefined): code is CountryCode =>
  typeof code === 'string' && code.length === 2 && phones().isSupportedCountry(code);

/** People write 00 for the plus even in countries that dial out with other digits. */
function parse(number: string, defaultCountry: CountryCode | undefined): PhoneNumber | undefined {
  const dialled = phones().parsePhoneNumberFromString(number, { defaultCountry, extract: false });
  if (!number.startsWith('00') || dialled?.isValid()) return dialled;
  return phones().parsePhoneNumberFromString(`+${number.slice(2)}`, { extract: false });
}

/** Whether a number, as it is dialled in a country, is in the numbering plan of that country or another. */
export const isPhoneOf = (number: string, country: CountryCode): boolean => parse(number, country)?.isValid() ?? false;

/** A number in E.164, if it has a country code or is in the plan of the given country. */
export function toE164(number: string, country: CountryCode | undefined): string | undefined {
  const parsed = parse(number, country);
  if (parsed?.isValid()) return parsed.number;
  return number[0] === '+' ? number : undefined;
}

const localesOf = memoize((country) => phoneLocales().filter((locale) => locale.endsWith(country)));

/** Whether a number is a mobile one of a country. It is read as it is dialled `from` another, or else from there. */
export function isMobileOf(number: string, country: string, from: CountryCode | undefined): boolean {
  if (!isPhoneCountry(country)) return false;
  const parsed = parse(number, from ?? country);
  if (parsed?.countryCallingCode !== phones().getCountryCallingCode(country)) return false;
  // Territories that share their mobile ranges are given the largest one's name.
  parsed.country = country;
  const type = parsed.getType();
  if (type !== undefined) return type === 'MOBILE' || type === 'FIXED_LINE_OR_MOBILE';
  // These patterns are broader: they take in ranges opened since, and neighbours such as Guernsey for Britain.
  return parsed.isPossible() && isMobilePhone(number.replace(/^00/, '+'), localesOf(country));
}
