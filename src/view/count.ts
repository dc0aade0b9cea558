import { mostCharacters } from '../element/compile.js';
import type { LeafCell } from '../input-filter/run/cell.js';
import { memoize } from '../support/values.js';
import { wordingFor } from './catalogue.js';
import type { AttributesView } from './plain/types.js';

/** A character count. */
export interface CountView {
  /** The limit, in words. A script replaces it with how many characters are left. */
  readonly text: string;
  readonly attributes: AttributesView;
}

/** A number for each plural form that a count can have in a locale. */
const samplesIn = memoize((locale) => {
  const rules = new Intl.PluralRules([locale, 'en']);
  const numbers = Array.from({ length: 112 }, (_, count) => count);
  return [...new Map(numbers.map((count) => [rules.select(count), count]).reverse() as [string, number][])];
});

/** A message for each plural form, with `{count}` where the number goes. */
function templatesOf(cell: LeafCell, key: 'charactersLeft' | 'charactersOver'): Record<string, string> {
  const forms = samplesIn(cell.run.locale).map(([form, count]) => {
    const text = wordingFor(cell, key, '', { count });
    return [form, text.replace(String(count), '{count}')];
  });
  const templates = Object.fromEntries(forms);
  return { ...templates, other: templates.other ?? templates.many };
}

export function countOf(cell: LeafCell): CountView {
  const max = mostCharacters(cell.node);
  const [left, over] = [templatesOf(cell, 'charactersLeft'), templatesOf(cell, 'charactersOver')];
  return {
    text: wordingFor(cell, 'charactersAllowed', '', { max }),
    attributes: { 'data-fl-count': JSON.stringify({ max, locale: cell.run.locale, left, over }) },
  };
}
