import {
  type Attributes,
  conditionOf,
  controlState,
  type Field,
  hasFixedChoices,
  hasFixedExtras,
  patternOf,
  standInOf,
  takesFocus,
  traitsOf,
} from '../../src/view/index.js';
import { fixedOf } from './attributes.js';
import { rowClasses } from './classes.js';
import { controlHtml, hasBoxes, valuesOf } from './control.js';
import { noteShown } from './digests.js';
import { escapeFixed, escapeHtml, optional } from './markup.js';
import { moulded, type Render } from './mould.js';
import { describedBy, errorsHtml, hintHtml, idOf, labelHtml, messageState, messagesHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';

export const fieldPiece = ({ fields }: Theme, field: Field): Piece<RowParts> | undefined =>
  fields.size === 0 ? undefined : fields.get(patternOf(field));

/** The control alone. A honeypot comes hidden, since nobody must ever see it. */
export function elementHtml(theme: Theme, field: Field, extra?: Attributes): string {
  noteShown(field);
  return bareControl(theme, field, extra, valuesOf(field));
}

function bareControl(theme: Theme, field: Field, extra: Attributes | undefined, values: readonly string[]): string {
  const id = idOf(field, extra);
  const control = controlHtml(theme, field, { id, extra, values, isDescribed: false });
  return field.type === 'honeypot' ? `<div hidden>${labelHtml(theme, field, id)}${control}</div>` : control;
}

/** `texts` are its values, and then its messages. */
function partsOf(theme: Theme, field: Field, extra: Attributes | undefined, texts: readonly string[]): RowParts {
  const { isUnseen, isButton, hasLegend } = traitsOf(field);
  const { classed } = theme;
  const id = idOf(field, extra);
  const errors = errorsHtml(theme, field, id, texts.at(-1) ?? '');
  if (isUnseen) return { field, label: '', hint: '', errors, control: bareControl(theme, field, extra, texts) };
  const hint = hintHtml(theme, field, id);
  const label = isButton ? '' : labelHtml(theme, field, id);
  const control = controlHtml(theme, field, { id, extra, values: texts, isDescribed: hasLegend });
  if (hasLegend) {
    const ownId = field.choices.length === 0 && field.type !== 'dateParts' ? ` id="${id}"` : '';
    const open = `<fieldset${ownId}${classed.choices}${describedBy(field, id, '')}>`;
    return { field, label: '', hint: '', errors: '', control: `${open}${label}${hint}${errors}${control}</fieldset>` };
  }
  if (field.type !== 'checkbox') return { field, label, hint, errors, control };
  const box = `<div${classed.choice}>${control}${label}</div>`;
  return { field, label: '', hint: '', errors, control: box + hint };
}

function wrapped(theme: Theme, { field, label, hint, errors, control }: RowParts): string {
  const html = label + hint + errors + control;
  if (traitsOf(field).isUnseen) return html;
  return `<div${optional('class', rowClasses(theme, field))}>${html}</div>`;
}

const plainRow: Render = (theme, field, texts) => wrapped(theme, partsOf(theme, field, undefined, texts));

/** Whether more of its markup than its values and messages may differ between rows and requests. */
function isUnique(theme: Theme, field: Field): boolean {
  if ((traitsOf(field).hasExtras && !hasFixedExtras(field)) || takesFocus(field)) return true;
  if (theme.types.size > 0 && theme.types.has(field.type)) return true;
  return hasBoxes(field) && !hasFixedChoices(field);
}

function stateOf(field: Field, messages: number): number | undefined {
  const mayBeDisabled = field.readonly || traitsOf(field).isDisabled;
  const standIn = standInOf(field, mayBeDisabled && fixedOf(field, undefined).disabled);
  return standIn ? undefined : controlState(field) * 8 + (standIn === '' ? 4 : 0) + messages;
}

/** An element with its label, hint and errors. */
export function rowHtml(theme: Theme, field: Field, extra?: Attributes, layout?: Piece<RowParts>): string {
  const piece = layout ?? fieldPiece(theme, field) ?? (traitsOf(field).isUnseen ? undefined : theme.row);
  const messages = messageState(field);
  const texts = valuesOf(field, messages === 0 ? '' : messagesHtml(theme, field));
  noteShown(field);
  if (piece) return piece(partsOf(theme, field, extra, texts));
  if (extra) return wrapped(theme, partsOf(theme, field, extra, texts));
  return moulded(theme, field, isUnique(theme, field) ? undefined : stateOf(field, messages), plainRow, texts);
}

/** Tells the browser script when to show a conditional field or a kind of a variant. Without it, they always show. */
export function switched(field: Field, html: string): string {
  const found = conditionOf(field);
  if (!found) return html;
  return `<div data-fl-when="${escapeHtml(found.name)}" data-fl-is="${escapeFixed(JSON.stringify(found.is))}">${html}</div>`;
}
