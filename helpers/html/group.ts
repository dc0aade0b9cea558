import {
  type Attributes,
  addButtonOf,
  type Field,
  markersOf,
  mergeAttributes,
  ownerOf,
  placeOf,
  rowButtonsOf,
  takesFocus,
  templateOf,
  traitsOf,
} from '../../src/view/index.js';
import { enterButton, rowButton } from './buttons.js';
import { noteShown } from './digests.js';
import { escapedValue, escapeHtml, markersHtml, optional, withClasses } from './markup.js';
import { fieldPiece, rowHtml, switched } from './row.js';
import { describedBy, errorsHtml, hintHtml, idOf, labelHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';

/** Gives the HTML inside a form, a fieldset or each row of a collection. */
export type Content = (field: Field) => string;

/** What one call of a helper changes. */
export interface Call {
  readonly attributes?: Attributes | undefined;
  readonly content?: Content | undefined;
  readonly layout?: Piece<RowParts> | undefined;
}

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

function fieldsetHtml(theme: Theme, field: Field, extra: Attributes | undefined, own: string, inside: string): string {
  const { attributes, isBare } = traitsOf(field);
  const place = placeOf(field);
  const id = idOf(field, extra);
  const { id: _, readonly: __, 'aria-describedby': others, ...rest } = mergeAttributes(attributes, extra);
  const notes = hintHtml(theme, field, id) + errorsHtml(theme, field, id);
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

function listHtml(theme: Theme, list: Field, { attributes, content }: Call): string {
  const marker = list.readonly ? '' : markersHtml(markersOf(list, 'collection')) + enterButton(list);
  noteShown(list);
  const rows = list.children.map((row) => itemHtml(theme, row, { content })).join('');
  let inside = `${marker}<div data-fl-rows>${rows}</div>`;
  const [template, add] = [templateOf(list), addButtonOf(list)];
  if (template && add) {
    const keys = `data-fl-key="${template.key}" data-fl-next="${template.next}" data-fl-max="${template.max}"`;
    inside += `<template ${keys}>${itemHtml(theme, template.row, { content })}</template>`;
    inside += rowButton(list, add, theme.classes.addButton, takesFocus(list));
  }
  return fieldsetHtml(theme, list, attributes, ` data-fl-list${takesFocus(list) && !add ? FOCUSED : ''}`, inside);
}

/** One row of a collection, with its marker and its buttons. */
function itemHtml(theme: Theme, row: Field, call: Call): string {
  const { classes } = theme;
  const marker = markersHtml(markersOf(row, 'row'));
  const { buttons: all, wasMoved } = rowButtonsOf(row);
  const own = ` data-fl-row${wasMoved ? FOCUSED : ''}`;
  const each = all.map((button) => rowButton(row, button, classes.itemButton)).join('');
  const buttons = each && `<div${optional('class', classes.itemButtons)}>${each}</div>`;
  if (row.type === 'fieldset' || row.type === 'variant') {
    const piece = call.content ? undefined : fieldPiece(theme, row);
    const inside = laidOut(row, childrenHtml(theme, row, call.content), call.layout ?? piece);
    // Themes float a row's legend and clear what follows it, which must therefore not be hidden.
    return fieldsetHtml(theme, row, call.attributes, own, `<div>${marker}${inside}${buttons}</div>`);
  }
  const inside = call.content ? call.content(row) : bareHtml(theme, row, call);
  return `<div${optional('class', classes.item)}${own}>${marker}${inside}${buttons}</div>`;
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
      : fieldsetHtml(theme, field, call.attributes, '', childrenHtml(theme, field, call.content));
  return laidOut(field, html, call.layout ?? (call.content ? undefined : fieldPiece(theme, field)));
}

/** Any field, whole. The marker and the buttons of a row are its collection's to add. */
export function fieldHtml(theme: Theme, field: Field, call: Call = AS_IT_IS): string {
  return switched(field, bareHtml(theme, field, call));
}
