import { memoize } from '../support/values.js';

// A tag comes from a header, and each of its parts adds a place to look.
const LONGEST_TAG = 64;

/** The canonical tag of `pt_br` or of an Accept-Language header's first choice, or `''` if it is no locale. */
export const canonicalLocale = memoize((text): string => {
  const tag = (text.split(/[,;]/, 1)[0] as string).trim().replaceAll('_', '-');
  if (tag.length > LONGEST_TAG) return '';
  try {
    return new Intl.Locale(tag).baseName;
  } catch {
    return '';
  }
});

/** The locale that a request asks for, if it names a readable one. */
export const localeOr = (asked: string | undefined, standard: string): string =>
  (asked && canonicalLocale(asked)) || standard;

/** Where to look for wording, in order: `pt-BR`, `pt`, `en`. */
export function fallbackLocales(locale: string): string[] {
  const parts = locale.split('-');
  return [...new Set([...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-')), 'en'])];
}
