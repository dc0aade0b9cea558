import { asTyped } from '../support/typed.js';
import { memoize, own } from '../support/values.js';
import { once } from './once.js';
import tables from './tables.cjs';
import { isPostalCode, postalLocales } from './validator.js';

const postCodes = once(tables.postCodes);

const examplesOf = memoize((country): readonly string[] =>
  country.length === 2 ? (postCodes().getCountryByCode(country)?.examplePostalCodes ?? []) : [],
);

export const postCodeCountries = once(() =>
  postCodes()
    .getAllCountries()
    .map(({ countryCode }) => countryCode)
    .filter((country) => examplesOf(country).length > 0),
);

const ANY_POST_CODE = /^[a-zA-Z\d][a-zA-Z\d -]{0,10}[a-zA-Z\d]$/;

/** A code in capitals, with single spaces, and without Japan's postal mark. Nothing if no country writes one so. */
export function tidyPostCode(text: string): string | undefined {
  const typed = ANY_POST_CODE.test(text) ? text : asTyped(text.replace('〒', ''));
  const spaced = typed.includes(' ') ? typed.replace(/ +/g, ' ').replace(/ ?- ?/g, '-') : typed;
  return ANY_POST_CODE.test(spaced) ? spaced.toUpperCase() : undefined;
}

/** The letters that are written before a code, where they are not the country's own two. */
const PREFIXES: Readonly<Record<string, string>> = { AT: 'A', BE: 'B', DE: 'D', FR: 'F', LI: 'FL', LU: 'L', SV: 'CP' };

const compact = (code: string): string => code.replace(/[ -]/g, '');

/** Puts the separators of an example into a code that has none. */
function laidOut(characters: string, example: string): string {
  let next = 0;
  return example.replace(/[^ -]/g, () => characters.charAt(next++));
}

/** A tidy code as its country's post office writes it. Nothing if it is none of theirs. */
export function spellPostCode(code: string, country: string): string | undefined {
  const examples = examplesOf(country);
  const prefix = own(PREFIXES, country) ?? country;
  const typed = compact(code);
  const bare = typed.replace(new RegExp(`^(?:${country}|${prefix})(?=\\d)`), '');
  for (const characters of new Set([typed, bare, prefix + bare])) {
    const alike = examples.filter((example) => compact(example).length === characters.length);
    const spellings = [...alike.map((example) => laidOut(characters, example)), characters];
    const spelling = spellings.find((each) => postCodes().validatePostalCode(country, each));
    if (spelling !== undefined) return spelling;
  }
  return undefined;
}

/** The short way, which also knows retired codes. It takes half a British code for a whole one. */
function fitsOlderTable(code: string, country: string): boolean {
  const known = postalLocales().find((each) => each === country);
  return known !== undefined && (known !== 'GB' || /\d[A-Z]{2}$/.test(code)) && isPostalCode(code, known);
}

/** Whether text is a postal code of a country. For a country that has none or is unknown, any code is. */
export function isPostCode(text: string, country: string | undefined): boolean {
  const code = tidyPostCode(text);
  if (code === undefined) return false;
  if (country === undefined || fitsOlderTable(code, country) || examplesOf(country).length === 0) return true;
  return spellPostCode(code, country) !== undefined;
}
