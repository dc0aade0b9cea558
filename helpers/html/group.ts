import {
  type Attributes,
  addButtonOf,
  type Field,
  listState,
  markersOf,
  mergeAttributes,
  ownerOf,
  placeOf,
  rowButtonsOf,
  rowState,
  takesFocus,
  templateOf,
  traitsOf,
} from '../../src/view/index.js';
import { enterButton, rowButton } from './buttons.js';
import { noteShown } from './digests.js';
import { escapedValue, escapeHtml, markersHtml, withClasses } from './markup.js';
import { moulded } from './mould.js';
import { fieldPiece, rowHtml, switched } from './row.js';
import { describedBy, errorsHtml, hintHtml, idOf, labelHtml, messageState, messagesHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';

/** Gives the HTML inside a form, a fieldset or each row of a collection. */
export type Content = (field: Field) => string;

/** What one call of a helper changes. */
export interface Call {
  readonly attributes?: Attributes | undefined;
  readonly content?: Content | undefined;
  readonly layout?: Piece<RowParts> | undefined;
}

/** Gives the markup of a group around its texts. */
type Frame = (theme: Theme, field: Field, texts: readonly string[], extra?: Attributes) => string;

const AS_IT_IS: Call = {};
const FOCUSED = ' tabindex="-1" autofocus';

/** The hidden fields of a group that a layout left out. Without its identifier, a row would be saved as a new one. */
export function leftOut(theme: Theme, group: Field, has: (attribute: string) => boolean): string {
  let missing = '';
  for (const child of group.type === 'collection' ? [] : group.children) {
    if (!traitsOf(child).isUnseen) missing += leftOut(theme, child, has);
    else if (!has(` name="${escapeHtml(child.name)}"`)) missing += fieldHtml(theme, child);
  }
  return missing;
}

export function childrenHtml(theme: Theme, group: Field, content?: Content): string {
  let html = '';
  if (content) {
    html += content(group);
    return html + leftOut(theme, group, (attribute) => html.includes(attribute));
  }
  for (const child of group.children) html += fieldHtml(theme, child);
  return html;
}

/** `texts` are what is inside it, and its messages. */
function fieldsetHtml(
  theme: Theme,
  field: Field,
  own: string,
  [inside, messages = '']: readonly string[],
  extra?: Attributes,
): string {
  const { attributes, isBare } = traitsOf(field);
  const place = placeOf(field);
  const id = idOf(field, extra);
  const { id: _, readonly: __, 'aria-describedby': others, ...rest } = mergeAttributes(attributes, extra);
  const notes = hintHtml(theme, field, id) + errorsHtml(theme, field, id, messages);
  if (isBare) {
    return `<div id="${id}"${withClasses('', rest, ownerOf(field))}>${notes}${inside}</div>`;
  }
  const classes = withClasses(
    theme.classes[place === 'row' ? 'item' : place === 'kind' ? 'kind' : 'fieldset'],
    rest,
    ownerOf(field),
  );
  const open = `<fieldset id="${id}"${classes}${describedBy(field, id, escapedValue(others))}${own}>`;
  return `${open}${labelHtml(theme, field, id)}${notes}${inside}</fieldset>`;
}

/** A group around what is inside it. */
function groupHtml(
  theme: Theme,
  field: Field,
  state: number,
  frame: Frame,
  inside: string,
  extra?: Attributes,
): string {
  const texts = [inside, messagesHtml(theme, field)];
  return extra
    ? frame(theme, field, texts, extra)
    : moulded(theme, field, state * 4 + messageState(field), frame, texts);
}

const fieldsetFrame: Frame = (theme, field, texts, extra) => fieldsetHtml(theme, field, '', texts, extra);

const listFrame: Frame = (theme, list, [inside = '', messages = ''], extra) => {
  const add = addButtonOf(list);
  const button = add ? rowButton(list, add, theme.classes.addButton, takesFocus(list)) : '';
  const own = ` data-fl-list${takesFocus(list) && !add ? FOCUSED : ''}`;
  return fieldsetHtml(theme, list, own, [inside + button, messages], extra);
};

const isGroup = ({ type }: Field): boolean => type === 'fieldset' || type === 'variant';

const itemFrame: Frame = (theme, row, [inside = '', messages = '']) => {
  const { classes, classed } = theme;
  const marker = markersHtml(markersOf(row, 'row'));
  const { buttons: all, wasMoved } = rowButtonsOf(row);
  const own = ` data-fl-row${wasMoved ? FOCUSED : ''}`;
  const each = all.map((button) => rowButton(row, button, classes.itemButton)).join('');
  const whole = marker + inside + (each && `<div${classed.itemButtons}>${each}</div>`);
  // Themes float a row's legend and clear what follows it, which must therefore not be hidden.
  if (isGroup(row)) return fieldsetHtml(theme, row, own, [`<div>${whole}</div>`, messages]);
  return `<div${classed.item}${own}>${whole}</div>`;
};

function listHtml(theme: Theme, list: Field, { attributes, content }: Call): string {
  let inside = list.readonly ? '' : markersHtml(markersOf(list, 'collection')) + enterButton(list);
  noteShown(list);
  inside += '<div data-fl-rows>';
  for (const row of list.children) inside += itemHtml(theme, row, content);
  inside += '</div>';
  const template = templateOf(list);
  if (template) {
    const keys = `data-fl-key="${template.key}" data-fl-next="${template.next}" data-fl-max="${template.max}"`;
    inside += `<template ${keys}>${itemHtml(theme, template.row, content)}</template>`;
  }
  return groupHtml(theme, list, listState(list) * 2 + (takesFocus(list) ? 1 : 0), listFrame, inside, attributes);
}

/** One row of a collection, with its marker and its buttons. */
function itemHtml(theme: Theme, row: Field, content: Content | undefined): string {
  if (!isGroup(row)) {
    return moulded(theme, row, rowState(row), itemFrame, [
      content ? `${content(row)}` : bareHtml(theme, row, AS_IT_IS),
    ]);
  }
  const inside = laidOut(row, childrenHtml(theme, row, content), content ? undefined : fieldPiece(theme, row));
  return groupHtml(theme, row, rowState(row), itemFrame, inside);
}

const laidOut = (field: Field, control: string, piece: Piece<RowParts> | undefined): string =>
  piece ? piece({ field, label: '', hint: '', errors: '', control }) : control;

/** A field without what makes it a row or conditional. */
function bareHtml(theme: Theme, field: Field, call: Call): string {
  if (traitsOf(field).isElement) return rowHtml(theme, field, call.attributes, call.layout);
  if (placeOf(field) === 'form') return childrenHtml(theme, field, call.content);
  const html =
    field.type === 'collection'
      ? listHtml(theme, field, call)
      : groupHtml(theme, field, 0, fieldsetFrame, childrenHtml(theme, field, call.content), call.attributes);
  return laidOut(field, html, call.layout ?? (call.content ? undefined : fieldPiece(theme, field)));
}

/** Any field, whole. The marker and the buttons of a row are its collection's to add. */
export function fieldHtml(theme: Theme, field: Field, call: Call = AS_IT_IS): string {
  return switched(field, bareHtml(theme, field, call));
}
