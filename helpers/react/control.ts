import type { ReactNode } from 'react';
import type { ChoiceGroupView, ControlView, PlainView, Props } from '../../src/view/index.js';
import { siblings, tag } from './tag.js';

/** A control that a script's question has replaced brings the lists of the view that answered. */
type Updated = ControlView & { readonly lists?: PlainView['choices'] };

export const choicesOf = (view: PlainView, { lists = view.choices, choices = -1 }: Updated) => lists[choices] ?? [];

/** Controls are uncontrolled, so that what is typed before hydration stays. One that has a value to send is ticked. */
export function controlProps({ kind, value, react: { props }, lists }: Updated, sends = props?.value): Props {
  const shown =
    sends === undefined
      ? value.length > 0 && { defaultValue: value }
      : { defaultChecked: [value].flat().includes(sends as string) };
  return { ...props, ...(kind !== 'button' && shown), ...(lists && { autoFocus: false }) };
}

export function options({ label, choices }: ChoiceGroupView): ReactNode {
  const each = choices.map(({ value, label: text, react }) => tag('option', [react, { value, key: value }], text));
  return label ? tag('optgroup', [{ label }], each) : siblings(each);
}
