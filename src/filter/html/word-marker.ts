import { BULLETS, type ListKind } from './lists.js';

/** A sign, a letter of a symbol font such as "o" or "Ø", or nothing, for a picture. */
const BULLET = /^[^\p{N}\p{Lo}]?$/u;
/** Of "2.1." only the last number is the item's own. */
const DIGITS = /^[([]?(?:\d{1,9}\.){0,8}(\d{1,9})[.)\]]?$/;
const LETTERS = /^[([]?([a-z]{1,15}|[A-Z]{1,15})[.)\]]$/;
const ROMAN = /^m{0,3}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})$/;
/** After "z" Word counts "aa", "bb". */
const ALPHABETIC = /^(.)\1*$/;

const NUMERALS: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

function romanNumber(letters: string): number {
  const values = [...letters].map((letter) => NUMERALS[letter] ?? 0);
  return values.reduce((sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value), 0);
}

const alphabeticNumber = (letters: string): number => 26 * (letters.length - 1) + letters.charCodeAt(0) - 96;

/**
 * The kind of list that the text before an item shows, or nothing for one that HTML lacks, such as "Article 1".
 * The item before it tells whether "i." is a letter or a numeral.
 */
export function kindOfMarker(marker: string, previous: ListKind | undefined): ListKind | undefined {
  if (BULLET.test(marker)) return BULLETS;
  const digits = DIGITS.exec(marker)?.[1];
  if (digits) return { name: 'ol', number: Number(digits) };
  const written = LETTERS.exec(marker)?.[1];
  if (!written) return undefined;

  const letters = written.toLowerCase();
  const kind = (type: string, number: number): ListKind => ({
    name: 'ol',
    type: letters === written ? type : type.toUpperCase(),
    number,
  });
  const roman = ROMAN.test(letters) ? [kind('i', romanNumber(letters))] : [];
  const alphabetic = ALPHABETIC.test(letters) ? [kind('a', alphabeticNumber(letters))] : [];
  const readings = [...roman, ...alphabetic].sort((a, b) => Number(a.number) - Number(b.number));
  const follows = ({ type, number }: ListKind): boolean =>
    type === previous?.type && number === Number(previous?.number) + 1;
  return readings.find(follows) ?? readings[0];
}
