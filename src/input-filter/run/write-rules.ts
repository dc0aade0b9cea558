// What a write takes from a cell, and what it leaves to the object.

import { hasSetter } from '../../hydrator/field-hydrator.js';
import { type Data, isPlainObject } from '../../support/values.js';
import type { Branch, Cell, GroupCell, LeafCell } from './cell.js';
import { looksSame } from './compare.js';
import { isObject } from './identity.js';
import { viewOf } from './scope.js';
import { isCollection } from './write-collection.js';

/** Stands for a field that is left out of the data. */
export const ABSENT = Symbol('absent');

/** An object keeps what its class or its ORM gives it where the form has nothing to say. */
export function isLeftToObject(child: Cell, group: GroupCell): boolean {
  if (!child.locked || child.bound !== undefined || (child.kind === 'field' && child.node.default !== undefined))
    return false;
  const isNewIdentifier = child === group.identifier && group.run.hasBound;
  return isNewIdentifier || isObject(group.bound) || group.node.binding.object !== undefined;
}

/** An object that lacks a property is not given it for no value. */
export const isLeftOut = ({ bound, run, parent, untouched }: Cell): boolean =>
  bound === undefined && (untouched || run.hasRecord) && isObject(parent?.bound);

export const nothingFor = (cell: Cell): unknown => (isLeftOut(cell) ? ABSENT : cell.nothing);

/** Whether a field simply gives what was posted for it, with nothing stored to compare that with. */
export const isFresh = (cell: LeafCell): boolean =>
  cell.state === 'checked' &&
  cell.bound === undefined &&
  !cell.untouched &&
  !cell.off &&
  !cell.locked &&
  !cell.node.type.role;

/** Gives a field what its group's schema made of it. One that was left alone stays so, unless that is another value. */
export function takeOutput(cell: LeafCell, output: Data): void {
  if (cell.state !== 'checked' || !Object.hasOwn(output, cell.key)) return;
  const value = output[cell.key];
  if (cell.untouched && !looksSame(cell, value, viewOf(cell))) cell.untouched = false;
  cell.value = value;
}

/** Whether it is plain data that its owner hands out through accessors. A setter must see a new value, so it is copied. */
export function isHeldBySetter(group: GroupCell): boolean {
  if (!isPlainObject(group.bound)) return false;
  for (let cell: Cell = group; cell.parent; cell = cell.parent) {
    const owner: Branch = cell.parent;
    if (owner.kind !== 'fieldset' || !isObject(owner.bound)) continue;
    if (hasSetter(owner.node.binding.hydrator, owner.bound, cell.key)) return true;
    if (!isPlainObject(owner.bound)) return false;
  }
  return false;
}

/** Whether it is written in one step, before which its hydrator makes its own checks. */
export const isOneWrite = (cell: Cell): boolean =>
  cell.children.every((child) => child.kind === 'field' && !isCollection(child.bound));
