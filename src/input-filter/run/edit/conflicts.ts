import type { Issue } from '../../../support/issue.js';
import { isBlank } from '../../../support/values.js';
import type { Cell, GroupCell, LeafCell, ListCell, VariantCell } from '../cell.js';
import { looksSame, showsSame } from '../compare.js';
import { isAsStored, isObject } from '../identity.js';
import { sibling } from '../paths.js';
import { storedCell } from '../read.js';
import { recordChanges, seenOf, storedAt, visitorChanged } from './changes.js';
import { conflictIssue, REMOVED, REORDERED } from './describe.js';
import { isOneValue, markedOf, ordersOf } from './merge.js';
import { slotOf } from './slots.js';
import { hasOwner, storedDigest } from './untouched.js';

/** Two editors' changes that cannot both stand. */
export interface Conflict {
  /** Where it is reported. */
  readonly at: Cell;
  readonly issue: Issue;
  /** The stored cells that the visitor has been told of once it is, and may then overwrite. */
  readonly told: readonly Cell[];
}

const over = (at: Cell, stored: readonly Cell[], told = stored): Conflict => ({
  at,
  issue: conflictIssue(at, stored),
  told,
});

/** The visitor is doing away with something. That is a conflict if someone else has changed it. */
function discarding(at: Cell, stored: Cell): Conflict[] {
  const changes = recordChanges(stored);
  return changes.length > 0 ? [over(at, changes, [stored])] : [];
}

function inField(cell: LeafCell): Conflict[] {
  if (cell.state !== 'checked' || cell.untouched || !hasOwner(cell)) return [];
  const now = storedDigest(cell);
  if ((seenOf(cell, now) ?? now) === now || looksSame(cell, cell.value, cell.bound)) return [];
  return [over(cell, [storedAt(cell)])];
}

const outdatedIn = (cell: Cell): Cell[] => (cell.outdated ? [cell] : cell.children.flatMap(outdatedIn));

/** The fields, changed by someone else, that may be what has switched a cell off. */
function causesOf(cell: Cell): Cell[] {
  const { when } = cell.node;
  const control = when?.field === undefined ? undefined : sibling(cell, when.field);
  if (control) return [...(control.outdated ? [control] : []), ...(control.off ? causesOf(control) : [])];
  for (let above = cell.parent; above; above = above.parent) {
    const found = outdatedIn(above).filter((each) => !each.off);
    if (found.length > 0) return found;
  }
  return [];
}

function inSwitchedOff(cell: Cell): Conflict[] {
  const { when } = cell.node;
  const causes = visitorChanged(cell) ? causesOf(cell) : [];
  if (causes.length > 0) return causes.map((cause) => over(cause, [storedAt(cause)]));
  if (!when?.clear || isBlank(cell.bound)) return [];
  let at = when.field === undefined ? undefined : sibling(cell, when.field);
  if (!at || at.off || at.state === 'unselected') at = cell.parent ?? cell;
  return discarding(at, storedAt(cell));
}

function inVariant(cell: VariantCell): Conflict[] {
  const { discriminator, groups, chosen } = cell;
  const current = groups.find((group) => isObject(group.bound));
  const posted = groups.find((group) => group.key === `_${discriminator.value}`);
  if (discriminator.outdated && posted && visitorChanged(posted)) {
    const stored = storedAt(discriminator);
    return [over(discriminator, [stored], current ? [stored, storedAt(current)] : [stored])];
  }
  if (!current || !chosen) return [];
  if (chosen === current) return conflictsIn(current);
  const changes = [storedAt(discriminator), storedAt(current)];
  const found = changes.flatMap(recordChanges);
  return found.length > 0 ? [over(discriminator, found, changes)] : [];
}

function addTo(found: Conflict[], more: readonly Conflict[]): void {
  for (let index = 0; index < more.length; index++) found.push(more[index] as Conflict);
}

function inGroup({ children }: GroupCell): Conflict[] {
  const found: Conflict[] = [];
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Cell;
    if (child.kind !== 'field' || child.off || !(child.untouched || child.locked)) addTo(found, conflictsIn(child));
  }
  return found;
}

function inRows(list: ListCell): Conflict[] {
  const found: Conflict[] = [];
  for (const row of list.children) {
    if (row.vanished && row.state !== 'blank') found.push({ at: row, issue: REMOVED, told: [] });
    else if (!row.vanished && row.bound !== undefined) addTo(found, conflictsIn(row));
  }
  if (list.hasUnselected || isAsStored(list) || !list.run.seen?.has(slotOf(list))) return found;
  for (const row of rowsLeftOut(list)) found.push(...discarding(list, row));
  const { shown, posted, stored } = ordersOf(list);
  if (stored !== shown && posted !== stored) found.push({ at: list, issue: REORDERED, told: [] });
  return found;
}

/** The stored rows that a page showed, and that have not come back. */
export function rowsLeftOut(list: ListCell): Cell[] {
  const present = new Set([...list.children, ...list.unseen].map((row) => row.bound));
  const template = { parent: list, key: '', run: list.run };
  return list.items
    .filter((entity) => !present.has(entity) && markedOf(list, entity) !== '')
    .map((entity) => storedCell(list.node.row, entity, template));
}

/** Where a checked tree would undo another editor's change, or lose the visitor's own. */
export function conflictsIn(cell: Cell): Conflict[] {
  if (cell.locked || cell.state === 'unselected') return [];
  if (cell.off) return inSwitchedOff(cell);
  if (cell.kind === 'field') return inField(cell);
  if (cell.state === 'unsent' || cell.state === 'kept') return [];
  if (cell.state === 'blank') return isObject(cell.bound) ? discarding(cell.parent ?? cell, storedAt(cell)) : [];
  if (isOneValue(cell)) {
    const stored = storedAt(cell);
    return recordChanges(stored).length === 0 || showsSame(cell, stored) ? [] : [over(cell, [stored])];
  }
  if (cell.kind === 'variant') return inVariant(cell);
  return cell.kind === 'collection' ? inRows(cell) : inGroup(cell);
}
