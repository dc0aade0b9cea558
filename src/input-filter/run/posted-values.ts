// What is posted for one field, beyond a single value.

import { Refusal, refuse } from '../../support/issue.js';
import { isPlainObject } from '../../support/values.js';
import type { Parts } from '../plan/nodes.js';
import type { LeafCell } from './cell.js';
import { items } from './posted-markers.js';

const NOT_SINGLE = refuse('notSingleValue');

/** Takes one box of a field that has several. The rest of the engine sees them joined, as one text. */
export function takePart(cell: LeafCell, parts: Parts, key: string, value: unknown): void {
  const { raw, typed } = cell;
  if (raw instanceof Refusal) return;
  const isText = typeof value === 'string' || typeof value === 'number' || value === null;
  const isTaken = typed ? Object.hasOwn(typed, key) : raw !== undefined;
  if (!isText || isTaken || !parts.keys.includes(key)) cell.raw = value instanceof Refusal ? value : NOT_SINGLE;
  else {
    cell.typed = { ...typed, [key]: String(value ?? '') };
    cell.raw = parts.join(cell.typed, cell.run.locale);
  }
}

export function append(cell: LeafCell, value: unknown): void {
  if (cell.raw instanceof Refusal) return;
  // A list that came whole is the caller's, so it is copied before it grows.
  if (!Array.isArray(cell.raw) || cell.value !== cell.raw) {
    cell.raw = cell.value = cell.raw === undefined ? [] : [cell.raw].flat();
  }
  (cell.raw as unknown[]).push(value);
}

/** Takes a value that is an object, or is not a field's first. */
export function assignMore(cell: LeafCell, value: unknown): void {
  const { parts, multiple } = cell.node.type;
  if (parts && isPlainObject(value)) for (const key of Object.keys(value)) takePart(cell, parts, key, value[key]);
  else if (cell.raw === undefined) cell.raw = multiple ? (items(value) ?? value) : value;
  else append(cell, value);
}
