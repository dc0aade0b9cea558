import type { ReactNode } from 'react';
import type { AttributesView, ChoiceGroupView, ControlView, PlainView } from '../../src/view/index.js';
import { type Props, propsOf, siblings, tag } from './tag.js';

/** A control that a live check has replaced brings the lists of that view. */
export type Updated = ControlView & { readonly lists?: PlainView['choices'] };

export const choicesOf = (view: PlainView, { lists = view.choices, choices = -1 }: Updated) => lists[choices] ?? [];

/** Controls are uncontrolled, so that what is typed before hydration stays. One with a value of its own is ticked. */
export function valueProps({ kind, value }: ControlView, { value: own }: AttributesView = {}): Props {
  if (kind === 'button') return {};
  if (own !== undefined) return { defaultChecked: [value].flat().includes(own as string) };
  return value.length > 0 ? { defaultValue: value } : {};
}

export function options({ label, choices }: ChoiceGroupView): ReactNode {
  const each = choices.map(({ value, label: text, attributes }) =>
    tag('option', '', [propsOf(attributes), { value, key: value }], text),
  );
  return label === undefined ? siblings(each) : tag('optgroup', '', [{ label }], each);
}
