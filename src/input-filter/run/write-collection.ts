import { wasNotSelected } from '../../hydrator/holders.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isPlainObject, isPromise } from '../../support/values.js';
import type { Cell, LeafCell } from './cell.js';
import { isUnloaded, itemsOf } from './compare.js';
import { isObject } from './identity.js';

interface Collection {
  add(item: unknown): unknown;
  remove(item: unknown): unknown;
  set?(items: readonly unknown[]): unknown;
  isInitialized?(): boolean;
}

/** An ORM's collection learns of a change only through its own methods. */
export function isCollection(value: unknown): value is Collection {
  if (!isObject(value) || Array.isArray(value) || isPlainObject(value) || !(Symbol.iterator in value)) return false;
  const { add, remove } = value as Data;
  return typeof add === 'function' && typeof remove === 'function';
}

/** A list of the bound one's sort that holds these items: the bound one itself, if it is an ORM's. */
export function listLike(bound: unknown, items: unknown[]): unknown {
  if (!isCollection(bound)) return bound instanceof Set ? new Set(items) : items;
  let collection = bound;
  // One that is immutable answers each change with its successor.
  const changed = (outcome: unknown): void => {
    if (isCollection(outcome)) collection = outcome;
  };
  const [held, wanted] = [new Set(itemsOf(bound)), new Set(items)];
  for (const item of held) if (!wanted.has(item)) changed(collection.remove(item));
  for (const item of wanted) if (!held.has(item)) changed(collection.add(item));
  const isReordered = itemsOf(collection).some((item, index) => item !== items[index]);
  if (isReordered && collection.set?.length === 1) changed(collection.set(items));
  return collection;
}

/** What a multiple choice leaves in a collection. Its choices have no order, and may be other copies of the entities. */
export function chosenItems({ node: { type }, bound }: LeafCell, chosen: readonly unknown[]): unknown[] {
  const added = new Map(chosen.map((item) => [type.format(item, 'en'), item]));
  const kept = itemsOf(bound).filter((item) => added.delete(type.format(item, 'en')));
  return [...kept, ...added.values()];
}

/** Throws if a list or group is known to have stored parts that the form has not seen. */
export function checkLoaded({ bound, parent, key, run, title }: Cell): void {
  const owner = parent?.bound;
  // A program may mean to replace what it has not read. A visitor was shown a blank.
  const isMissing = bound === undefined ? isObject(owner) && wasNotSelected(owner, key) : isPromise(bound);
  if (isUnloaded(bound) || (isMissing && run.fromBrowser)) {
    throw new DefinitionError(`${title}: the bound value was not loaded. Populate, select or await it before bind().`);
  }
}

/** Throws unless the bound list can be made to hold these items. */
export function checkTakes(cell: Cell, items: readonly unknown[]): void {
  const { bound } = cell;
  const takesEntities = isCollection(bound) && bound.isInitialized !== undefined;
  if (!takesEntities || items.every((item) => isObject(item) && !isPlainObject(item))) return;
  const fix = cell.kind === 'field' ? 'Make them the values of the choices' : 'Give the row its class as "object"';
  throw new DefinitionError(`${cell.title}: the bound collection takes only entities. ${fix}.`);
}
