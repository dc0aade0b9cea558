import type { Cell, LeafCell, ListCell } from '../cell.js';
import type { FieldError } from '../errors.js';
import { showStored } from '../read-field.js';
import { seenOf, storedAt } from './changes.js';
import { conflictsIn, rowsLeftOut } from './conflicts.js';
import { isConflict, REMOVED, REORDERED } from './describe.js';
import { digest, entryText } from './digests.js';
import { echoOf, shownFor } from './echo.js';
import { seeStoredOrder } from './merge.js';
import { shapeOf, slotOf } from './slots.js';
import { storedDigest } from './untouched.js';

const walk = (cell: Cell): Cell[] => [cell, ...cell.children.flatMap(walk)];

const hasDigest = (cell: LeafCell): boolean => !cell.locked && !cell.node.type.secret && !cell.node.type.role;

/** The digests that one page of a stored record carries. What the visitor has not been told of stays as it was posted. */
export class Marks {
  /** The slots whose conflicts this page reports. */
  readonly #told = new Set<number | undefined>();

  /** `isWritten` says that the input has been written to the record, which the program may or may not have saved. */
  constructor(
    root: Cell,
    private readonly errors: ReadonlyMap<Cell, readonly FieldError[]>,
    private readonly isWritten: boolean,
  ) {
    if (![...errors.values()].some((list) => list.some(isConflict))) return;
    for (const { at, issue, told } of conflictsIn(root)) {
      if (!errors.get(at)?.some(isConflict)) continue;
      for (const cell of told.flatMap(walk)) this.#told.add(slotOf(cell));
      // Without its identifiers, a row that someone has removed is a new one.
      if (issue === REMOVED) at.vanished = false;
      else if (issue === REORDERED && at.kind === 'collection') seeStoredOrder(at);
      // What stood in a variant's other kind was never shown. It must be, before it can count as left or changed.
      for (const group of at.parent?.kind === 'variant' && at.kind === 'field' ? at.parent.groups : []) {
        for (const cell of walk(group)) if (cell.kind === 'field' && cell.outdated) showStored(cell);
      }
    }
  }

  /** The entries for a control, or for a collection and the rows that are no longer on its page. */
  of(cell: Cell, stored?: { readonly echo: string }): string {
    const slot = cell.locked ? undefined : slotOf(cell);
    if (slot === undefined) return '';
    if (cell.kind === 'collection') return this.#list(cell, slot);
    if (cell.kind !== 'field' || !hasDigest(cell)) return '';
    const now = stored ? digest(stored.echo) : storedDigest(cell);
    const showsPost = cell.sent || cell.state === 'checked';
    const entry = showsPost ? this.#carried(cell, slot, now) : entryText(slot, now);
    if (!this.isWritten || cell.untouched || cell.off || cell.pending || cell.state !== 'checked') return entry;
    return entry + entryText(slot, digest(echoOf(cell, shownFor(cell, cell.value))));
  }

  #carried(cell: LeafCell, slot: number, now = storedDigest(cell)): string {
    return entryText(slot, this.#told.has(slot) ? now : (seenOf(cell, now) ?? now));
  }

  #shape(stored: ListCell, slot: number): string {
    const seen = this.#told.has(slot) ? undefined : stored.run.seen?.at(slot, 0);
    return entryText(slot, seen ?? shapeOf(stored));
  }

  #list(list: ListCell, slot: number): string {
    if (!list.sent) return entryText(slot, shapeOf(list.state === 'checked' ? (storedAt(list) as ListCell) : list));
    // Once they are written, rows without an identifier are no longer where their keys say.
    if (!list.identified && this.isWritten && this.errors.size === 0) return '';
    const stored = storedAt(list) as ListCell;
    const gone = list.identified ? rowsLeftOut(list) : stored.filledRows.filter((row) => !list.child(row.key));
    let entries = this.#shape(stored, slot);
    for (const cell of gone.flatMap(walk)) {
      const at = slotOf(cell);
      if (at === undefined || !(list.run.seen?.has(at) || (!list.identified && this.#told.has(at)))) continue;
      if (cell.kind === 'collection') entries += this.#shape(cell, at);
      else if (cell.kind === 'field' && hasDigest(cell)) entries += this.#carried(cell, at);
    }
    return entries;
  }
}
