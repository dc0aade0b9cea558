import type { Cell, LeafCell, ListCell } from '../input-filter/run/cell.js';
import { conditionTexts } from '../input-filter/run/conditions.js';
import { sibling } from '../input-filter/run/paths.js';
import { wasPressed } from '../input-filter/run/row-action.js';
import { cellOf, type Field, fieldBeside, spellingOf, standingAt } from './field.js';
import { IN_ADDED_ROW, isTemplate } from './standing.js';
import { isUnseen } from './traits.js';

/** What a field is to its parent: the form itself, a collection's row, one kind of a variant, or an ordinary field. */
export function placeOf(field: Field): 'form' | 'row' | 'kind' | 'field' {
  const cell = cellOf(field);
  return !cell.parent ? 'form' : cell.list ? 'row' : cell.variant ? 'kind' : 'field';
}

/** By key. A value that led back to its list would keep each request's cells until the next full collection of garbage. */
const positions = new WeakMap<ListCell, Map<string, number>>();

export function positionOf(row: Cell): number | undefined {
  const { list } = row;
  if (!list || isTemplate(row)) return undefined;
  // Rows mostly stand in the order of their keys.
  if (list.children[Number(row.key)] === row) return Number(row.key) + 1;
  const known = positions.get(list) ?? new Map(list.children.map((each, index) => [each.key, index + 1]));
  positions.set(list, known);
  return known.get(row.key);
}

/** A row's place in its collection, from 1. The template has none. */
export const rowNumber = (row: Field): string => spellingOf(row).number ?? String(positionOf(cellOf(row)) ?? '');

function pattern({ parent, key, list }: Cell): string {
  if (!parent) return '';
  const above = pattern(parent.variant ?? parent);
  const last = list ? '*' : key;
  return above === '' ? last : `${above}.${last}`;
}

/** A path with `*` for each row's key. */
export const patternOf = (field: Field): string => pattern(cellOf(field));

/** The first control at or below a cell that a person can fill in. */
export function firstControl(cell: Cell): LeafCell | undefined {
  if (cell.locked || isUnseen(cell.node)) return undefined;
  if (cell.kind === 'field') return cell.node.type.role === 'button' ? undefined : cell;
  for (const child of cell.children) {
    const found = firstControl(child);
    if (found) return found;
  }
  return undefined;
}

/** Whether a row button has left the focus here: on a new row's first control, a moved row, or a shortened list. */
export function takesFocus(field: Field): boolean {
  const cell = cellOf(field);
  if (cell.kind === 'collection') return cell.pressed?.verb === 'remove';
  if (cell.run.refreshed === cell) return true;
  if (!(standingAt(field) & IN_ADDED_ROW)) return false;
  for (let above: Cell | undefined = cell; above; above = above.parent) {
    if (wasPressed(above, 'add')) return firstControl(above) === cell;
  }
  return false;
}

/** The name of the control that switches a field on, and the texts that it then sends. */
export function conditionOf(field: Field): { name: string; is: string[] } | undefined {
  const cell = cellOf(field);
  const variant = cell.kind === 'fieldset' && cell.variant;
  if (variant) return { name: fieldBeside(field, variant.discriminator).name, is: [cell.key.slice(1)] };
  const { when } = cell.node;
  if (when?.field === undefined) return undefined;
  const control = sibling(cell, when.field);
  if (control?.kind !== 'field' || control.node.type.secret || control.node.type.parts) return undefined;
  const texts = conditionTexts(when, control.node);
  const is = control.node.type.control === 'checkbox' ? texts.map((text) => (text === '0' ? '' : text)) : texts;
  return { name: fieldBeside(field, control).name, is };
}
