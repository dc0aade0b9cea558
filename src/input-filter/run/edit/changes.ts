// Who has changed what since a page was rendered. Only what that page showed can have changed.

import type { Cell, LeafCell } from '../cell.js';
import { storedCell } from '../read.js';
import { digest } from './digests.js';
import { postOf } from './echo.js';
import { shapeOf, slotOf } from './slots.js';
import { storedDigest } from './untouched.js';

/** The digest that the page had for a field. */
export const seenOf = (cell: LeafCell, stored = storedDigest(cell)): number | undefined =>
  cell.run.seen?.at(slotOf(cell), stored);

/** Whether a cell of posted input differs from what the page showed. */
export function visitorChanged(cell: Cell): boolean {
  if (cell.locked || cell.state === 'unsent' || cell.state === 'unselected') return false;
  if (cell.kind === 'field') {
    if (!cell.sent && !cell.node.type.toggle) return false;
    if (cell.node.type.role) return false;
    const post = postOf(cell);
    const seen = seenOf(cell);
    return seen === undefined ? post !== '' && !cell.untouched : post === undefined || digest(post) !== seen;
  }
  if (cell.kind !== 'collection') return cell.children.some(visitorChanged);
  const seen = cell.run.seen?.at(slotOf(cell), 0);
  return (seen !== undefined && seen !== shapeOf(cell)) || cell.filledRows.some(visitorChanged);
}

/** The fields and lists, in a cell of stored values, that differ from what the page showed. */
export function recordChanges(stored: Cell): Cell[] {
  if (stored.kind === 'field') {
    const now = stored.run.seen?.has(slotOf(stored)) ? storedDigest(stored) : undefined;
    return now !== undefined && seenOf(stored, now) !== now ? [stored] : [];
  }
  const seen = stored.kind === 'collection' ? stored.run.seen?.at(slotOf(stored), 0) : undefined;
  const isReshaped = stored.kind === 'collection' && seen !== undefined && seen !== shapeOf(stored);
  return [...(isReshaped ? [stored] : []), ...stored.children.flatMap(recordChanges)];
}

/** What the record now holds where a cell stands. */
export const storedAt = (cell: Cell): Cell => storedCell(cell.node, cell.bound, cell);
