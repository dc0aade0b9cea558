import { instantiate } from '../../hydrator/instantiate.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isBlank, sameData } from '../../support/values.js';
import type { PlanNode } from '../plan/nodes.js';
import type { Cell, ListCell } from './cell.js';
import { itemsOf, showsSame } from './compare.js';
import { groupFor, isObject, storedIdentifier } from './identity.js';
import { storedCell } from './read.js';

/** The name of a property that a stored value has, and that one rebuilt from its fields would lack. */
function undeclaredIn(node: PlanNode, value: unknown): string | undefined {
  if (node.kind === 'collection')
    return itemsOf(value)
      .map((item) => undeclaredIn(node.row, item))
      .find(Boolean);
  const group = groupFor(node, value);
  if (!group || !isObject(value)) return undefined;
  const { hydrator, object } = group.binding;
  const fields = hydrator.extract(value, group.names);
  // A document or a model keeps its data apart from its own properties, and says what that is.
  const dataOf = (each: Data): Data =>
    each instanceof Map ? Object.fromEntries(each) : typeof each.toJSON === 'function' ? each.toJSON() : each;
  const rebuilt = dataOf(instantiate(hydrator, fields, object) as Data);
  const isKept = ([name, held]: [string, unknown]): boolean =>
    isBlank(held) ||
    group.positions.has(name) ||
    sameData(held, rebuilt[name]) ||
    (node.kind === 'variant' && name === node.children[0].name);
  const lost = Object.entries(dataOf(value) ?? {}).find((entry) => !isKept(entry));
  return lost?.[0] ?? group.children.map((child) => undeclaredIn(child, fields[child.name])).find(Boolean);
}

/**
 * The stored items that rows without an identifier repeat, by row. Those stay as they are, and other rows are built anew.
 * Throws if one of these may be an edited item, and that holds more than the row shows.
 */
export function repeatedItems(list: ListCell): Map<Cell, unknown> {
  const { node, items: stored, filledRows } = list;
  const repeated = new Map<Cell, unknown>();
  const rows = filledRows.filter((row) => row.bound === undefined);
  if (rows.length === 0 || stored.length === 0) return repeated;
  const waiting = new Map<number, Cell>();
  for (const [index, item] of stored.entries()) {
    if (storedIdentifier(node.row, item) === '') waiting.set(index, storedCell(node.row, item, rows[0] as Cell));
  }
  const tryAt = (row: Cell, index: number): boolean => {
    const item = waiting.get(index);
    if (!item || repeated.has(row) || !showsSame(row, item)) return false;
    repeated.set(row, item.bound);
    return waiting.delete(index);
  };
  for (const row of rows) tryAt(row, Number(row.key));
  for (const [index, row] of filledRows.entries()) if (row.bound === undefined) tryAt(row, index);

  // On a page, a row that the visitor added has a key past those of the stored rows.
  const mayBeEdited = (row: Cell): boolean =>
    !repeated.has(row) && !(list.run.fromPage && Number(row.key) >= stored.length);
  if (!rows.some(mayBeEdited)) return repeated;
  for (const [index, item] of waiting) {
    const lost = undeclaredIn(node.row, item.bound);
    if (lost === undefined || rows.some((row) => tryAt(row, index)) || !rows.some(mayBeEdited)) continue;
    throw new DefinitionError(
      `${list.title}: its rows have no identifier, so an edited one is built anew, and the stored "${lost}" would be ` +
        'lost. Give the row a hidden field that identifies it, and name that in the row\'s setting "identifier".',
    );
  }
  return repeated;
}

/** Puts the stored rows that the page never showed back where they stood. */
export function withUnseen(values: unknown[], { items: stored, unseen }: ListCell): unknown[] {
  if (unseen.length === 0) return values;
  const kept = new Set(unseen.map((row) => row.bound));
  const merged: unknown[] = [];
  let next = 0;
  for (const entity of stored) {
    if (kept.has(entity)) merged.push(entity);
    else if (next < values.length) merged.push(values[next++]);
  }
  return merged.concat(values.slice(next));
}
