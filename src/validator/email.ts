import { domainToASCII } from 'node:url';
import * as z from 'zod';
import { isEmail } from '../libraries/validator.js';
import { issue } from '../support/issue.js';
import { defineValidator } from './define.js';
import { type MailResolver, mayTakeMail } from './mail-host.js';
import { isHostname, PLAIN_HOST, UNSEEN } from './network.js';
import { flag, schemaFor, textCheck } from './parts.js';

const EMAIL_LENGTH = 254;
// Accepts the usual address far faster than the full check, and never decides a refusal.
const PLAIN_EMAIL = new RegExp(String.raw`^[\w+-]+(?:\.[\w+-]+)*@${PLAIN_HOST}$`);
// No part of so short an address can be over its own limit.
const PLAIN_LENGTH = 64;

const domainOf = (address: string): string => address.slice(address.lastIndexOf('@') + 1);

/** Whether text is one email address. */
function isEmailAddress(text: string): boolean {
  if (text.length <= PLAIN_LENGTH && PLAIN_EMAIL.test(text)) return true;
  if (text.lastIndexOf('.') <= text.lastIndexOf('@') || !text.includes('@')) return false;
  // A quoted name may hold line breaks and commas, which would let it add recipients to a mail header.
  if (text.length > EMAIL_LENGTH || text.includes('"') || UNSEEN.test(text)) return false;
  return isEmail(text) && isHostname(domainOf(text));
}

const resolverOption = z.custom<MailResolver>(
  (value) => typeof (value as MailResolver | null)?.resolveMx === 'function',
  'Give an object with a resolveMx method, as in node:dns/promises',
);

export const EmailAddress = defineValidator({
  options: z.strictObject({
    useMxCheck: flag(false),
    timeout: z.int().min(1).max(60_000).default(2000),
    resolver: resolverOption.optional(),
  }),
  messages: ['emailAddressInvalidFormat', 'emailAddressInvalidMxRecord'],
  async: ({ useMxCheck }) => useMxCheck,
  jsonSchema: ({ useMxCheck }, type) =>
    useMxCheck ? undefined : schemaFor('string', type, { format: 'email', maxLength: EMAIL_LENGTH }),
  create(options) {
    const syntax = textCheck('emailAddressInvalidFormat', isEmailAddress);
    if (!options.useMxCheck) return syntax;
    return async (value, scope) => {
      const malformed = syntax(value, scope);
      if (malformed) return malformed;
      // The rows of one submission often share a domain.
      const answers = (scope.cache.get(options) ?? new Map()) as Map<string, Promise<boolean>>;
      const domain = domainToASCII(domainOf(value as string));
      const answer = answers.get(domain) ?? mayTakeMail(domain, options.timeout, options.resolver);
      scope.cache.set(options, answers.set(domain, answer));
      if (!(await answer)) return issue('emailAddressInvalidMxRecord');
    };
  },
});
