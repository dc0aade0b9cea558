import {
  type Attributes,
  describingIds,
  type Field,
  headingId,
  isSet,
  labelPartsOf,
  mergeAttributes,
  noticeMarkers,
  ownerOf,
  rowNumber,
  traitsOf,
  wording,
} from '../../src/view/index.js';
import { labelClasses } from './classes.js';
import { escapeFixed, escapeHtml, markersHtml, optional, spaced, withClasses } from './markup.js';
import type { Theme } from './theme.js';

/** The escaped id of a field's control. One that we made up has nothing to escape. */
export function idOf(field: Field, extra?: Attributes): string {
  if (isSet(extra?.id)) return escapeHtml(String(extra?.id));
  return isSet(traitsOf(field).attributes.id) ? escapeHtml(field.id) : field.id;
}

/** What goes inside a field's label, legend or button. */
export function labelContent(field: Field): string {
  const { text, html = escapeHtml(text), heading } = labelPartsOf(field);
  if (heading === undefined) return html;
  // The two parameters hold markup, so they go in once the wording around them is escaped.
  return escapeHtml(heading).replace(/\{label\}|\{number\}/g, (parameter) =>
    parameter === '{label}' ? html : `<span data-fl-number>${rowNumber(field)}</span>`,
  );
}

/** The label or legend of the control whose escaped id is `id`. */
export function labelHtml(theme: Theme, field: Field, id: string, extra?: Attributes): string {
  const content = labelContent(field);
  if (content === '') return '';
  const { labelAttributes: given, hasLegend } = traitsOf(field);
  const heading = headingId(field);
  const ownId = heading && { id: heading };
  const merged = extra || ownId ? { ...mergeAttributes(given, extra), ...ownId } : given;
  const attributes = withClasses(labelClasses(theme, field), merged, ownerOf(field));
  if (hasLegend) return `<legend${attributes}>${content}</legend>`;
  return `<label${merged?.for === undefined ? ` for="${id}"` : ''}${attributes}>${content}</label>`;
}

export function hintHtml({ classes }: Theme, field: Field, id: string, extra?: Attributes): string {
  const { hint } = field;
  if (!hint) return '';
  const names = field.type === 'checkbox' ? classes.choiceHint : classes.hint;
  return `<div id="${id}--hint"${withClasses(names, extra, ownerOf(field))}>${escapeHtml(hint)}</div>`;
}

/** 1 if it has errors, 2 if it has a notice, and else 0. */
export const messageState = (field: Field): number => (field.errors.length > 0 ? 1 : field.notice ? 2 : 0);

/** What is inside the box of a field's errors, or else of its notice. */
export function messagesHtml({ classes }: Theme, field: Field): string {
  const { errors, notice } = field;
  if (notice) return escapeFixed(notice) + markersHtml(noticeMarkers(field));
  if (errors.length === 0) return '';
  const prefix =
    classes.errorPrefix && `<span class="${classes.errorPrefix}">${escapeFixed(wording(field, 'errorPrefix'))} </span>`;
  let html = '';
  for (const { message } of errors) html += `<div>${prefix}${escapeHtml(message)}</div>`;
  return html;
}

/** That box, if it has anything to say. */
export function errorsHtml(
  { classes, classed }: Theme,
  field: Field,
  id: string,
  messages: string,
  extra?: Attributes,
): string {
  if (field.notice) return `<div id="${id}--notice"${classed.notice}>${messages}</div>`;
  if (field.errors.length === 0) return '';
  return `<div id="${id}--error"${withClasses(classes.errors, extra, ownerOf(field))}>${messages}</div>`;
}

/** The `aria-describedby` that names a field's hint and errors, and then the author's own ids. */
export function describedBy(field: Field, id: string, others: string): string {
  return optional('aria-describedby', spaced(describingIds(field, id), others));
}
