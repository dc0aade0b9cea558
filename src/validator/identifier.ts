import * as z from 'zod';
import { oneOf } from '../filter/options.js';
import { hasCardLayout, ibanCountries, isBic, isIban } from '../libraries/banking.js';
import { isCreditCard, isEan, isIsbn, isLuhnNumber } from '../libraries/validator.js';
import { compactCode } from '../support/typed.js';
import { type Check, defineValidator } from './define.js';
import { textCheck } from './parts.js';

/** Checks a code as it is printed: in groups, and in either letter case. */
function printedCheck(key: string, accepts: (code: string) => boolean): Check {
  return textCheck(key, (text) => {
    const code = compactCode(text);
    return code !== undefined && accepts(code);
  });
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
    countries: z.array(oneOf(ibanCountries)).min(1).optional(),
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

/** The short way for the large networks. It also knows lengths that they have stopped issuing. */
const isUsualCard = (code: string): boolean => CARD_SHAPE.test(code) && isCreditCard(code);
const isOtherCard = (code: string): boolean => /^\d{12,19}$/.test(code) && isLuhnNumber(code) && hasCardLayout(code);

export const CreditCard = defineValidator({
  messages: ['notCreditCard'],
  create: () => printedCheck('notCreditCard', (code) => isUsualCard(code) || isOtherCard(code)),
});
