import { domainToASCII } from 'node:url';
import * as z from 'zod';
import { isFqdn, isIp, isUrl } from '../libraries/validator.js';
import { defineValidator } from './define.js';
import { flag, schemaFor, textCheck } from './parts.js';

/** Spaces, controls, invisible formatting and lone surrogates, some of which `validator` takes for letters. */
export const UNSEEN = /[\s\p{Cc}\p{Cf}\p{Cs}]/u;

/** Labels and a top-level domain in ASCII, as a pattern's source. Whoever uses it limits the length. */
export const PLAIN_HOST = String.raw`(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}`;

const HOST_LENGTH = 253;

export function isHostname(text: string, allowLocal = false): boolean {
  if (text.length > HOST_LENGTH || UNSEEN.test(text) || !isFqdn(text, { require_tld: !allowLocal })) return false;
  // The limits of DNS apply to the encoded form of an international name.
  const encoded = domainToASCII(text);
  return encoded.length <= HOST_LENGTH && isFqdn(encoded, { require_tld: !allowLocal });
}

// A zone such as "%eth0" means something only on the sender's machine.
const isAddress = (text: string, version?: 4 | 6): boolean =>
  text.length <= 45 && !text.includes('%') && isIp(text, version);

export const Hostname = defineValidator({
  options: z.strictObject({ allowLocal: flag(false), allowIp: flag(false) }),
  messages: ['hostnameInvalid'],
  create: ({ allowLocal, allowIp }) =>
    textCheck('hostnameInvalid', (text) => isHostname(text, allowLocal) || (allowIp && isAddress(text))),
});

export const Ip = defineValidator({
  options: z
    .strictObject({ allowIpv4: flag(true), allowIpv6: flag(true) })
    .refine(({ allowIpv4, allowIpv6 }) => allowIpv4 || allowIpv6, 'Allow at least one of IPv4 and IPv6'),
  messages: ['notIpAddress'],
  jsonSchema({ allowIpv4, allowIpv6 }, type) {
    const [v4, v6] = [{ format: 'ipv4' }, { format: 'ipv6' }];
    return schemaFor('string', type, allowIpv4 && allowIpv6 ? { anyOf: [v4, v6] } : allowIpv4 ? v4 : v6);
  },
  create: ({ allowIpv4, allowIpv6 }) =>
    textCheck('notIpAddress', (text) => (allowIpv4 && isAddress(text, 4)) || (allowIpv6 && isAddress(text, 6))),
});

const URL_LENGTH = 2084;
// Accepts the usual address far faster than the full check, and never decides a refusal.
const PLAIN_URL = new RegExp(String.raw`^https?://(?=[\w.-]{1,63}(?:[/?#]|$))${PLAIN_HOST}(?:[/?#][\w.~%/?#&=+-]*)?$`);
// Browsers read a backslash as a slash and drop controls, so they would visit another host than the one checked.
const NEVER_IN_URL = /[\s<>\\\p{Cc}\p{Cs}]/u;
const HAS_AUTHORITY = /^[a-z][a-z\d+.-]*:\/\//i;
const LEAVES_THE_SITE = /^(?:\/\/|[^/?#]*:)/;

// URL.canParse gives wrong answers for Latin-1 text once Node 20 has optimised the call.
function parses(text: string): boolean {
  try {
    return Boolean(new URL(text));
  } catch {
    return false;
  }
}

const eitherCase = (scheme: string): string =>
  scheme.replace(/./g, (character) => `[${character}${/[a-z]/.test(character) ? character.toUpperCase() : ''}]`);

const schemeOption = z.string().regex(/^[a-z][a-z\d+.-]*$/, 'Give a scheme in lower case, without "://"');

export const Uri = defineValidator({
  options: z.strictObject({
    allowRelative: flag(false),
    schemes: z.array(schemeOption).min(1).default(['http', 'https', 'ftp']),
  }),
  messages: ['notUri'],
  jsonSchema: ({ allowRelative, schemes }, type) =>
    allowRelative
      ? undefined
      : schemaFor('string', type, {
          format: 'uri',
          pattern: `^(?:${schemes.map(eitherCase).join('|')})://[^/?#]`,
          maxLength: URL_LENGTH,
        }),
  create({ allowRelative, schemes }) {
    const settings = {
      protocols: schemes,
      require_protocol: true,
      require_tld: false,
      allow_underscores: true,
      allow_trailing_dot: true,
    };
    const [http, https] = [schemes.includes('http'), schemes.includes('https')];
    return textCheck('notUri', (text) => {
      if (text === '' || text.length > URL_LENGTH) return false;
      if ((text[4] === 's' ? https : http) && PLAIN_URL.test(text)) return true;
      if (NEVER_IN_URL.test(text)) return false;
      if (HAS_AUTHORITY.test(text)) return isUrl(text, settings) && parses(text);
      return allowRelative && !LEAVES_THE_SITE.test(text);
    });
  },
});
