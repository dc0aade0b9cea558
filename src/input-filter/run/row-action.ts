import type { Cell, ListCell } from './cell.js';
import { follow } from './paths.js';

function addRow(list: ListCell): void {
  if (!list.node.allowAdd || list.children.length >= list.mostRows) return;
  list.pressed = { verb: 'add', row: list.addRow() };
  for (let cell: Cell | undefined = list; cell; cell = cell.parent) cell.sent = true;
}

function moveRow(row: Cell, list: ListCell, by: number): void {
  const from = list.children.indexOf(row);
  const other = list.children[from + by];
  list.pressed = { verb: 'move', row };
  if (!other || !list.node.allowReorder) return;
  list.setRows(list.children.with(from + by, row).with(from, other));
}

/** Whether a row button has just done this to the row. */
export function wasPressed(row: Cell, verb: 'add' | 'move'): boolean {
  const pressed = row.list?.pressed;
  return pressed?.verb === verb && pressed.row === row;
}

/** Carries out a row button on the decoded input. One that names nothing changes nothing. */
export function applyRowAction(root: Cell, action: string): void {
  const colon = action.indexOf(':');
  const verb = action.slice(0, colon);
  const { cell, rest } = follow(root, action.slice(colon + 1));
  if (rest.length > 0) return;
  if (verb === 'add' && cell.kind === 'collection') addRow(cell);
  if (verb === 'refresh' && cell.kind === 'field' && cell.node.hasDependents) cell.run.refreshed = cell;
  const { list } = cell;
  if (!list) return;
  if (verb === 'up' || verb === 'down') moveRow(cell, list, verb === 'up' ? -1 : 1);
  else if (verb === 'remove') {
    list.setRows(list.children.filter((row) => row !== cell));
    list.pressed = { verb, row: cell };
  }
}
