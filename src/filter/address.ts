import { domainToASCII } from 'node:url';
import * as z from 'zod';
import { normalize } from '../support/text.js';
import { asAddress, asUrl } from '../support/typed.js';
import { defineFilter } from './define.js';
import { keepsLength, keepsMinimum, onText } from './parts.js';

/** Encoding an international host name is quadratic, and no real one comes near this. */
const MAX_AUTHORITY = 1024;
const BEYOND_ASCII = /[^\0-\x7f]/;
const USUAL_EMAIL = /^[a-z\d._+@-]*$/;
// The encoder would repair these, or cut the name short at them, and so hide them from a validator.
const NOT_IN_DOMAIN = /[%/\\?#\s]/;

/** Chromium posts an international domain encoded, and other browsers as it was typed. Every mail server takes this. */
function encoded(domain: string): string {
  const needsEncoding = BEYOND_ASCII.test(domain) && domain.length <= MAX_AUTHORITY && !NOT_IN_DOMAIN.test(domain);
  return (needsEncoding && domainToASCII(domain)) || domain.toLowerCase();
}

export const NormalizeEmail = defineFilter({
  options: z.strictObject({ lowerCaseLocalPart: z.boolean().default(true) }),
  keeps: keepsLength,
  mends: 'email',
  create: ({ lowerCaseLocalPart }) =>
    onText((text) => {
      if (USUAL_EMAIL.test(text)) return text;
      const address = asAddress(text);
      const at = address.lastIndexOf('@');
      if (at < 1 || at === address.length - 1) return text;
      const name = address.slice(0, at);
      return `${normalize(lowerCaseLocalPart ? name.toLowerCase() : name, 'NFC')}@${encoded(address.slice(at + 1))}`;
    }),
});

const AUTHORITY = /^(?:https?|ftp):\/\/([^/?#]+)/i;
const BARE_HOST = /^[^/?#:@.]+\.[^/?#:@]+(?::\d+)?(?:[/?#]|$)/;

/** Addresses that are in canonical form already. An encoded label has two hyphens, and a dot segment starts with one. */
const USUAL_URL = /^https?:\/\/(?:[a-z\d]+[.-]){1,9}[a-z]+(?:\/(?:[\w~-][\w.~-]*)?){1,30}(?:\?[\w.~=&+-]*)?$/;

function tidyEscape(escaped: string): string {
  const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
}

export const UriNormalize = defineFilter({
  options: z.strictObject({ defaultScheme: z.enum(['https', 'http', 'ftp']).optional() }),
  mends: 'url',
  create: ({ defaultScheme }) =>
    onText((text) => {
      if (USUAL_URL.test(text)) return text;
      const typed = asUrl(text);
      const address = defaultScheme && BARE_HOST.test(typed) ? `${defaultScheme}://${typed}` : typed;
      const authority = AUTHORITY.exec(address)?.[1];
      // The URL parser would repair spaces, backslashes and missing slashes, and so hide them from a validator.
      if (authority === undefined || authority.length > MAX_AUTHORITY || /[\s\\\p{Cc}\p{Cs}]/u.test(address))
        return text;
      const href = URL.parse(address)?.href;
      // Next to a stray "%", a decoded character could form a new escape.
      return href === undefined || /%(?![\da-f]{2})/i.test(href) ? text : href.replace(/%../g, tidyEscape);
    }),
});

export const BaseName = defineFilter({
  keeps: keepsMinimum,
  create: () => onText((text) => text.split(/[/\\]/).findLast((segment) => segment !== '') ?? ''),
});
