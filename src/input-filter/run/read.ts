import { Refusal } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import { copyData, type Data, isEmpty, own } from '../../support/values.js';
import type { GroupNode, PlanNode } from '../plan/nodes.js';
import { type Selection, within } from '../plan/selection.js';
import { type Cell, cellFor, type GroupCell, type LeafCell, type ListCell, type VariantCell } from './cell.js';
import { itemsOf } from './compare.js';
import { applyFilters, convert } from './convert.js';
import { isIdentified, isObject, matchRows, postedText, variantFor } from './identity.js';
import { wasPressed } from './row-action.js';
import { blankness } from './untouched.js';

/** `full` and `partial` take the input. `stored` ignores it: nothing was submitted, or the field is read-only. */
export type Mode = 'full' | 'partial' | 'stored';

function keep(cell: LeafCell): void {
  const { bound, node } = cell;
  cell.state = 'kept';
  if (bound !== undefined) cell.value = bound;
  else if (node.default !== undefined) cell.value = copyData(node.default);
  else cell.value = node.type.multiple ? [] : node.type.toggle ? false : null;
}

function take(cell: LeafCell, value: unknown): void {
  cell.value = value instanceof Refusal ? null : value;
  if (value instanceof Refusal) cell.fail(value.issue);
}

function readUnsent(cell: LeafCell, mode: Mode): void {
  const { node, bound } = cell;
  const { type } = node;
  if (mode === 'partial' && !type.role) {
    keep(cell);
    cell.state = 'unsent';
  } else if (type.toggle && !(node.standalone && node.default !== undefined)) {
    cell.value = type.multiple ? [] : false;
  } else if (bound === undefined && node.default !== undefined) keep(cell);
  else if (node.required && type.takes === 'file' && !isEmpty(bound)) keep(cell);
  else if (node.required || (node.fallback !== undefined && bound === undefined)) cell.value = null;
  else {
    keep(cell);
    if (bound === undefined && (type.takes === 'scalar' || type.takes === 'any')) take(cell, applyFilters(null, cell));
  }
}

function readLeaf(cell: LeafCell, mode: Mode): void {
  const { type, required } = cell.node;
  if (type.role === 'button' || type.role === 'csrf') {
    if (cell.sent && type.role === 'button') cell.run.button ??= cell.path;
    cell.state = 'kept';
  } else if (mode === 'stored') keep(cell);
  else if (!cell.sent) readUnsent(cell, mode);
  else {
    take(cell, convert(cell));
    // A file input cannot show the stored file, so even a required one is satisfied by it.
    const mayKeep = type.secret && (!required || type.takes === 'file') && !isEmpty(cell.bound);
    if (mayKeep && !cell.issues && isEmpty(cell.value)) keep(cell);
  }
}

function readIdentifier(cell: Cell): void {
  cell.locked = true;
  const posted = postedText(cell.raw);
  if (posted === '' || posted === String(cell.bound ?? '').trim() || cell.parent?.issues) return;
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
  const values = isObject(bound) ? hydrator.extract(bound, node.names) : carried;
  const identifier = run.hasBound || object ? cell.identifier : undefined;
  const below = modeBelow(cell, mode);
  cell.partial = below === 'partial';
  cell.hasUnselected = selection !== true;
  for (const child of cell.children) {
    child.bound = own(values, child.key);
    if (child === identifier) readIdentifier(child);
    const isGuard = child.kind === 'field' && child.node.type.role === 'guard' && !run.probing;
    read(child, below, selection === true || isGuard || within(selection, child.key));
  }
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
  discriminator.bound = current?.name.slice(1);
  read(
    discriminator,
    below === 'partial' && !current && cell.sent ? 'full' : below,
    within(selection, discriminator.key),
  );
  const kind = discriminator.state === 'unselected' && current ? discriminator.bound : discriminator.value;
  cell.chosen = groups.find((group) => group.key === `_${kind}`);
  for (const group of groups) {
    group.locked = cell.locked;
    if (group.node === current) group.bound = bound;
    const carried = current && group.node !== current ? carriedOver(current, group.node, bound as object) : undefined;
    // A change of kind makes a new object, so all of it is checked.
    const isNew = carried !== undefined && group === cell.chosen && mode !== 'stored';
    const shownOnly = group !== cell.chosen && !group.sent;
    readGroup(group, isNew ? 'full' : shownOnly ? 'stored' : below, isNew || selection, carried);
  }
}

/** The cell that a bound value gives on its own, outside the tree. */
export function storedCell(node: PlanNode, bound: unknown, { parent, key, run }: Cell): Cell {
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
  cell.stored = itemsOf(cell.bound);
  cell.identified = cell.run.hasBound && isIdentified(cell, cell.stored);
  if (mode === 'stored' || (!cell.sent && (mode === 'partial' || selection === false))) {
    showStoredRows(cell, cell.stored);
    return;
  }
  if (cell.identified) cell.unseen = matchRows(cell).map((entity) => storedCell(cell.node.row, entity, cell));
  for (const row of cell.children) {
    const isNew = row.bound === undefined;
    read(row, wasPressed(row, 'add') ? 'stored' : isNew ? 'full' : mode, within(selection, row.key));
    if (isNew && !cell.node.standalone && blankness(row)) row.state = 'blank';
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

/** Gives every cell its value and state, from its input and from `cell.bound`. Validators have not run yet. */
export function read(cell: Cell, given: Mode, selection: Selection): void {
  const { node } = cell;
  if (node.readonly || cell.parent?.locked) cell.locked = true;
  const mode = cell.locked ? 'stored' : given;
  if (cell.kind === 'field') readLeaf(cell, mode);
  else {
    cell.hasUnselected = selection !== true;
    if (cell.raw instanceof Refusal && mode !== 'stored') cell.fail(cell.raw.issue);
    if (cell.kind === 'collection') readList(cell, mode, selection);
    else if (cell.kind === 'variant') readVariant(cell, mode, selection);
    else readGroup(cell, mode, selection);

    if (mode === 'stored') cell.state = 'kept';
    else if (mode === 'partial' && !cell.sent && cell.parent) cell.state = 'unsent';
    else if (!node.required && cell.kind !== 'collection' && !cell.issues) settleOptional(cell);
  }
  if (selection === false) cell.state = 'unselected';
}
