import { type Attributes, isSet } from '../../input-filter/plan/spec.js';
import { checkAttributeName } from '../attributes.js';
import { type Field, ownerOf } from '../field.js';
import type { AttributesView } from './types.js';

/** One or two objects as one, without the properties that JSON would lose. */
export function compact<View extends object, More = unknown>(view: View, more?: More): View & More {
  const kept: Record<string, unknown> = {};
  for (const name in view) if (view[name] !== undefined) kept[name] = view[name];
  for (const name in more) if (more[name] !== undefined) kept[name] = more[name];
  return kept as View & More;
}

export const filled = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;

export function attributesView(owner: Field, attributes: Attributes): AttributesView {
  const view: Record<string, string | true> = {};
  const title = ownerOf(owner);
  for (const name in attributes) {
    checkAttributeName(name, title);
    const value = attributes[name];
    if (isSet(value)) view[name] = value === true || String(value);
  }
  return view;
}

/** Joins lists of ids, or gives nothing if there are none. */
export const idList = (...lists: Attributes[string][]): string | undefined =>
  lists.filter(Boolean).join(' ') || undefined;
