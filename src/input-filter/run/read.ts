import { fieldOf, holderOf } from '../../hydrator/field-hydrator.js';
import { Refusal } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isPromise, own } from '../../support/values.js';
import { markedIdentifier } from '../plan/markers.js';
import { type GroupNode, isData, type PlanNode } from '../plan/nodes.js';
import { type Selection, within } from '../plan/selection.js';
import { blankness } from './blankness.js';
import {
  type Branch,
  type Cell,
  cellFor,
  type GroupCell,
  type LeafCell,
  type ListCell,
  type VariantCell,
} from './cell.js';
import { itemsOf } from './compare.js';
import { slotOf } from './edit/slots.js';
import { isIdentified, isObject, matchRows, postedText, storedIdentifier, variantFor } from './identity.js';
import { type Mode, readField, readFresh } from './read-field.js';
import { wasPressed } from './row-action.js';

export const hasVanished = (cell: Cell | undefined): boolean =>
  cell !== undefined && (cell.vanished || hasVanished(cell.parent));

function readIdentifier(cell: Cell): void {
  cell.locked = true;
  if (cell.raw === undefined || cell.raw === String(cell.bound ?? '')) return;
  const posted = postedText(cell.raw);
  if (posted === '' || posted === String(cell.bound ?? '').trim() || cell.parent?.issues || hasVanished(cell)) return;
  cell.fail({ key: 'wrongIdentifier' });
}

/** Input for something that does not exist yet must be complete. */
function modeBelow(cell: Cell, mode: Mode): Mode {
  if (mode !== 'partial' || !cell.sent) return mode;
  const isNew = !isObject(cell.bound) && (cell.run.hasBound || cell.list !== undefined);
  return isNew || cell.raw === null ? 'full' : mode;
}

function readGroup(cell: GroupCell, mode: Mode, given: Selection, carried?: Data): void {
  const { node, bound, run } = cell;
  const { hydrator, object } = node.binding;
  // An object that is about to be constructed inside a bound one is checked whole.
  const selection =
    (given !== false && object !== undefined && run.hasBound && !isObject(bound) && !run.probing) || given;
  const holder = isObject(bound) ? holderOf(hydrator, bound) : undefined;
  const values = isObject(bound) && !holder ? hydrator.extract(bound, node.names) : carried;
  const former = isObject(cell.former) ? hydrator.extract(cell.former, node.names) : undefined;
  const identifier = run.hasBound || object ? cell.identifier : undefined;
  const below = modeBelow(cell, mode);
  cell.partial = below === 'partial';
  cell.hasUnselected = selection !== true;
  const hasStored = holder !== undefined || values !== undefined || former !== undefined;
  const isFresh = !hasStored && below !== 'stored' && selection === true && !cell.locked && !cell.idle && !run.scouted;
  const { children } = cell;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Cell;
    if (isFresh && child.kind === 'field' && child !== identifier && readFresh(child)) continue;
    if (holder) child.bound = isData(child.node) ? fieldOf(holder, child.key) : undefined;
    else child.bound = values && own(values, child.key);
    if (former) child.former = own(former, child.key);
    if (child === identifier) readIdentifier(child);
    if (child.kind !== 'field') read(child, below, selection === true || within(selection, child.key));
    else readLeaf(child, cell, below, selection === true || isGuard(child) || within(selection, child.key) !== false);
  }
}

const isGuard = ({ node, run }: LeafCell): boolean => node.type.role === 'guard' && !run.probing;

function readLeaf(cell: LeafCell, parent: Branch | undefined, mode: Mode, isSelected: boolean): void {
  if (cell.node.readonly || parent?.locked) cell.locked = true;
  readField(cell, cell.locked || cell.unvisited ? 'stored' : mode, isSelected, parent?.idle === true);
  if (!isSelected) cell.state = 'unselected';
}

/** What a new object of another kind takes over from the one it replaces: its identifier and read-only fields. */
function carriedOver(from: GroupNode, to: GroupNode, object: object): Data {
  const names = to.children
    .filter((child, index) => child.readonly || index === to.identifierAt)
    .map(({ name }) => name);
  return from.binding.hydrator.extract(object, names);
}

function readVariant(cell: VariantCell, mode: Mode, selection: Selection): void {
  const { node, bound, discriminator, groups } = cell;
  const current = isObject(bound) ? variantFor(node, bound) : undefined;
  if (isObject(bound) && !current) {
    throw new DefinitionError(
      `${cell.title}: the bound object is of none of the variants. ` +
        `Give each variant its class as "object", or give the object a "${discriminator.key}".`,
    );
  }
  const below = modeBelow(cell, mode);
  const former = isObject(cell.former) ? variantFor(node, cell.former) : undefined;
  discriminator.bound = current?.name.slice(1);
  discriminator.former = former?.name.slice(1);
  read(
    discriminator,
    below === 'partial' && !current && cell.sent ? 'full' : below,
    within(selection, discriminator.key),
  );
  const staysStored = discriminator.outdated || (discriminator.state === 'unselected' && current);
  const kind = staysStored ? discriminator.bound : discriminator.value;
  cell.chosen = groups.find((group) => group.key === `_${kind}`);
  for (const group of groups) {
    group.locked = cell.locked;
    group.idle = cell.idle || group !== cell.chosen;
    if (group.node === current) group.bound = bound;
    else if (group.node === former) group.former = cell.former;
    const carried = current && group.node !== current ? carriedOver(current, group.node, bound as object) : undefined;
    // A change of kind makes a new object, so all of it is checked.
    const isNew = carried !== undefined && group === cell.chosen && mode !== 'stored';
    const shownOnly = group !== cell.chosen && !group.sent;
    readGroup(group, isNew ? 'full' : shownOnly ? 'stored' : below, isNew || selection, carried);
  }
}

