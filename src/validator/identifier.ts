import * as z from 'zod';
import { ibanLocales, isBic, isCreditCard, isEan, isIban, isIsbn } from '../libraries/validator.js';
import { type Check, defineValidator } from './define.js';
import { oneOf, textCheck } from './parts.js';

const PRINTED = /^[a-zA-Z\d][a-zA-Z\d \u00a0-]{0,62}[a-zA-Z\d]$/;

/** Checks a code as it is printed: in groups, and in either letter case. */
function printedCheck(key: string, accepts: (code: string) => boolean): Check {
  return textCheck(key, (text) => PRINTED.test(text) && accepts(text.replace(/[ \u00a0-]/g, '').toUpperCase()));
}

export const Isbn = defineValidator({
  messages: ['notIsbn'],
  create: () => printedCheck('notIsbn', (code) => isIsbn(code, 10) || (/^97[89]/.test(code) && isIsbn(code, 13))),
});

export const Ean = defineValidator({
  messages: ['notEan'],
  create: () => printedCheck('notEan', isEan),
});

export const Iban = defineValidator({
  options: z.strictObject({
    countries: z
      .array(z.lazy(() => oneOf(ibanLocales())))
      .min(1)
      .optional(),
  }),
  messages: ['notIban'],
  create: ({ countries }) =>
    printedCheck('notIban', (code) => (countries?.includes(code.slice(0, 2)) ?? true) && isIban(code)),
});

export const Bic = defineValidator({
  messages: ['notBic'],
  create: () => printedCheck('notBic', isBic),
});

// The library's Mastercard pattern lacks anchors, so on its own it passes "5108" and digits after any prefix.
const CARD_SHAPE = /^(?:[25]\d{15}|(?:2131|1800)\d{11}|3\d{13,15}|(?:[46]\d|81)\d{11,17})$/;

export const CreditCard = defineValidator({
  messages: ['notCreditCard'],
  create: () => printedCheck('notCreditCard', (code) => CARD_SHAPE.test(code) && isCreditCard(code)),
});
