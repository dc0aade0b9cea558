import type { ListNode } from '../plan/nodes.js';
import type { Cell, Rows } from './cell.js';
import { follow } from './paths.js';

export const mostRows = ({ node, run }: Cell): number => Math.min((node as ListNode).max, run.runtime.limits.rows);

function addRow(list: Cell): void {
  if (!(list.node as ListNode).allowAdd || list.children.length >= mostRows(list)) return;
  list.addRow().touched = 'added';
  for (let cell: Cell | undefined = list; cell; cell = cell.parent) cell.sent = true;
}

function moveRow(row: Cell, list: Cell, by: number): void {
  const from = list.children.indexOf(row);
  const other = list.children[from + by];
  row.touched = 'moved';
  if (!other || !(list.node as ListNode).allowReorder) return;
  list.children[from + by] = row;
  list.children[from] = other;
}

/** Carries out a row button on the decoded input. One that names nothing changes nothing. */
export function applyRowAction(root: Cell, action: string): void {
  const colon = action.indexOf(':');
  const verb = action.slice(0, colon);
  const { cell, rest } = follow(root, action.slice(colon + 1));
  if (rest.length > 0) return;
  if (verb === 'add' && cell.rows) addRow(cell);
  const list = cell.parent;
  if (!list?.rows) return;
  if (verb === 'up' || verb === 'down') moveRow(cell, list, verb === 'up' ? -1 : 1);
  else if (verb === 'remove') {
    list.children.splice(list.children.indexOf(cell), 1);
    (list.rows as Rows).byKey.delete(cell.key);
    list.touched = 'shortened';
  }
}
