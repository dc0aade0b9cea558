import type { Attributes } from '../../src/input-filter/plan/spec.js';
import { mostRows } from '../../src/input-filter/run/row-action.js';
import { mergeAttributes } from '../../src/preset/resolve.js';
import type { Field } from '../../src/view/field.js';
import { markersOf } from '../../src/view/shown.js';
import { addButton, canAdd, enterButton, rowButtons } from './buttons.js';
import { escapedValue, escapeHtml, hiddenInput, optional, withClasses } from './markup.js';
import { fieldPiece, rowHtml, switched } from './row.js';
import { describedBy, errorsHtml, hintHtml, idOf, labelHtml } from './text.js';
import type { Piece, RowParts, Theme } from './theme.js';
import { isUnseen, ownerOf } from './tree.js';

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
  for (const child of group.cell.rows ? [] : group.children) {
    if (!isUnseen(child.cell.node)) missing += leftOut(theme, child, has);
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
  const { node, parent, isVariantGroup } = field.cell;
  const id = idOf(field, extra);
  const { id: _, readonly: __, 'aria-describedby': others, ...rest } = mergeAttributes(node.attributes, extra);
  const notes = hintHtml(theme, field, id) + errorsHtml(theme, field, id);
  // A base fieldset is all that the form is about, so it needs no heading unless it was given one.
  if (node.options.useAsBaseFieldset && !node.labelled) {
    return `<div id="${id}"${withClasses('', rest, ownerOf(field))}>${notes}${inside}</div>`;
  }
  const classes = withClasses(
    theme.classes[parent?.rows ? 'item' : isVariantGroup ? 'kind' : 'fieldset'],
    rest,
    ownerOf(field),
  );
  const open = `<fieldset id="${id}"${classes}${describedBy(field, id, escapedValue(others))}${own}>`;
  return `${open}${labelHtml(theme, field, id)}${notes}${inside}</fieldset>`;
}

function listHtml(theme: Theme, list: Field, { attributes, content }: Call): string {
  const { cell } = list;
  const marker = cell.locked ? '' : hiddenInput(...(markersOf(cell).at(-1) as [string, string])) + enterButton(list);
  const rows = list.children.map((row) => itemHtml(theme, row, { content })).join('');
  let inside = `${marker}<div data-fl-rows>${rows}</div>`;
  if (canAdd(cell)) {
    const row = list.template as Field;
    const keys = `data-fl-key="${row.cell.key}" data-fl-next="${cell.rows?.nextKey}" data-fl-max="${mostRows(cell)}"`;
    inside += `<template ${keys}>${itemHtml(theme, row, { content })}</template>${addButton(theme, list)}`;
  }
  const focus = cell.touched === 'shortened' && !canAdd(cell) ? FOCUSED : '';
  return fieldsetHtml(theme, list, attributes, ` data-fl-list${focus}`, inside);
}

/** One row of a collection, with its marker and its buttons. */
function itemHtml(theme: Theme, row: Field, call: Call): string {
  const { cell } = row;
  const marker = cell.locked ? '' : hiddenInput(...(markersOf(cell)[0] as [string, string]));
  const own = ` data-fl-row${cell.touched === 'moved' ? FOCUSED : ''}`;
  const buttons = rowButtons(theme, row);
  if (cell.node.kind === 'fieldset' || cell.node.kind === 'variant') {
    const piece = call.content ? undefined : fieldPiece(theme, row);
    const inside = laidOut(row, childrenHtml(theme, row, call.content), call.layout ?? piece);
    // Themes float a row's legend and clear what follows it, which must therefore not be hidden.
    return fieldsetHtml(theme, row, call.attributes, own, `<div>${marker}${inside}${buttons}</div>`);
  }
  const inside = call.content ? call.content(row) : bareHtml(theme, row, call);
  return `<div${optional('class', theme.classes.item)}${own}>${marker}${inside}${buttons}</div>`;
}

const laidOut = (field: Field, control: string, piece: Piece<RowParts> | undefined): string =>
  piece ? piece({ field, label: '', hint: '', errors: '', control }) : control;

/** A field without what makes it a row or conditional. */
function bareHtml(theme: Theme, field: Field, call: Call): string {
  const { node, parent } = field.cell;
  if (node.kind === 'field') return rowHtml(theme, field, call.attributes, call.layout);
  if (!parent) return childrenHtml(theme, field, call.content);
  const html =
    node.kind === 'collection'
      ? listHtml(theme, field, call)
      : fieldsetHtml(theme, field, call.attributes, '', childrenHtml(theme, field, call.content));
  return laidOut(field, html, call.layout ?? (call.content ? undefined : fieldPiece(theme, field)));
}

/** Any field, whole. The marker and the buttons of a row are its collection's to add. */
export function fieldHtml(theme: Theme, field: Field, call: Call = AS_IT_IS): string {
  return switched(field, bareHtml(theme, field, call));
}
