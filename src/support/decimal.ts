import { escapeRegExp } from './text.js';
import { asTyped } from './typed.js';
import { memoize } from './values.js';

/** One way to write a number, with the marks as `asTyped` leaves them. */
interface Style {
  readonly decimal: string;
  readonly group: string;
  /** Digits in each group but the last: 2 in India, 3 elsewhere. */
  readonly groupSize: number;
  readonly minusLast?: boolean;
}

function styleOf(locale: string, options: Intl.NumberFormatOptions): Style {
  const parts = new Intl.NumberFormat(locale, { ...options, minimumFractionDigits: 1 }).formatToParts(-123456789.5);
  const types = parts.map(({ type }) => type);
  const mark = (type: 'decimal' | 'group'): string => asTyped(parts[types.indexOf(type)]?.value ?? '') || ' ';
  return {
    decimal: mark('decimal'),
    group: mark('group'),
    groupSize: [...(parts.filter(({ type }) => type === 'integer').at(-2)?.value ?? '000')].length,
    minusLast: types.indexOf('minusSign') > types.indexOf('integer'),
  };
}

/** A locale may have other marks for its own digits than for 0 to 9, and others again for money. */
const stylesOf = memoize((locale): readonly [plain: Style, ...Style[]] => [
  styleOf(locale, { numberingSystem: 'latn' }),
  styleOf(locale, {}),
  styleOf(locale, { style: 'currency', currency: 'EUR', numberingSystem: 'latn' }),
  styleOf(locale, { style: 'currency', currency: 'EUR' }),
]);

/** The mark before the fraction, where a locale writes with the digits 0 to 9. */
export const decimalMark = (locale: string): string => stylesOf(locale)[0].decimal;

function isGrouped([first = '', ...rest]: string[], size: number): boolean {
  const last = rest.pop();
  if (last === undefined) return true;
  return /^[1-9]/.test(first) && first.length <= size && last.length === 3 && rest.every((g) => g.length === size);
}

function readStyle(typed: string, { decimal, group, groupSize, minusLast }: Style): string | undefined {
  const text = minusLast && typed.endsWith('-') ? `-${typed.slice(0, -1)}` : typed;
  const [whole = '', fraction, extra] = text.replace(/^[+-] ?/, '').split(decimal, 3);
  if (extra !== undefined || (fraction === undefined ? whole === '' : !/^\d+$/.test(fraction))) return undefined;
  const groups = whole.split(group);
  const digits = groups.join('');
  if (!/^\d*$/.test(digits) || !(isGrouped(groups, groupSize) || isGrouped(groups, 3))) return undefined;
  const exact = (digits.replace(/^0+/, '') || '0') + (fraction === undefined ? '' : `.${fraction}`);
  return text[0] === '-' && /[1-9]/.test(exact) ? `-${exact}` : exact;
}

function readAny(typed: string, styles: readonly Style[]): string | undefined {
  for (const style of styles) {
    const exact = readStyle(typed, style);
    if (exact !== undefined) return exact;
  }
  return undefined;
}

const USUAL_WITH_DOT = /^(?:0|[1-9]\d*)(?:\.\d+)?$/;
const USUAL_WITH_COMMA = /^(?:0|[1-9]\d*)(?:,\d+)?$/;

/** Reads a number as a locale writes it, to exact text with a dot: `1.234,50` gives `1234.50`. No exponent. */
export function readDecimal(text: string, locale: string): string | undefined {
  const styles = stylesOf(locale);
  const hasComma = styles[0].decimal === ',';
  if ((hasComma ? USUAL_WITH_COMMA : USUAL_WITH_DOT).test(text)) return hasComma ? text.replace(',', '.') : text;
  return readAny(asTyped(text), styles);
}

/** What other keyboards give. Spaces, apostrophes and the Arabic marks mean the same in every locale. */
const OTHER_STYLES: readonly Style[] = [
  { decimal: '\u066b', group: '\u066c', groupSize: 3 },
  ...['.', ','].flatMap((decimal) => [' ', "'"].map((group) => ({ decimal, group, groupSize: 3 }))),
];
/** Grouping that is misplaced counts too: `10,0000` is `10,000` with a zero added. */
const MAY_BE_GROUPING = /^[^1-9.,]*[1-9][^.,]*[.,]\d{3}0*$/;

/** As `readDecimal`, and takes the other decimal mark where it cannot be grouping: a keypad may have only that one. */
export function readTypedDecimal(text: string, locale: string): string | undefined {
  const exact = readDecimal(text, locale);
  if (exact !== undefined) return exact;
  const typed = asTyped(text);
  const isUnsure = MAY_BE_GROUPING.test(typed) && !typed.includes(decimalMark(locale));
  return isUnsure ? undefined : readAny(typed, OTHER_STYLES);
}

/** Makes a reader of amounts with the sign, code or name of one currency, and with brackets for a minus. */
export function amountReader(currency: string, locale: string): (typed: string) => string | undefined {
  const written = (['symbol', 'narrowSymbol', 'code', 'name'] as const).flatMap((currencyDisplay) => {
    const format = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay });
    // A name has plural forms.
    return [0, 1, 2, 5, 11, 100, 1e6].flatMap((amount) => format.formatToParts(amount));
  });
  const signs = new Set(written.filter(({ type }) => type === 'currency').map(({ value }) => asTyped(value)));
  const longestFirst = [...signs].filter(Boolean).sort((a, b) => b.length - a.length);
  const sign = `(?:${longestFirst.map(escapeRegExp).join('|')})`;
  const around = new RegExp(`(?<=^[(+-]? ?)${sign} ?| ?${sign}(?=[)-]?$)`, 'iu');
  // A currency may have marks of its own: the escudo's sign stands in place of the decimal one.
  const style = styleOf(locale, { style: 'currency', currency });
  return (typed) => {
    const amount = typed.replace(around, '').replace(/^\((.*)\)$/, '-$1');
    return readStyle(amount, style) ?? readTypedDecimal(amount, locale);
  };
}
