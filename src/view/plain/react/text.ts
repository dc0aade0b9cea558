import type { CommonView } from '../types.js';
import { hiddenInputs, inSlot, piece, SCRIPTED, tag, trusted, withProps } from './nodes.js';
import type { Markup, Props } from './types.js';

/** A field's view, before React's part is added. */
export type Bare<View extends CommonView = CommonView> = View extends unknown ? Omit<View, 'react'> : never;

/** What goes inside a label, legend or button. */
export function labelContent({ label, labelHtml, row }: Bare): Markup {
  const content = labelHtml ? trusted(labelHtml) : label;
  if (!row) return content;
  const number = inSlot('number', tag('span', '', { 'data-fl-number': true }));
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

/** What a field's own view does not say. */
export interface Setting {
  /** Whether its errors are those of a live check. */
  readonly isLive: boolean;
  /** What a screen reader says before each error. */
  readonly errorPrefix: string;
}

/** A field's errors, or else its notice. Those of a live check are announced, so each new one is a new element. */
export function messages({ id, errors, notice }: Bare, { isLive, errorPrefix }: Setting): Markup {
  if (notice) return tag('div', 'notice', { id: `${id}--notice` }, notice.text, hiddenInputs(notice.markers));
  if (errors.length === 0) return '';
  const prefix = { ...piece('span', 'errorPrefix', `${errorPrefix} `), unstyled: '' };
  const each = errors.map((message) => piece('div', '', prefix, message));
  return withProps(tag('div', 'errors', { id: `${id}--error` }, each), {
    key: `${errors}`,
    ...(isLive && { role: 'alert' }),
  });
}

/** Tells the client when to show a conditional field or a kind of a variant. */
export const conditionProps = ({ when }: Bare): Props | undefined =>
  when && { 'data-fl-when': when.name, 'data-fl-is': JSON.stringify(when.is), ...SCRIPTED };
