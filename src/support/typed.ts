// What keyboards, contact apps, word processors and PDFs do to structured text, undone. Free text is left alone.

const BEYOND_ASCII = /[^ -~]/;
/** Formatting marks, fillers, and the controls that are not white space. */
const INVISIBLE = /(?![\t-\r])[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu;
const WIDE = /[\uff01-\uff5e]/g;
/** The long vowel mark is what the hyphen key gives on a Japanese keyboard. */
const DASH = /[\p{Dash}\u2043]|(?<=\d)[\u30fc\uff70](?=\d)/gu;
const FOREIGN_DIGIT = /(?![0-9])\p{Nd}/gu;
const DIGIT = /\p{Nd}/u;
const FOREIGN_LETTER = /(?!\p{Script=Latin})\p{L}/u;

const digitValues = new Map<string, string>();

/** Unicode keeps the digits of each script in a row from zero to nine, and some rows adjoin. */
function asciiDigit(digit: string): string {
  const known = digitValues.get(digit);
  if (known !== undefined) return known;
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  const value = String((code - first) % 10);
  digitValues.set(digit, value);
  return value;
}

const withAsciiMarks = (text: string): string =>
  text
    .replace(WIDE, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u3002\uff61]/g, '.')
    .replace(/[\u2018\u2019\u02bc]/g, "'")
    .replace(/\p{Zs}/gu, ' ');

/** Trims, drops what is invisible, and gives spaces, dashes, apostrophes, wide forms and digits in ASCII. */
export function asTyped(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.trim();
  return withAsciiMarks(text.replace(INVISIBLE, '')).replace(FOREIGN_DIGIT, asciiDigit).replace(DASH, '-').trim();
}

/** Persian, the Indic scripts and emoji are spelt with joiners and selectors. */
const SPELLING = /(?<=(?![\p{Script=Latin}\0-\x7f])[\p{L}\p{M}\p{Emoji}])(?:\p{Join_Control}|\ufe0f)/uy;

function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, (mark, index: number) => {
    SPELLING.lastIndex = index;
    return SPELLING.test(text) ? mark : '';
  });
}

/** As `asTyped`, for an email address or a host. A name in another script keeps that script's digits. */
export function asAddress(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.trim();
  const plain = asTyped(text);
  return FOREIGN_LETTER.test(plain) ? withAsciiMarks(withoutInvisible(text)).replace(DASH, '-').trim() : plain;
}

/** The scheme and the host. A password before the host is not matched. */
const ORIGIN = /^(?:[^/／?#@]*[:：][/／]{2})?[^/／?#@]*(?:[/／]|(?=[?#])|$)/;

/** As `asAddress`, for a web address. A dash or a digit in its path names another page than the ASCII one. */
export function asUrl(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.trim();
  return withoutInvisible(text).trim().replace(ORIGIN, asAddress);
}

const COMPACT = /^[A-Z\d]{2,64}$/;
const PRINTED = /^[a-zA-Z\d][a-zA-Z\d -]{0,62}[a-zA-Z\d]$/;

/** A code that is printed in groups, in capitals and without its spaces and hyphens. Nothing for other text. */
export function compactCode(text: string): string | undefined {
  if (COMPACT.test(text)) return text;
  const typed = PRINTED.test(text) ? text : PRINTED.exec(asTyped(text))?.[0];
  return typed?.replace(/[ -]/g, '').toUpperCase();
}

const SHOWS = /[^\s\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/u;

/** Whether text has only white space, invisible marks, fillers and controls. */
export const showsNothing = (text: string): boolean => !SHOWS.test(text);
