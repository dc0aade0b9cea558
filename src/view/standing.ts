// What a field takes over from the groups and rows that it is in, as bits.

import type { Cell } from '../input-filter/run/cell.js';

export const MAY_BE_BLANK = 1;
export const MAY_BE_UNCHECKED = 2;
export const IN_TEMPLATE = 4;
export const IN_ADDED_ROW = 8;

/** The key of any other row starts with a digit. */
export const isTemplate = (row: Cell): boolean => row.key[0] === '_';

/** `above` is the standing of its parent, if that is known. */
export function standingOf(cell: Cell, above = cell.parent ? standingOf(cell.parent) : 0): number {
  const { node, parent } = cell;
  if (!parent) return 0;
  let standing = above;
  if (parent.kind === 'collection') {
    // A new row that is left blank is ignored.
    if (cell.bound === undefined) standing |= MAY_BE_BLANK;
    if (isTemplate(cell)) standing |= IN_TEMPLATE;
    if (parent.pressed?.verb === 'add' && parent.pressed.row === cell) standing |= IN_ADDED_ROW;
  }
  const isKind = parent.kind === 'variant' && node.kind === 'fieldset';
  if (node.when || isKind || cell.state === 'unselected') return (standing & ~MAY_BE_BLANK) | MAY_BE_UNCHECKED;
  // So is an optional fieldset.
  return (node.kind === 'fieldset' || node.kind === 'variant') && !node.required ? standing | MAY_BE_BLANK : standing;
}
