import type { CommonView } from '../types.js';
import { hiddenInputs, inSlot, piece, tag, trusted } from './nodes.js';
import type { Markup } from './types.js';

/** A view whose markup is still to be made. */
export type Bare<View extends CommonView = CommonView> = View extends unknown
  ? Omit<View, 'markup' | 'row'> & { readonly row?: Omit<NonNullable<View['row']>, 'markup'> }
  : never;

/** What goes inside a label, legend or button. */
export function labelContent({ label, labelHtml, row }: Bare): Markup {
  const content = labelHtml ? trusted(labelHtml) : label;
  if (!row) return content;
  const number = inSlot('number', tag('span', '', { 'data-fl-number': true }, `${row.number}`));
  return row.heading
    .split(/(\{label\}|\{number\})/)
    .map((part) => (part === '{label}' ? content : part === '{number}' ? number : part));
}

export function label(field: Bare, pieces: string, isLegend: boolean): Markup {
  const content = labelContent(field);
  const { id, labelAttributes } = field;
  if (content === '') return '';
  if (isLegend) return tag('legend', pieces, labelAttributes, content);
  return tag('label', pieces, { for: id, ...labelAttributes }, content);
}

export const hint = ({ id, type, hint: text }: Bare): Markup =>
  text ? tag('div', type === 'checkbox' ? 'choiceHint|hint' : 'hint', { id: `${id}--hint` }, text) : '';

/** A field's errors, or else its notice. Those of a live check are announced, so each new one is a new element. */
export function messages({ id, errors, notice }: Bare, isLive = false): Markup {
  if (notice) return tag('div', 'notice', { id: `${id}--notice` }, notice.text, hiddenInputs(notice.markers));
  if (errors.length === 0) return '';
  const each = errors.map((message) => piece('div', '', message));
  return { ...tag('div', 'errors', { id: `${id}--error`, ...(isLive && { role: 'alert' }) }, each), key: `${errors}` };
}

/** Tells a script when to show a conditional field or a kind of a variant. */
export const switched = ({ when }: Bare, markup: Markup): Markup =>
  when
    ? inSlot('when', tag('div', '', { 'data-fl-when': when.name, 'data-fl-is': JSON.stringify(when.is) }, markup))
    : markup;
