import type { Choice, ChoiceList } from '../../plan/choices.js';
import type { LeafCell } from '../cell.js';
import { itemsOf, printable } from '../compare.js';

const extended = new WeakMap<LeafCell, readonly [offered: ChoiceList, all: ChoiceList]>();

function retiredOf(offered: ChoiceList, { node, run, stored }: LeafCell): Choice[] {
  const retired = new Map<string, Choice>();
  for (const value of node.type.multiple ? itemsOf(stored) : [stored]) {
    const text = node.type.format(value, run.valueLocale);
    if (offered.byKey.has(text)) continue;
    const key = printable(text);
    if (key === '' || offered.byKey.has(key)) continue;
    const label = run.runtime.messages.text({ key: 'retiredChoice' }, key, run.locale);
    retired.set(key, { key, value, label, group: undefined, disabled: false, attributes: undefined });
  }
  return [...retired.values()];
}

/** Adds a field's stored values that are not among its choices, so that they show and can be kept. */
export function withRetired(offered: ChoiceList, cell: LeafCell): ChoiceList {
  const { stored, node } = cell;
  if (stored === undefined || stored === null || !node.type.choices) return offered;
  const known = extended.get(cell);
  if (known?.[0] === offered) return known[1];
  const retired = retiredOf(offered, cell);
  if (retired.length === 0) return offered;
  const extra = new Map(retired.map((choice) => [choice.key, choice]));
  let all: Choice[] | undefined;
  const list: ChoiceList = {
    // Each row may have its own, so a long list is only copied to be rendered.
    get all() {
      all ??= [...offered.all, ...retired];
      return all;
    },
    byKey: {
      get: (key) => offered.byKey.get(key) ?? extra.get(key),
      has: (key) => offered.byKey.has(key) || extra.has(key),
    },
  };
  extended.set(cell, [offered, list]);
  return list;
}
