import type { Cell, ListCell } from '../cell.js';
import { postedIdentifier, storedIdentifier } from '../identity.js';
import { digest, slotBelow } from './digests.js';

/** What tells a row from its neighbours from one request to the next: its identifier, or else its first position. */
function rowKey(row: Cell, list: ListCell): string {
  if (!list.identified) return row.key;
  if (row.bound === undefined) return postedIdentifier(row);
  const read = row.kind === 'fieldset' ? row.identifier?.bound : undefined;
  return typeof read === 'string' || typeof read === 'number' ? String(read) : storedIdentifier(row.node, row.bound);
}

function place(cell: Cell): number | undefined {
  const { parent, list } = cell;
  if (!parent) return cell.run.recordSlot;
  const above = slotOf(parent);
  const key = list ? rowKey(cell, list) : cell.key;
  return above === undefined || key === '' ? undefined : slotBelow(above, key);
}

/** Where a cell's digest is kept. It depends on the form and the record, and what is in a new row has none. */
export function slotOf(cell: Cell): number | undefined {
  if (cell.kind === 'field') return place(cell);
  cell.slot ??= place(cell);
  return cell.slot;
}

/** The digest of which rows a list has, and in what order. */
export const shapeOf = (list: ListCell): number => digest(list.filledRows.map((row) => rowKey(row, list)).join('\0'));
