import { isEmpty, sameData } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Cell, LeafCell } from './cell.js';
import { withLineFeeds } from './convert.js';

/** A collection of MikroORM's that was not loaded says so, and throws if it is read. */
export function isUnloaded(list: unknown): boolean {
  const { isInitialized } = Object(list);
  return typeof isInitialized === 'function' && Symbol.iterator in Object(list) && isInitialized.call(list) === false;
}

/** The items of a bound list, which may be any iterable. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (isEmpty(value)) return [];
  if (typeof value !== 'object' || !(Symbol.iterator in (value as object))) return [value];
  return isUnloaded(value) ? [] : [...(value as Iterable<unknown>)];
}

const UNPRINTABLE = /[\0\r\ud800-\udfff]/;

/** Text as it comes back from a page, which holds no null or broken character and has one kind of line end. */
export function printable(text: string): string {
  return UNPRINTABLE.test(text) ? withLineFeeds(text.replaceAll('\0', '')).toWellFormed() : text;
}

const textOf = ({ node: { type }, run }: LeafCell, value: unknown): string =>
  value === null || value === undefined ? '' : printable(type.format(value, run.valueLocale));

/** The texts that stand for a value in its control: one, or any number for a multiple choice. */
export function textsOf(cell: LeafCell, value: unknown): string[] {
  const { type } = cell.node;
  if (!type.multiple) return [textOf(cell, value)];
  return itemsOf(value).map((item) => printable(type.format(item, cell.run.valueLocale)));
}

/** Whether a control cannot tell two values apart, as with `7` and `"7"`, or a `Date` and its day. */
export function looksSame(cell: LeafCell, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const { type } = cell.node;
  if (isEmpty(a) && isEmpty(b)) return true;
  if (type.takes !== 'text' || type.secret) return sameData(a, b);
  if (!type.multiple) return textOf(cell, a) === textOf(cell, b);
  const left = new Set(textsOf(cell, a));
  const right = new Set(textsOf(cell, b));
  return left.size === right.size && [...left].every((text) => right.has(text));
}

function partsOf(cell: Cell): readonly Cell[] {
  if (cell.kind === 'variant' && cell.chosen) return [cell.discriminator, cell.chosen];
  return cell.kind === 'collection' ? cell.filledRows : cell.children;
}

/** Whether a posted row says nothing that a stored one does not. */
export function showsSame(posted: Cell, stored: Cell): boolean {
  if (posted.locked || !isData(posted.node) || (posted.off && !posted.node.when?.clear)) return true;
  if (posted.untouched && posted.stored === stored.bound) return true;
  if (posted.off || posted.state === 'blank') return isEmpty(stored.bound);
  if (posted.kind === 'field') return stored.kind === 'field' && looksSame(posted, posted.value, stored.value);
  if (posted.kind !== 'collection' && (typeof stored.bound !== 'object' || stored.bound === null)) return false;
  const [left, right] = [partsOf(posted), partsOf(stored)];
  return left.length === right.length && left.every((cell, index) => showsSame(cell, right[index] as Cell));
}
