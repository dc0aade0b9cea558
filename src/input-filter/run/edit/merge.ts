import { markedIdentifier } from '../../plan/markers.js';
import type { Cell, ListCell } from '../cell.js';
import { isAsStored, isObject, storedIdentifier } from '../identity.js';
import { recordChanges, storedAt, visitorChanged } from './changes.js';
import { slotOf } from './slots.js';

export const markedOf = ({ node }: ListCell, entity: unknown): string =>
  markedIdentifier(storedIdentifier(node.row, entity));

/** The order of the rows that all three have: as the page showed them, as they were posted and as they are stored. */
export function ordersOf(list: ListCell): { shown: string; posted: string; stored: string } {
  const shown = new Set(list.shown);
  const posted = list.children.map((row) => markedOf(list, row.bound)).filter((each) => shown.has(each));
  const common = new Set(posted);
  const order = (identifiers: Iterable<string>): string => [...identifiers].filter((each) => common.has(each)).join();
  return { shown: order(shown), posted: order(posted), stored: order(list.items.map((each) => markedOf(list, each))) };
}

/** From here on the page counts as having shown its rows in their stored order. */
export function seeStoredOrder(list: ListCell): void {
  const shown = new Set(list.shown);
  const stored = list.items.map((entity) => markedOf(list, entity)).filter((each) => shown.has(each));
  list.shown = [...new Set([...stored, ...shown])];
}

function mergeRows(list: ListCell): void {
  if (isAsStored(list)) return;
  list.setRows(list.children.filter((row) => !row.vanished || visitorChanged(row)));
  const { shown, posted, stored } = ordersOf(list);
  if (stored === shown || (posted !== shown && posted !== stored)) return;
  const rows = new Map(list.children.filter((row) => row.bound !== undefined).map((row) => [row.bound, row]));
  const sorted = list.items.flatMap((entity) => rows.get(entity) ?? []).reverse();
  list.setRows(list.children.map((row) => (row.bound === undefined ? row : (sorted.pop() ?? row))));
  seeStoredOrder(list);
}

/** Whether its parts cannot be merged one by one: rows with no identifier, or a group whose object is not there. */
export const isOneValue = (cell: Cell): boolean =>
  cell.kind === 'collection' ? !cell.identified : cell.kind !== 'field' && !cell.variant && !isObject(cell.bound);

/** Lets other editors' changes to rows and groups stand where the visitor made none. Fields see to their own. */
export function mergeEdits(cell: Cell): void {
  if (cell.kind === 'field' || cell.state === 'unsent' || cell.state === 'unselected' || cell.locked) return;
  if (isOneValue(cell)) {
    if (cell.list || recordChanges(storedAt(cell)).length === 0 || visitorChanged(cell)) return;
    cell.untouched = cell.outdated = true;
    cell.state = 'kept';
    return;
  }
  if (cell.kind === 'collection' && cell.run.seen?.has(slotOf(cell))) mergeRows(cell);
  for (const child of cell.kind === 'variant' ? cell.groups : cell.children) {
    if (child.kind === 'field') continue;
    if (!child.variant || isObject(child.bound)) mergeEdits(child);
  }
}
