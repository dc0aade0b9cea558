import { type Attributes, isSet } from '../../input-filter/plan/spec.js';
import { checkAttributeName } from '../attributes.js';
import { type Field, ownerOf } from '../field.js';
import type { AttributesView } from './types.js';

/** Takes out the properties that JSON would lose. */
export function compact<View extends object>(view: View): View {
  const kept: Partial<View> = {};
  for (const name in view) if (view[name] !== undefined) kept[name] = view[name];
  return kept as View;
}

export const filled = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;

export function attributesView(owner: Field, attributes: Attributes): AttributesView {
  const view: Record<string, string | true> = {};
  for (const name in attributes) {
    checkAttributeName(name, ownerOf(owner));
    const value = attributes[name];
    if (isSet(value)) view[name] = value === true || String(value);
  }
  return view;
}

/** Joins lists of ids, or gives nothing if there are none. */
export const idList = (...lists: Attributes[string][]): string | undefined =>
  lists.filter(Boolean).join(' ') || undefined;
