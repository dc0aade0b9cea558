import { Refusal, refuse } from '../../support/issue.js';
import type { Parts } from '../plan/nodes.js';
import type { LeafCell } from './cell.js';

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
