import * as z from 'zod';
import { readDecimal } from '../support/decimal.js';
import { readNumber } from '../support/number.js';
import { asTyped } from '../support/typed.js';
import { defineFilter } from './define.js';
import { localeOption } from './options.js';
import { keepsRange, onText } from './parts.js';

export const ToInt = defineFilter({
  keeps: keepsRange,
  create: () =>
    onText((text) => {
      const typed = asTyped(text);
      const number = /^[+-]?\d+$/.test(typed) ? Number(typed) : undefined;
      // Adding zero turns -0 into 0.
      return number !== undefined && Number.isSafeInteger(number) ? number + 0 : text;
    }),
});

export const ToFloat = defineFilter({
  keeps: keepsRange,
  create: () => onText((text) => readNumber(asTyped(text)) ?? text),
});

export const NumberParse = defineFilter({
  options: z.strictObject({ locale: localeOption }),
  create: ({ locale }) =>
    onText((text, scope) => {
      const number = readNumber(readDecimal(text, locale ?? scope.locale));
      return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
    }),
});
