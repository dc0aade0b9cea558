// Choices that follow a sibling.

import type { ChoiceLoader } from '../plan/choices.js';
import { basisOf, followedBy } from './basis.js';
import type { Cell, LeafCell } from './cell.js';
import { textsOf } from './compare.js';
import { storedCell } from './read.js';

/** The fields with such choices at or below a cell, those of each collection's blank row included. */
export function dependentsIn(cell: Cell): LeafCell[] {
  if (!cell.node.hasDependents) return [];
  if (cell.kind === 'field') return [cell];
  const place = { parent: cell, key: '', run: cell.run };
  const blank = cell.kind === 'collection' ? [storedCell(cell.node.row, undefined, place)] : [];
  return [...cell.children, ...blank].flatMap(dependentsIn);
}

/** Fetches their choices side by side, but those that follow another such field only once that can be read. */
export async function loadDependents(cells: readonly LeafCell[]): Promise<void> {
  const waiting = new Set(cells);
  while (waiting.size > 0) {
    const ready = [...waiting].filter((cell) => !followedBy(cell).some((each) => waiting.has(each)));
    for (const cell of ready) waiting.delete(cell);
    await Promise.all(ready.map((cell) => cell.run.loadFor(cell, cell.node.type.choices as ChoiceLoader)));
  }
}

/** Whether a field would keep a choice that its siblings' new values do not offer. */
export function isStranded(cell: LeafCell): boolean {
  if (cell.issues || cell.locked || cell.unvisited || !basisOf(cell).hasMoved) return false;
  const { byKey } = cell.choices();
  return textsOf(cell, cell.outdated ? cell.bound : cell.value).some((key) => key !== '' && !byKey.has(key));
}
