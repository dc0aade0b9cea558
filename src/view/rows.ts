import { MARKERS, markedIdentifier, starName } from '../input-filter/plan/markers.js';
import type { Attributes } from '../input-filter/plan/spec.js';
import { skipsValidation } from '../input-filter/run/buttons.js';
import type { Cell, ListCell } from '../input-filter/run/cell.js';
import { markedOf } from '../input-filter/run/edit/merge.js';
import { identifiersOf, postedIdentifier } from '../input-filter/run/identity.js';
import { wasPressed } from '../input-filter/run/row-action.js';
import { TURNS } from '../input-filter/run/steps/journey.js';
import { markedPathAt } from './address.js';
import { wordingFor } from './catalogue.js';
import { cellOf, type Field, fieldBeside, pageOf, spellingOf, traitsOf } from './field.js';
import { isCut } from './notice.js';

/** A hidden input. */
export interface Marker {
  readonly name: string;
  readonly value: string;
}

const markedPath = (field: Field): string => markedPathAt(cellOf(field), spellingOf(field));

/** The stored rows that the visitor has been shown, in that order, on this page or an earlier one. */
function shownIdentifiers(list: ListCell): readonly string[] {
  if (!list.identified) return [];
  // Saving what was posted may have given its rows new ones.
  const marked = list.sent
    ? list.items.map((entity) => markedOf(list, entity))
    : identifiersOf(list).map(markedIdentifier);
  const known = marked.filter(Boolean);
  if (!list.shown) return known;
  const vanished = list.children.filter((row) => row.vanished).map((row) => markedIdentifier(postedIdentifier(row)));
  const waiting = new Set([...known, ...vanished]);
  return list.shown.filter((identifier) => waiting.delete(identifier));
}

/** What tells the server that the page shows a field as a row, or as a collection. One can be both. */
export function markersOf(field: Field, as: 'row' | 'collection'): Marker[] {
  const cell = cellOf(field);
  if (cell.locked) return [];
  const path = markedPath(field);
  if (as === 'row' || cell.kind !== 'collection') return [{ name: `${MARKERS.rows}[]`, value: path }];
  const list = { name: `${MARKERS.lists}[]`, value: `${path}:${shownIdentifiers(cell)}` };
  return isCut(cell, pageOf(field)) ? [list, { name: starName('cut'), value: path }] : [list];
}

/** A submit button that adds, removes or moves a row. */
export interface RowButton extends Marker {
  readonly label: string;
  readonly disabled: boolean;
}

const WORDING = { add: 'addRow', remove: 'removeRow', up: 'moveRowUp', down: 'moveRowDown' } as const;

function button(field: Field, list: ListCell, verb: keyof typeof WORDING, disabled: boolean): RowButton {
  const value = `${verb}:${markedPath(field)}`;
  return { name: MARKERS.action, value, label: wordingFor(list, WORDING[verb]), disabled };
}

function growable(field: Field): ListCell | undefined {
  const cell = cellOf(field);
  return cell.kind === 'collection' && cell.node.allowAdd && !cell.locked ? cell : undefined;
}

const isFull = (list: ListCell): boolean => list.children.length >= list.mostRows;

export function addButtonOf(field: Field): RowButton | undefined {
  const list = growable(field);
  return list && button(field, list, 'add', isFull(list));
}

/** A small number. Collections that are alike and have the same state have the same button. */
export function listState(field: Field): number {
  const list = growable(field);
  return list ? (isFull(list) ? 2 : 1) : 0;
}

/** A blank row for a script to copy, the text that stands for its key, the next key, and how many rows there may be. */
export function templateOf(field: Field): { row: Field; key: string; next: number; max: number } | undefined {
  const list = growable(field);
  const row = list && field.template;
  return row && { row, key: cellOf(row).key, next: list.nextKey, max: list.mostRows };
}

/** The buttons of a row, and whether one of them has just moved it. */
export function rowButtonsOf(field: Field): { buttons: RowButton[]; wasMoved: boolean } {
  const row = cellOf(field);
  const { list } = row;
  const buttons: RowButton[] = [];
  if (list && !list.locked) {
    const { children, node } = list;
    if (node.allowReorder) {
      buttons.push(
        button(field, list, 'up', children[0] === row),
        button(field, list, 'down', children.at(-1) === row),
      );
    }
    if (node.allowRemove) buttons.push(button(field, list, 'remove', false));
  }
  return { buttons, wasMoved: wasPressed(row, 'move') };
}

/** A small number. Rows that are alike and have the same state have the same marker and buttons. */
export function rowState(field: Field): number {
  const row = cellOf(field);
  const { children, node, locked } = row.list as ListCell;
  const ends = node.allowReorder ? (children[0] === row ? 8 : 0) | (children.at(-1) === row ? 16 : 0) : 0;
  return (locked ? 1 : 0) | (row.locked ? 2 : 0) | (wasPressed(row, 'move') ? 4 : 0) | ends;
}

function firstSubmit(cell: Cell): Cell | undefined {
  if (cell.kind === 'field')
    return cell.node.type.control === 'submit' && !cell.locked && !skipsValidation(cell.node) ? cell : undefined;
  return cell.kind === 'collection' ? undefined : cell.children.map(firstSubmit).find(Boolean);
}

/** Enter presses a form's first submit button, so an unseen copy of the real one must come before any row button. */
export function enterButtonOf(field: Field): { label: string; attributes: Attributes } {
  let root = cellOf(field);
  while (root.parent) root = root.parent;
  const { step } = pageOf(field);
  if (step && !step.place.isLast) {
    return { label: wordingFor(root, 'nextStep'), attributes: { name: MARKERS.action, value: TURNS.next } };
  }
  const submit = step
    ? step.journey.parts
        .filter((cell) => step.journey.shows(step.place, cell))
        .map(firstSubmit)
        .find(Boolean)
    : firstSubmit(root);
  if (!submit) return { label: wordingFor(root, 'submit'), attributes: {} };
  const real = fieldBeside(field, submit);
  const sent = Object.entries(real.attributes).filter(([name]) => name === 'value' || name.startsWith('form'));
  return { label: real.label, attributes: { name: real.name, ...Object.fromEntries(sent) } };
}

/** The same, for the top of a form in which a button that Enter must not press could come first. */
export function leadingButtonOf(root: Field): ReturnType<typeof enterButtonOf> | undefined {
  return pageOf(root).step || traitsOf(root).hasSecondary ? enterButtonOf(root) : undefined;
}
