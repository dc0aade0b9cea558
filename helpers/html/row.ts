import { type Attributes, conditionOf, type Field, patternOf, traitsOf } from '../../src/view/index.js';
import { rowClasses } from './classes.js';
import { controlHtml, valueHtml } from './control.js';
import { noteShown } from './digests.js';
import { escapeHtml, optional } from './markup.js';
import { mouldOf, type Render } from './mould.js';
import { describedBy, errorsHtml, hasMessages, hintHtml, idOf, labelHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';

export const fieldPiece = ({ fields }: Theme, field: Field): Piece<RowParts> | undefined =>
  fields.size === 0 ? undefined : fields.get(patternOf(field));

/** The control alone. A honeypot comes hidden, since nobody must ever see it. */
export function elementHtml(theme: Theme, field: Field, extra?: Attributes): string {
  noteShown(field);
  return bareControl(theme, field, extra);
}

function bareControl(theme: Theme, field: Field, extra?: Attributes): string {
  const id = idOf(field, extra);
  const control = controlHtml(theme, field, { id, extra, value: valueHtml(field), isDescribed: false });
  return field.type === 'honeypot' ? `<div hidden>${labelHtml(theme, field, id)}${control}</div>` : control;
}

function partsOf(theme: Theme, field: Field, extra: Attributes | undefined, errors: string, value: string): RowParts {
  const { isUnseen, isButton, hasLegend } = traitsOf(field);
  const { classes } = theme;
  const id = idOf(field, extra);
  if (isUnseen) return { field, label: '', hint: '', errors, control: bareControl(theme, field, extra) };
  const hint = hintHtml(theme, field, id);
  const label = isButton ? '' : labelHtml(theme, field, id);
  const control = controlHtml(theme, field, { id, extra, value, isDescribed: hasLegend });
  if (hasLegend) {
    const ownId = field.choices.length === 0 && field.type !== 'dateParts' ? ` id="${id}"` : '';
    const open = `<fieldset${ownId}${optional('class', classes.choices)}${describedBy(field, id, '')}>`;
    return { field, label: '', hint: '', errors: '', control: `${open}${label}${hint}${errors}${control}</fieldset>` };
  }
  if (field.type !== 'checkbox') return { field, label, hint, errors, control };
  const box = `<div${optional('class', classes.choice)}>${control}${label}</div>`;
  return { field, label: '', hint: '', errors, control: box + hint };
}

function wrapped(theme: Theme, { field, label, hint, errors, control }: RowParts): string {
  const html = label + hint + errors + control;
  if (traitsOf(field).isUnseen) return html;
  return `<div${optional('class', rowClasses(theme, field))}>${html}</div>`;
}

const blankRow: Render = (theme, field, hole) => wrapped(theme, partsOf(theme, field, undefined, hole, hole));

/** An element with its label, hint and errors. */
export function rowHtml(theme: Theme, field: Field, extra?: Attributes, layout?: Piece<RowParts>): string {
  const piece = layout ?? fieldPiece(theme, field) ?? (traitsOf(field).isUnseen ? undefined : theme.row);
  const value = valueHtml(field);
  const errors = hasMessages(field) ? errorsHtml(theme, field, idOf(field, extra)) : '';
  noteShown(field);
  if (piece) return piece(partsOf(theme, field, extra, errors, value));
  const parts = extra ? undefined : mouldOf(theme, field, blankRow);
  if (parts) return parts[0] + errors + parts[1] + value + parts[2];
  return wrapped(theme, partsOf(theme, field, extra, errors, value));
}

/** Tells the browser script when to show a conditional field or a kind of a variant. Without it, they always show. */
export function switched(field: Field, html: string): string {
  const found = conditionOf(field);
  if (!found) return html;
  return `<div data-fl-when="${escapeHtml(found.name)}" data-fl-is="${escapeHtml(JSON.stringify(found.is))}">${html}</div>`;
}
