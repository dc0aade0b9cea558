import { type Attributes, isSet } from '../../src/input-filter/plan/spec.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import type { viewMessages } from '../../src/messages/en/view.js';
import { mergeAttributes } from '../../src/preset/resolve.js';
import { type Data, own } from '../../src/support/values.js';
import type { Field } from '../../src/view/field.js';
import { escapeHtml, optional, spaced, withClasses } from './markup.js';
import type { Theme } from './theme.js';
import { hasLegend, ownerOf } from './tree.js';

export const translated = ({ run }: Cell, text: string): string => run.runtime.messages.label(text, run.locale);

/** The escaped id of a field's control. One that we made up has nothing to escape. */
export function idOf(field: Field, extra?: Attributes): string {
  if (isSet(extra?.id)) return escapeHtml(String(extra?.id));
  return isSet(field.cell.node.attributes.id) ? escapeHtml(field.id) : field.id;
}

/** Catalogue wording as text. The `messages` of the cell's spec come first. */
export function wording(cell: Cell, key: keyof typeof viewMessages | 'honeypotLabel', label = '', params?: Data) {
  const { node, run } = cell;
  return run.runtime.messages.text({ key, params, message: own(node.messages, key) }, label, run.locale);
}

/** The heading of a row, such as "Line 2". */
export function rowHeading(row: Cell, label: string, number: string): string {
  return wording(row.parent as Cell, row.node.labelled ? 'rowLabel' : 'rowOfLabel', label, { number });
}

const positions = new WeakMap<Cell, Map<Cell, number>>();

/** A row's place in its collection, from 1. The template has none. */
export function rowNumber(row: Cell): string {
  const list = row.parent as Cell;
  const known = positions.get(list) ?? new Map(list.children.map((each, index) => [each, index + 1]));
  positions.set(list, known);
  return String(known.get(row) ?? '');
}

/** What goes inside a field's label, legend or button. */
export function labelContent(field: Field): string {
  const { cell } = field;
  const { labelHtml } = cell.node.options;
  if (field.type === 'honeypot' && !cell.node.labelled) return escapeHtml(wording(cell, 'honeypotLabel'));
  const html = typeof labelHtml === 'string' ? translated(cell, labelHtml) : escapeHtml(field.label);
  if (!cell.parent?.rows) return html;
  // The two parameters hold markup, so they go in once the wording around them is escaped.
  return escapeHtml(rowHeading(cell, '{label}', '{number}')).replace(/\{label\}|\{number\}/g, (parameter) =>
    parameter === '{label}' ? html : `<span data-fl-number>${rowNumber(cell)}</span>`,
  );
}

function labelClasses({ classes }: Theme, { cell, type }: Field): string {
  const { node } = cell;
  if (node.kind !== 'field') return cell.parent?.rows || cell.isVariantGroup ? classes.itemLegend : classes.legend;
  const names = hasLegend(node) ? classes.choicesLegend : type === 'checkbox' ? classes.choiceLabel : classes.label;
  return node.required && !cell.locked ? spaced(names, classes.labelRequired) : names;
}

/** The label or legend of the control whose escaped id is `id`. */
export function labelHtml(theme: Theme, field: Field, id: string, extra?: Attributes): string {
  const { node, parent } = field.cell;
  const content = labelContent(field);
  if (content === '') return '';
  const given = node.options.labelAttributes as Attributes | undefined;
  // The buttons of a row or a collection are described by its heading.
  const ownId = parent?.rows || node.kind === 'collection' ? { id: `${field.id}--label` } : undefined;
  const merged = extra || ownId ? { ...mergeAttributes(given, extra), ...ownId } : given;
  const attributes = withClasses(labelClasses(theme, field), merged, ownerOf(field));
  if (hasLegend(node)) return `<legend${attributes}>${content}</legend>`;
  return `<label${merged?.for === undefined ? ` for="${id}"` : ''}${attributes}>${content}</label>`;
}

export function hintHtml({ classes }: Theme, field: Field, id: string, extra?: Attributes): string {
  const { hint } = field;
  if (!hint) return '';
  return `<div id="${id}--hint"${withClasses(classes.hint, extra, ownerOf(field))}>${escapeHtml(hint)}</div>`;
}

export function errorsHtml({ classes }: Theme, field: Field, id: string, extra?: Attributes): string {
  const { errors } = field;
  if (errors.length === 0) return '';
  let html = `<div id="${id}--error"${withClasses(classes.errors, extra, ownerOf(field))}>`;
  for (const { message } of errors) html += `<div>${escapeHtml(message)}</div>`;
  return `${html}</div>`;
}

/** The `aria-describedby` that names a field's hint and errors, and then the author's own ids. */
export function describedBy(field: Field, id: string, others: string): string {
  const ours = spaced(field.hint ? `${id}--hint` : '', field.errors.length > 0 ? `${id}--error` : '');
  return optional('aria-describedby', spaced(ours, others));
}
