import { isEmpty, sameData } from '../../support/values.js';
import type { LeafCell } from './cell.js';

/** The items of a bound list, which may be any iterable. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (isEmpty(value)) return [];
  return typeof value === 'object' && Symbol.iterator in (value as object)
    ? [...(value as Iterable<unknown>)]
    : [value];
}

/** The texts that stand for a value in its control: one, or any number for a multiple choice. */
export function textsOf({ node: { type }, run }: LeafCell, value: unknown): string[] {
  if (type.multiple) return itemsOf(value).map((item) => type.format(item, run.valueLocale));
  return [value === null || value === undefined ? '' : type.format(value, run.valueLocale)];
}

/** Whether a control cannot tell two values apart, as with `7` and `"7"`, or a `Date` and its day. */
export function looksSame(cell: LeafCell, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const { type } = cell.node;
  if (isEmpty(a) && isEmpty(b)) return true;
  if (type.takes !== 'text' || type.secret) return sameData(a, b);
  const left = new Set(textsOf(cell, a));
  const right = new Set(textsOf(cell, b));
  return left.size === right.size && [...left].every((text) => right.has(text));
}
