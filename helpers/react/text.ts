import type { ReactNode } from 'react';
import type { FieldView } from '../../src/view/index.js';
import type { Scope } from './scope.js';
import { hiddenInputs, type Props, propsOf, siblings, tag, trusted } from './tag.js';
import { type Checked, digestsOf } from './tree.js';

/** The hidden input that tells the server what these fields of an edit page showed. */
export function digestsInput({ view: { digests } }: Scope, fields: readonly FieldView[]): ReactNode {
  const value = digestsOf(fields);
  return digests && value && hiddenInputs([{ ...digests, value: digests.value + value }]);
}

/** What goes inside a label, legend or button. */
export function labelContent({ label, labelHtml, row }: FieldView): ReactNode {
  const content = labelHtml ? trusted(labelHtml) : label;
  if (!row) return content;
  const number = tag('span', '', [{ 'data-fl-number': '' }], row.number);
  const parts = row.heading.split(/({label}|{number})/);
  return siblings(...parts.map((part) => (part === '{label}' ? content : part === '{number}' ? number : part)));
}

export function label(field: FieldView, classes: string, isLegend: boolean): ReactNode {
  const content = labelContent(field);
  const props = propsOf(field.labelAttributes);
  return (
    content && tag(isLegend ? 'legend' : 'label', classes, [isLegend ? {} : { htmlFor: field.id }, props], content)
  );
}

export const hint = ({ classes }: Scope, { id, hint: text }: FieldView): ReactNode =>
  text && tag('div', classes.hint, [{ id: `${id}--hint` }], text);

/** A field's errors, or else its notice. A new message is a new element, so that it is announced. */
export function messages({ classes }: Scope, { id, errors, notice, role }: FieldView & Checked): ReactNode {
  const each = errors.map((message) => tag('div', '', [], message));
  if (each[0]) return tag('div', classes.errors, [{ id: `${id}--error`, key: `${errors}`, role }], ...each);
  return notice && tag('div', classes.notice, [{ id: `${id}--notice` }], notice.text, hiddenInputs(notice.markers));
}

/** `autofocus` only works in a page that the server has rendered. */
function focusIfFree(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}

export function summary({ view, classes }: Scope, own?: Props): ReactNode {
  const { id, title, items } = view.summary;
  const link = (text: string, target: string) => tag('a', classes.summaryLink, [{ href: `#${target}` }], text);
  const each = items.map(({ text, target }) => tag('li', '', [], target ? link(text, target) : text));
  const inside = [tag('h2', classes.summaryTitle, [], title), tag('ul', classes.summaryList, [], ...each)];
  // The alert is inside what takes the focus, or a screen reader would start reading it twice.
  const alert = tag('div', '', [{ role: 'alert' }], ...inside);
  return each[0] && tag('div', classes.summary, [{ id, tabIndex: -1, autoFocus: true, ref: focusIfFree }, own], alert);
}
