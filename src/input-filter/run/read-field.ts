import { isRefusal } from '../../support/issue.js';
import { copyData, isBlank, isEmpty } from '../../support/values.js';
import { basisOf } from './basis.js';
import type { Cell, LeafCell } from './cell.js';
import { applyFilters, convert, convertOne, isUnreadable } from './convert.js';
import { postOf } from './edit/echo.js';
import { hasOwner, judgeEdit } from './edit/untouched.js';

/** `full` and `partial` take the input. `stored` ignores it: nothing was submitted, or the field is read-only. */
export type Mode = 'full' | 'partial' | 'stored';

function keep(cell: LeafCell): void {
  const { stored, node } = cell;
  cell.state = 'kept';
  if (stored !== undefined) cell.value = stored;
  else if (node.default !== undefined) cell.value = copyData(node.default);
  else cell.value = node.type.multiple ? [] : node.type.toggle ? false : null;
}

/** Forgets what was posted. */
export function showStored(cell: LeafCell): void {
  cell.sent = false;
  keep(cell);
}

function take(cell: LeafCell, value: unknown): void {
  if (!isRefusal(value)) cell.value = value;
  else {
    cell.value = null;
    cell.fail(value.issue);
  }
}

const filterNothing = (cell: LeafCell): void => take(cell, applyFilters(null, cell));

function readUnsent(cell: LeafCell, mode: Mode, isNeeded: boolean): void {
  const { node, bound, run } = cell;
  const { type } = node;
  if (mode === 'partial' && !type.role) {
    keep(cell);
    cell.state = 'unsent';
    return;
  }
  // For these, a browser says that nothing is ticked by sending nothing.
  if (run.fromBrowser && (type.toggle || type.control === 'radio')) judgeEdit(cell);
  // A property that a record lacks may only not have been loaded.
  else if (run.hasRecord && bound === undefined && node.default === undefined) cell.untouched = hasOwner(cell);
  if (cell.outdated && !type.toggle) keep(cell);
  else if (type.toggle && !(node.standalone && node.default !== undefined)) cell.value = type.multiple ? [] : false;
  else if (bound === undefined && node.default !== undefined) keep(cell);
  else if (node.required && type.takes === 'file' && !isEmpty(bound)) keep(cell);
  else if (node.required || (node.fallback !== undefined && bound === undefined)) cell.value = null;
  else {
    keep(cell);
    if (bound !== undefined || (type.takes !== 'scalar' && type.takes !== 'any')) return;
    if (isNeeded) filterNothing(cell);
    else cell.pending = filterNothing;
  }
}

/** Whether the stored value is one that its control cannot show, so that what came back says nothing of it. */
export function cannotShow(cell: LeafCell): boolean {
  const { raw } = cell;
  if (!cell.untouched || cell.outdated || cell.node.type.toggle || (typeof raw === 'string' && raw !== ''))
    return false;
  return !isBlank(cell.stored) && postOf(cell) === '';
}

/** Whether its stored file is to go: a page's box was ticked, or a program sent `null`. */
export const isRemoved = ({ raw, node, locked }: Cell): boolean =>
  raw === null && node.options.removable === true && node.hasFiles && !locked;

function readUntouched(cell: LeafCell): void {
  const isHidden = cannotShow(cell);
  const value = isHidden ? undefined : convert(cell);
  if (cell.outdated && isRefusal(value)) showStored(cell);
  else if (isHidden || isUnreadable(value)) keep(cell);
  else take(cell, value);
}

/** A file input cannot show the stored file, so even a required one is satisfied by it. */
function keepsSecret(cell: LeafCell): boolean {
  const { type, required } = cell.node;
  const mayKeep = (!required || type.takes === 'file') && !isEmpty(cell.bound) && !isRemoved(cell);
  return mayKeep && !cell.issues && isEmpty(cell.value);
}

function readSent(cell: LeafCell): void {
  if (cell.untouched) readUntouched(cell);
  else take(cell, convert(cell));
  if (cell.bound !== undefined && cell.node.type.secret && keepsSecret(cell)) keep(cell);
}

/** Whoever asks for the value of a field that is not checked must not make it one that is. */
function readOnDemand(cell: LeafCell): void {
  const { state } = cell;
  readSent(cell);
  if (state === 'unselected') cell.state = state;
}

const hasSchema = (cell: Cell | undefined): boolean =>
  cell !== undefined && (cell.node.schema !== undefined || hasSchema(cell.parent));

export function readField(cell: LeafCell, mode: Mode, isSelected: boolean, isIdle: boolean): void {
  const { node, run } = cell;
  const { role } = node.type;
  if (node.hasDependents && !run.scouted) basisOf(cell);
  if (role === 'button' || role === 'csrf') cell.state = 'kept';
  else if (mode === 'stored') keep(cell);
  else if (!cell.sent) readUnsent(cell, mode, isSelected && !isIdle && !run.scouted);
  else {
    if (run.fromBrowser) judgeEdit(cell);
    if (isSelected && !isIdle && !run.scouted) readSent(cell);
    else cell.pending = readOnDemand;
    // The schema of a group reads all its fields, selected or not.
    if (node.hasSlowFilters && !isIdle && (isSelected || hasSchema(cell.parent))) run.scouted?.push(cell);
  }
}

/** A short way for the usual field: a plain one that was sent a value, in a group with nothing stored. Says whether it was that. */
export function readFresh(cell: LeafCell): boolean {
  const { raw, node } = cell;
  const isUsual = node.isPlain && !cell.unvisited && (typeof raw === 'string' || typeof raw === 'number');
  if (isUsual) take(cell, convertOne(raw, cell));
  return isUsual;
}
