import { memoize } from '../support/values.js';

// A tag comes from a header, and each of its parts adds a place to look.
const LONGEST_TAG = 64;
const MOST_CHOICES = 32;

/** The canonical tag of `pt_br` or of one choice of an Accept-Language header, or `''` if it is no locale. */
export const canonicalLocale = memoize((text): string => {
  const tag = (text.split(/[,;]/, 1)[0] as string).trim().replaceAll('_', '-');
  if (tag.length > LONGEST_TAG) return '';
  try {
    return new Intl.Locale(tag).baseName;
  } catch {
    return '';
  }
});

/** The readable tags of an Accept-Language header, with `*` for any, the most wanted first. */
const acceptedLocales = memoize((header): string[] =>
  header
    .split(',', MOST_CHOICES)
    .map((choice) => ({
      tag: /^\s*\*/.test(choice) ? '*' : canonicalLocale(choice),
      weight: Number(/;\s*q\s*=\s*(\d*\.?\d+)/i.exec(choice)?.[1] ?? 1),
    }))
    .filter(({ tag, weight }) => tag !== '' && weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag),
);

/** The most wanted locale that there is wording for, else the most wanted of all, else the standard one. */
export function localeOr(
  asked: string | undefined,
  standard: string,
  wording?: { has(locale: string): boolean },
): string {
  if (!asked) return standard;
  const accepted = acceptedLocales(asked);
  const isServed = (tag: string): boolean =>
    tag === '*' || languageOf(tag) === languageOf(standard) || !!wording?.has(tag);
  const best = (wording && accepted.find(isServed)) ?? accepted[0] ?? '*';
  return best === '*' ? standard : best;
}

export const languageOf = (locale: string): string => locale.split('-', 1)[0] as string;

/** Where to look for wording, in order: `pt-BR`, `pt`, `en`. */
export function fallbackLocales(locale: string): string[] {
  const parts = locale.split('-');
  return [...new Set([...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-')), 'en'])];
}
