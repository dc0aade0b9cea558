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
import { escapeHtml, markersHtml, optional, spaced, withClasses } from './markup.js';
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

export const hasMessages = (field: Field): boolean => field.errors.length > 0 || field.notice !== undefined;

/** A field's errors, or else its notice. */
export function errorsHtml({ classes }: Theme, field: Field, id: string, extra?: Attributes): string {
  const { errors, notice } = field;
  if (notice) {
    const marker = markersHtml(noticeMarkers(field));
    return `<div id="${id}--notice"${optional('class', classes.notice)}>${escapeHtml(notice)}${marker}</div>`;
  }
  if (errors.length === 0) return '';
  let html = `<div id="${id}--error"${withClasses(classes.errors, extra, ownerOf(field))}>`;
  const prefix = classes.errorPrefix && `<span class="${classes.errorPrefix}">${escapeHtml(wording(field, 'errorPrefix'))} </span>`;
  for (const { message } of errors) html += `<div>${prefix}${escapeHtml(message)}</div>`;
  return `${html}</div>`;
}

/** The `aria-describedby` that names a field's hint and errors, and then the author's own ids. */
export function describedBy(field: Field, id: string, others: string): string {
  return optional('aria-describedby', spaced(describingIds(field, id), others));
}
