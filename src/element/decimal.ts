import * as z from 'zod';
import type { Author } from '../request/submission.js';
import { amountReader, decimalMark, readDecimal, readTypedDecimal } from '../support/decimal.js';
import { refuse } from '../support/issue.js';
import { MAX_DIGITS, plainDecimal, readNumber } from '../support/number.js';
import { asTyped } from '../support/typed.js';
import { memoize } from '../support/values.js';
import { affixOptions, defineKind } from './kind.js';
import { rangeChecks, TOO_LONG } from './number.js';
import { formatText } from './stored.js';

/** The places after the dot of exact decimal text. */
function placesOf(exact: string): number {
  const point = exact.indexOf('.');
  return point < 0 ? 0 : exact.length - point - 1;
}

function padded(exact: string, scale: number): string {
  const places = placesOf(exact);
  return places >= scale ? exact : exact + (places === 0 ? '.' : '') + '0'.repeat(scale - places);
}

function formatDecimal(value: unknown, locale: string, scale = 0): string {
  const text = formatText(value);
  return readNumber(text) === undefined ? text : padded(plainDecimal(text), scale).replace('.', decimalMark(locale));
}

function toScale(exact: string, scale: number): unknown {
  const surplus = placesOf(exact) - scale;
  if (surplus <= 0) return padded(exact, scale);
  if (/[1-9]/.test(exact.slice(-surplus))) return refuse('tooManyDecimals', { scale });
  return exact.slice(0, scale === 0 ? -surplus - 1 : -surplus);
}

const WITH_DOT = /^-?\d+\.\d+$/;

/** In German, "1.500" from a person is a thousand times what it is from a program. If it could be either, it is neither. */
function readAsWritten(text: string, locale: string, author: Author): string | undefined {
  const typed = readTypedDecimal(text, locale);
  if (typed === text || author === 'person' || !WITH_DOT.test(text)) return typed;
  const plain = readDecimal(text, 'en');
  return author === 'either' && typed !== undefined && typed !== plain ? undefined : plain;
}

const options = {
  ...affixOptions,
  scale: z.int().min(0).optional(),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'expected an ISO 4217 code, such as "EUR"')
    .optional(),
};

export const decimalKind = defineKind(options, ({ scale, currency }, attributes) => {
  const readerFor = currency === undefined ? undefined : memoize((locale) => amountReader(currency, locale));
  return {
    // A number input would read the text in the browser's locale, not the form's.
    control: 'text',
    takes: 'text',
    attributes: { inputmode: 'decimal' },
    convert(value, { run: { valueLocale, author } }) {
      const text = typeof value === 'string' ? asTyped(value) : formatDecimal(value, valueLocale);
      if (text.length > MAX_DIGITS) return TOO_LONG;
      // Bare digits that were refused as ambiguous get no second reading.
      const asAmount = readerFor && !WITH_DOT.test(text) ? readerFor(valueLocale) : undefined;
      const exact = readAsWritten(text, valueLocale, author) ?? asAmount?.(text);
      if (exact === undefined) return refuse('notNumber', { example: formatDecimal('1234.56', valueLocale) });
      return scale === undefined ? exact : toScale(exact, scale);
    },
    format: (value, locale) => formatDecimal(value, locale, scale),
    checks: rangeChecks(attributes),
    jsonType: 'string',
    jsonSchema: { pattern: `^-?\\d+${scale === 0 ? '' : `(\\.\\d{1,${scale ?? ''}})?`}$` },
  };
});
