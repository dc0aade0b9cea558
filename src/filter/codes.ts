import * as z from 'zod';
import { isPhoneCountry, phoneCountries, toE164 } from '../libraries/phone.js';
import { postCodeCountries, spellPostCode, tidyPostCode } from '../libraries/post-code.js';
import { readPhone } from '../support/phone.js';
import { compactCode } from '../support/typed.js';
import { defineFilter } from './define.js';
import { oneOf } from './options.js';
import { onText } from './parts.js';

export const NormalizePhone = defineFilter({
  options: z.strictObject({ country: oneOf(phoneCountries).nullish() }),
  create: ({ country }) =>
    onText((text) => {
      const phone = readPhone(text);
      const number = phone && toE164(phone.number, isPhoneCountry(country) ? country : undefined);
      if (!phone || number === undefined) return text;
      // E.164 has no place for an extension, so it follows as in a tel: address.
      return phone.extension === undefined ? number : `${number};ext=${phone.extension}`;
    }),
});

export const NormalizeIban = defineFilter({
  create: () =>
    onText(
      (text) => /^(?:IBAN)?([A-Z]{2}\d\d.+)/.exec(compactCode(text.replace(/(?<=IBAN):/i, '')) ?? '')?.[1] ?? text,
    ),
});

export const NormalizePostCode = defineFilter({
  options: z.strictObject({ country: oneOf(postCodeCountries).nullish() }),
  create: ({ country }) =>
    onText((text) => {
      const code = tidyPostCode(text);
      return (code && country && spellPostCode(code, country)) || (code ?? text);
    }),
});
