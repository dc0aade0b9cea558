import type { LeafCell } from '../input-filter/run/cell.js';
import { memoize } from '../support/values.js';

/** Text beside a control. */
export interface Affixes {
  readonly prefix?: string;
  readonly suffix?: string;
}

/** A currency's sign, on the side of the number where a locale writes it. */
const signOf = memoize((key): Affixes => {
  const [currency, locale = 'en'] = key.split(' ');
  const parts = new Intl.NumberFormat([locale, 'en'], { style: 'currency', currency }).formatToParts(1);
  const [sign, number] = ['currency', 'integer'].map((type) => parts.findIndex((part) => part.type === type));
  return { [Number(sign) < Number(number) ? 'prefix' : 'suffix']: parts[Number(sign)]?.value };
});

export function affixesOf({ node: { options, type }, run }: LeafCell): Affixes {
  const isMoney = type.attributes?.inputmode === 'decimal' && /^[A-Z]{3}$/.test(String(options.currency));
  const affixes: Record<string, string> = isMoney ? { ...signOf(`${options.currency} ${run.locale}`) } : {};
  for (const side of ['prefix', 'suffix']) {
    const text = options[side];
    if (text === '') delete affixes[side];
    else if (typeof text === 'string') affixes[side] = run.runtime.messages.label(text, run.locale);
  }
  return affixes;
}