/** The cell that a bound value gives on its own, outside the tree. */
export function storedCell(
  node: PlanNode,
  bound: unknown,
  { parent, key, run }: Pick<Cell, 'parent' | 'key' | 'run'>,
): Cell {
  const cell = cellFor(node, parent, key, run);
  cell.bound = bound;
  read(cell, 'stored', true);
  return cell;
}

function showStoredRows(cell: ListCell, stored: readonly unknown[]): void {
  cell.clearRows();
  const length = Math.max(stored.length, cell.locked ? 0 : cell.node.count);
  for (let index = 0; index < length; index++) {
    const row = cell.addRow();
    row.bound = stored[index];
    read(row, 'stored', true);
    if (index >= stored.length) row.state = 'blank';
  }
}

function readList(cell: ListCell, mode: Mode, selection: Selection): void {
  cell.items = itemsOf(cell.bound);
  cell.identifiers = undefined;
  cell.identified = cell.run.hasBound && isIdentified(cell, cell.items);
  if (mode === 'stored' || (!cell.sent && (mode === 'partial' || selection === false))) {
    showStoredRows(cell, cell.items);
    return;
  }
  if (cell.identified)
    cell.unseen = matchRows(cell, cell.run.seen?.has(slotOf(cell)) === true).map((entity) =>
      storedCell(cell.node.row, entity, cell),
    );
  // The stored rows that were not built must not pass for removed ones when the page comes back.
  if (cell.isOverfull && cell.identified)
    cell.shown = cell.children.map((row) => markedIdentifier(storedIdentifier(row.node, row.bound)));
  // A page gives a row its position as its key, and keeps that key from then on.
  const shown = cell.run.fromBrowser ? itemsOf(cell.stored) : [];
  for (const row of cell.children) {
    const isNew = row.bound === undefined;
    const former = isNew && shown.length > 0 ? shown[Number(row.key)] : undefined;
    if (former !== undefined && !wasPressed(row, 'add') && storedIdentifier(row.node, former) === '')
      row.former = former;
    read(row, wasPressed(row, 'add') ? 'stored' : isNew ? 'full' : mode, within(selection, row.key));
    const blank = isNew && !cell.node.standalone && blankness(row);
    // A stored row that was blank already is not a spare one.
    if (blank === 'cleared' || (blank && row.former === undefined)) row.state = 'blank';
    // Which rows there are is only checked, and so only changed, when the whole list is selected.
    else if (isNew && cell.hasUnselected && cell.identified && !cell.run.probing) row.state = 'unselected';
  }
}

function settleOptional(cell: GroupCell | VariantCell): void {
  const blank = cell.raw === null ? 'cleared' : blankness(cell);
  if (!cell.sent || (blank === 'untouched' && isObject(cell.bound)))
    cell.state = isObject(cell.bound) ? 'kept' : 'blank';
  else if (blank && !(cell.hasUnselected && isObject(cell.bound))) cell.state = 'blank';
}

/** Throws for a bound value that would pass for none, and so be overwritten. */
function checkBound(cell: Branch): void {
  const { bound } = cell;
  const isJson = typeof bound === 'string' && /^\s*[[{]/.test(bound);
  if (!isJson && !isPromise(bound)) return;
  const fix = isJson ? 'is JSON text. Parse it, or give the hydrator valueStrategies.json()' : 'is a promise. Await it';
  throw new DefinitionError(`${cell.title}: the bound value ${fix} before bind().`);
}

/** Whether a list or group that its owner lacks has come back blank. It may only not have been loaded. */
function isLeftAbsent(cell: Branch): boolean {
  if (isObject(cell.bound) || cell.parent?.kind !== 'fieldset' || !isObject(cell.parent.bound)) return false;
  const { hasRecord, fromPage, fromBrowser } = cell.run;
  // A new object is given the groups that it must have. A program that sends an empty list means it.
  const mayStay = hasRecord
    ? fromBrowser || !cell.sent
    : fromPage && (cell.kind === 'collection' || !cell.node.required);
  return mayStay && blankness(cell) === 'untouched';
}

/** Gives every cell its value and state, from its input and from `cell.bound`. Validators have not run yet. */
export function read(cell: Cell, given: Mode, selection: Selection): void {
  if (cell.kind === 'field') readLeaf(cell, cell.parent, given, selection !== false);
  else readBranch(cell, given, selection);
}

function readBranch(cell: Branch, given: Mode, selection: Selection): void {
  const { node, parent } = cell;
  if (node.readonly || parent?.locked) cell.locked = true;
  const mode = cell.locked || cell.unvisited ? 'stored' : given;
  cell.hasUnselected = selection !== true;
  if (parent?.idle) cell.idle = true;
  if (cell.bound !== undefined) checkBound(cell);
  if (cell.raw instanceof Refusal && mode !== 'stored') cell.fail(cell.raw.issue);
  if (cell.kind === 'collection') readList(cell, mode, selection);
  else if (cell.kind === 'variant') readVariant(cell, mode, selection);
  else readGroup(cell, mode, selection);

  if (mode === 'stored') cell.state = 'kept';
  else if (mode === 'partial' && !cell.sent && parent) cell.state = 'unsent';
  else if (!node.required && cell.kind !== 'collection' && !cell.issues) settleOptional(cell);
  if (cell.run.hasBound && mode !== 'stored' && isLeftAbsent(cell)) cell.untouched = true;
  if (selection === false) cell.state = 'unselected';
}
