import * as z from 'zod';
import { defineFilter } from './define.js';
import { keepsLength, keepsMinimum, onText } from './parts.js';

export const NormalizeEmail = defineFilter({
  options: z.strictObject({ lowerCaseLocalPart: z.boolean().default(true) }),
  keeps: keepsLength,
  create: ({ lowerCaseLocalPart }) =>
    onText((text) => {
      const address = text.trim();
      const at = address.lastIndexOf('@');
      if (at < 1 || at === address.length - 1) return text;
      return lowerCaseLocalPart ? address.toLowerCase() : address.slice(0, at) + address.slice(at).toLowerCase();
    }),
});

/** Encoding an international host name is quadratic, and no real one comes near this. */
const MAX_AUTHORITY = 1024;
const AUTHORITY = /^(?:https?|ftp):\/\/([^/?#]+)/i;
const BARE_HOST = /^[^/?#:@.]+\.[^/?#:@]+(?::\d+)?(?:[/?#]|$)/;

function tidyEscape(escaped: string): string {
  const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
}

export const UriNormalize = defineFilter({
  options: z.strictObject({ defaultScheme: z.enum(['https', 'http', 'ftp']).optional() }),
  create: ({ defaultScheme }) =>
    onText((text) => {
      const typed = text.trim();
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
