import { asTyped } from '../support/typed.js';
import { memoize, own } from '../support/values.js';
import { once } from './once.js';
import tables from './tables.cjs';
import { isPostalCode, postalLocales } from './validator.js';

const postCodes = once(tables.postCodes);

/** The letters that are written before a code, where they are not the country's own two. */
const PREFIXES: Readonly<Record<string, string>> = { AT: 'A', BE: 'B', DE: 'D', FR: 'F', LI: 'FL', LU: 'L', SV: 'CP' };

const compact = (code: string): string => code.replace(/[ -]/g, '');

/** How a country writes its codes. It has no patterns if it has no codes, or is unknown. */
const formatOf = memoize((country) => {
  const { postalCodePatterns = [], examplePostalCodes = [] } = postCodes().getCountryByCode(country) ?? {};
  const prefix = own(PREFIXES, country) ?? country;
  return {
    prefix,
    anyPrefix: new RegExp(`^(?:${country}|${prefix})(?=\\d)`),
    patterns: postalCodePatterns.map((literal) => new RegExp(literal.slice(1, -1))),
    layouts: examplePostalCodes.map((example) => ({ length: compact(example).length, example })),
  };
});

const hasCodes = (country: string): boolean => /^[A-Z]{2}$/.test(country) && formatOf(country).patterns.length > 0;

export const postCodeCountries = once(() =>
  postCodes()
    .getAllCountries()
    .map(({ countryCode }) => countryCode)
    .filter(hasCodes),
);

const ANY_POST_CODE = /^[a-zA-Z\d][a-zA-Z\d -]{0,10}[a-zA-Z\d]$/;
const TIDY = /^[A-Z\d]{2,6}(?:[ -][A-Z\d]{1,5})?$/;

/** A code in capitals, with single spaces, and without Japan's postal mark. Nothing if no country writes one so. */
export function tidyPostCode(text: string): string | undefined {
  if (TIDY.test(text)) return text;
  const code = asTyped(text.replace('〒', '')).replace(/ +/g, ' ').replace(/ ?- ?/g, '-');
  return ANY_POST_CODE.test(code) ? code.toUpperCase() : undefined;
}

/** Puts the separators of an example into a code that has none. */
function laidOut(characters: string, example: string): string {
  let next = 0;
  let code = '';
  for (const place of example) code += place === ' ' || place === '-' ? place : characters.charAt(next++);
  return code;
}

/** A tidy code as its country's post office writes it. Nothing if it is none of theirs. */
export function spellPostCode(code: string, country: string): string | undefined {
  const { prefix, anyPrefix, patterns, layouts } = formatOf(country);
  const fits = (spelling: string): boolean => patterns.some((pattern) => pattern.test(spelling));
  function spell(characters: string): string | undefined {
    for (const { length, example } of layouts) {
      const spelling = length === characters.length && laidOut(characters, example);
      if (spelling && fits(spelling)) return spelling;
    }
    return fits(characters) ? characters : undefined;
  }
  const typed = compact(code);
  const bare = typed.replace(anyPrefix, '');
  return spell(typed) ?? spell(bare) ?? spell(prefix + bare);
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
  if (country === undefined || fitsOlderTable(code, country) || !hasCodes(country)) return true;
  return spellPostCode(code, country) !== undefined;
}
