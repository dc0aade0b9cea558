import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import type { Attributes } from '../input-filter/plan/spec.js';
import type { Author } from '../request/submission.js';
import { refuse } from '../support/issue.js';
import { compareNumbers, MAX_DIGITS, numberMarks, plainDecimal, readDecimal, readNumber } from '../support/number.js';
import { asTyped } from '../support/text.js';
import type { ValidatorSpec } from '../validator/define.js';
import { checkOrder, defineKind, numberAttribute } from './kind.js';
import { formatText } from './stored.js';

function rangeChecks(attributes: Attributes): ValidatorSpec[] {
  const [min, max, step] = ['min', 'max', 'step'].map((name) => numberAttribute(attributes, name));
  checkOrder(min, max);
  const checks: ValidatorSpec[] = [];
  if (min !== undefined) checks.push({ name: 'GreaterThan', options: { min, inclusive: true } });
  if (max !== undefined) checks.push({ name: 'LessThan', options: { max, inclusive: true } });
  if (step !== undefined) checks.push({ name: 'Step', options: { step, baseValue: min ?? 0 } });
  return checks;
}

const NOT_NUMBER = refuse('notNumber', { example: '12.5' });
const TOO_LONG = refuse('numberTooLong');

function toNumber(value: unknown): unknown {
  const number = readNumber(value) ?? (typeof value === 'string' ? readNumber(asTyped(value)) : undefined);
  if (number === undefined) return NOT_NUMBER;
  // Adding zero turns -0 into 0.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? TOO_LONG : number + 0;
}

/** One spelling for `7`, `'7.0'` and `7n`, with every digit of a value that a `number` would round. */
function formatNumber(value: unknown): string {
  const text = formatText(value);
  const number = typeof value === 'number' ? undefined : readNumber(text);
  if (number === undefined) return text;
  return compareNumbers(number, text) === 0 ? formatText(number) : plainDecimal(text);
}

function numberType(control: string, own: Attributes, attributes: Attributes): FieldType {
  return {
    control,
    takes: 'text',
    convert: toNumber,
    format: formatNumber,
    attributes: own,
    checks: rangeChecks({ ...own, ...attributes }),
    constrains: control === 'number' ? ['min', 'max', 'step'] : [],
    jsonType: 'number',
  };
}

/** The value that a browser gives a slider that has none. */
function midpoint(attributes: Attributes): string {
  const [min = 0, max = 100, step] = ['min', 'max', 'step'].map((name) => numberAttribute(attributes, name));
  const half = (max - min) / 2;
  return String(Number((min + (step === undefined ? half : Math.round(half / step) * step)).toPrecision(15)));
}

const SLIDER = { min: 0, max: 100, step: 1 };

function formatDecimal(value: unknown, locale: string): string {
  const text = formatText(value);
  return readNumber(text) === undefined ? text : plainDecimal(text).replace('.', numberMarks(locale).decimal);
}

const WITH_DOT = /^-?\d+\.\d+$/;

/** In German, "1.500" from a person is a thousand times what it is from a program. If it could be either, it is neither. */
function readAsWritten(text: string, locale: string, author: Author): string | undefined {
  const typed = readDecimal(text, locale);
  if (author === 'person' || !WITH_DOT.test(text)) return typed;
  const plain = readDecimal(text, 'en');
  return author === 'either' && typed !== undefined && typed !== plain ? undefined : plain;
}

export const numberKinds = {
  number: defineKind({}, (_, attributes) => numberType('number', {}, attributes)),
  range: defineKind({}, (_, attributes) => ({
    ...numberType('range', SLIDER, attributes),
    resting: midpoint({ ...SLIDER, ...attributes }),
  })),
  decimal: defineKind({ scale: z.int().min(0).optional() }, ({ scale }, attributes) => ({
    // A number input would read the text in the browser's locale, not the form's.
    control: 'text',
    takes: 'text',
    attributes: { inputmode: 'decimal' },
    convert(value, { run: { valueLocale, author } }) {
      const text = typeof value === 'string' ? asTyped(value) : formatDecimal(value, valueLocale);
      if (text.length > MAX_DIGITS) return TOO_LONG;
      const exact = readAsWritten(text, valueLocale, author);
      if (exact === undefined) return refuse('notNumber', { example: formatDecimal('1234.56', valueLocale) });
      if (scale === undefined) return exact;
      const [whole = '', fraction = ''] = exact.split('.');
      if (/[1-9]/.test(fraction.slice(scale))) return refuse('tooManyDecimals', { scale });
      return scale === 0 ? whole : `${whole}.${fraction.slice(0, scale).padEnd(scale, '0')}`;
    },
    format(value, locale) {
      const text = formatDecimal(value, locale);
      const { decimal } = numberMarks(locale);
      const [whole = '', fraction = ''] = text.split(decimal);
      return scale && fraction.length < scale && /^-?\d+$/.test(whole)
        ? whole + decimal + fraction.padEnd(scale, '0')
        : text;
    },
    checks: rangeChecks(attributes),
    jsonType: 'string',
    jsonSchema: { pattern: `^-?\\d+${scale === 0 ? '' : `(\\.\\d{1,${scale ?? ''}})?`}$` },
  })),
};
