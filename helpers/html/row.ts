import type { LeafNode } from '../../src/input-filter/plan/nodes.js';
import type { Attributes } from '../../src/input-filter/plan/spec.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import { conditionTexts, sibling } from '../../src/input-filter/run/conditions.js';
import { Field } from '../../src/view/field.js';
import { controlHtml, valueHtml } from './control.js';
import { escapeHtml, optional, spaced } from './markup.js';
import { mouldOf, type Render } from './mould.js';
import { describedBy, errorsHtml, hintHtml, idOf, labelHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';
import { hasLegend, isUnseen, patternOf } from './tree.js';

export const fieldPiece = ({ fields }: Theme, { cell }: Field): Piece<RowParts> | undefined =>
  fields.size === 0 ? undefined : fields.get(patternOf(cell));

/** The control alone. A honeypot comes hidden, since nobody must ever see it. */
export function elementHtml(theme: Theme, field: Field, extra?: Attributes): string {
  const id = idOf(field, extra);
  const control = controlHtml(theme, field, { id, extra, value: valueHtml(field), isDescribed: false });
  return field.type === 'honeypot' ? `<div hidden>${labelHtml(theme, field, id)}${control}</div>` : control;
}

function partsOf(theme: Theme, field: Field, extra: Attributes | undefined, errors: string, value: string): RowParts {
  const { node } = field.cell as Cell<LeafNode>;
  const { classes } = theme;
  const id = idOf(field, extra);
  if (isUnseen(node)) return { field, label: '', hint: '', errors, control: elementHtml(theme, field, extra) };
  const hint = hintHtml(theme, field, id);
  const label = node.type.role === 'button' ? '' : labelHtml(theme, field, id);
  const isGroup = hasLegend(node);
  const control = controlHtml(theme, field, { id, extra, value, isDescribed: isGroup });
  if (isGroup) {
    const ownId = field.choices.length === 0 ? ` id="${id}"` : '';
    const open = `<fieldset${ownId}${optional('class', classes.choices)}${describedBy(field, id, '')}>`;
    return { field, label: '', hint: '', errors: '', control: `${open}${label}${hint}${errors}${control}</fieldset>` };
  }
  if (field.type !== 'checkbox') return { field, label, hint, errors, control };
  const box = `<div${optional('class', classes.choice)}>${control}${label}</div>`;
  return { field, label: '', hint: '', errors, control: box + hint };
}

function wrapped({ classes }: Theme, { field, label, hint, errors, control }: RowParts): string {
  const { node } = field.cell as Cell<LeafNode>;
  const html = label + hint + errors + control;
  if (isUnseen(node)) return html;
  const names = node.type.role === 'button' ? classes.buttonRow : classes.row;
  return `<div${optional('class', field.errors.length > 0 ? spaced(names, classes.rowInvalid) : names)}>${html}</div>`;
}

const blankRow: Render = (theme, field, hole) => wrapped(theme, partsOf(theme, field, undefined, hole, hole));

/** An element with its label, hint and errors. */
export function rowHtml(theme: Theme, field: Field, extra?: Attributes, layout?: Piece<RowParts>): string {
  const piece = layout ?? fieldPiece(theme, field) ?? (isUnseen(field.cell.node) ? undefined : theme.row);
  const value = valueHtml(field);
  const errors = field.errors.length > 0 ? errorsHtml(theme, field, idOf(field, extra)) : '';
  if (piece) return piece(partsOf(theme, field, extra, errors, value));
  const parts = extra ? undefined : mouldOf(theme, field, blankRow);
  if (parts) return parts[0] + errors + parts[1] + value + parts[2];
  return wrapped(theme, partsOf(theme, field, extra, errors, value));
}

/** The control that switches a cell on, and the texts that it then sends. */
function switchOf(cell: Cell): [control: Cell, texts: string[]] | undefined {
  if (cell.isVariantGroup) return [cell.parent?.children[0] as Cell, [cell.key.slice(1)]];
  const { when } = cell.node;
  const control = when?.field === undefined ? undefined : sibling(cell, when.field);
  if (!when || control?.node.kind !== 'field' || control.node.type.secret) return undefined;
  const texts = conditionTexts(when, control.node);
  return [control, control.node.type.control === 'checkbox' ? texts.map((text) => (text === '0' ? '' : text)) : texts];
}

/** Tells the browser script when to show a conditional field or a kind of a variant. Without it, they always show. */
export function switched({ cell, page }: Field, html: string): string {
  const found = switchOf(cell);
  if (!found) return html;
  const name = escapeHtml(new Field(found[0], page).name);
  return `<div data-fl-when="${name}" data-fl-is="${escapeHtml(JSON.stringify(found[1]))}">${html}</div>`;
}
