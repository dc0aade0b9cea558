import * as z from 'zod';
import { localeOption } from '../filter/options.js';
import { readDecimal } from '../support/decimal.js';
import { issue } from '../support/issue.js';
import { plainDecimal, readNumber } from '../support/number.js';
import { type Check, defineValidator } from './define.js';
import { schemaFor } from './parts.js';

const localised = z.strictObject({ locale: localeOption });

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/;
const EXPONENT = /e[+-]?\d+$/i;

/** The text with a dot and no grouping, or `''` if the locale does not write numbers so. */
const delocalised = (text: string, locale: string | undefined): string =>
  locale === undefined || text !== text.trim() ? text : (readDecimal(text, locale) ?? '');

function numberCheck(
  key: string,
  typeKey: string,
  fits: (number: unknown) => boolean,
  read: (text: string) => unknown,
) {
  const check: Check = (value) => {
    if (typeof value !== 'string' && typeof value !== 'number') return issue(typeKey);
    if (!fits(typeof value === 'string' ? read(value) : value)) return issue(key);
  };
  return check;
}

export const IsInt = defineValidator({
  options: localised,
  messages: ['notInt', 'intInvalid'],
  constraints: ({ locale }) => (locale === undefined ? { pattern: '[+\\-]?[0-9]+' } : undefined),
  jsonSchema: (_, type) =>
    type === 'number'
      ? { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }
      : undefined,
  create: ({ locale }) =>
    numberCheck('notInt', 'intInvalid', Number.isSafeInteger, (text) => {
      const plain = delocalised(text, locale);
      return INTEGER.test(plain) && Number(plain);
    }),
});

export const IsFloat = defineValidator({
  options: localised,
  messages: ['notFloat', 'floatInvalid'],
  jsonSchema: (_, type) => (type === 'number' ? {} : undefined),
  create: ({ locale }) =>
    numberCheck('notFloat', 'floatInvalid', Number.isFinite, (text) => {
      if (locale === undefined) return readNumber(text);
      const exponent = EXPONENT.exec(text)?.[0] ?? '';
      return readNumber(delocalised(text.slice(0, text.length - exponent.length), locale) + exponent);
    }),
});

const decimalOptions = z
  .strictObject({ precision: z.int().min(1).optional(), scale: z.int().min(0).optional(), locale: localeOption })
  .refine(
    ({ precision, scale }) => precision === undefined || (scale !== undefined && scale <= precision),
    'With "precision", also give a "scale" that is not above it',
  );

function decimalPattern({ precision, scale }: z.output<typeof decimalOptions>): string {
  const whole = precision === undefined ? '[0-9]*' : `0*[0-9]{0,${precision - (scale ?? 0)}}`;
  const fraction = scale === undefined ? '[0-9]+' : `(?=[0-9])[0-9]{0,${scale}}0*`;
  return `[+\\-]?(?=[0-9.])${whole}(?:\\.${fraction})?`;
}

/** The digits from the point to the furthest one that is not zero, leftwards (`step` -1) or rightwards (1). */
function reach(text: string, point: number, step: 1 | -1): number {
  for (let index = step === 1 ? text.length - 1 : 0; (index - point) * step > 0; index -= step) {
    if (text.charCodeAt(index) > 48) return (index - point) * step;
  }
  return 0;
}

export const Decimal = defineValidator({
  options: decimalOptions,
  messages: ['notDecimal', 'decimalTooManyPlaces', 'decimalTooManyDigits'],
  jsonSchema: (options, type) =>
    type === 'string' && options.locale === undefined
      ? schemaFor('string', type, { pattern: `^${decimalPattern(options)}$` })
      : undefined,
  create({ precision, scale = Infinity, locale }) {
    const wholeDigits = precision === undefined ? Infinity : precision - scale;
    return (value) => {
      let text = '';
      if (typeof value === 'string') text = delocalised(value, locale);
      else if (Number.isFinite(value)) text = plainDecimal(value as number);
      if (!DECIMAL.test(text)) return issue('notDecimal');
      const point = text.includes('.') ? text.indexOf('.') : text.length;
      if (reach(text, point, 1) > scale) return issue('decimalTooManyPlaces', { max: scale });
      if (reach(text, point, -1) > wholeDigits) return issue('decimalTooManyDigits', { max: wholeDigits });
    };
  },
});
