import type { Data } from '../../support/values.js';
import type { LeafCell } from './cell.js';
import { sibling } from './paths.js';

/** The values of the siblings that a field's choices follow. */
export interface Basis {
  readonly data: Data;
  /** The same for the same values, so that rows can share their choices. */
  readonly key: string;
  /** Whether they differ from the stored ones, under which the field's stored choice was made. */
  readonly hasMoved: boolean;
}

const bases = new WeakMap<LeafCell, Basis>();

export const followedBy = (cell: LeafCell): LeafCell[] =>
  (cell.node.type.dependsOn ?? []).map((name) => sibling(cell, name) as LeafCell);

function currentValue(cell: LeafCell): unknown {
  // A refused request runs no filter, and must not choose freely what is fetched.
  const isStored = cell.outdated || (cell.run.isRefused && !cell.node.type.choices);
  return (isStored ? cell.stored : cell.value) ?? null;
}

function textOf({ node: { type } }: LeafCell, value: unknown): unknown {
  const format = (each: unknown): string => (each === null || each === undefined ? '' : type.format(each, 'en'));
  return Array.isArray(value) ? value.map(format) : format(value);
}

/** It is fixed when the field is read, so a later rule that changes a sibling cannot call for other choices. */
export function basisOf(cell: LeafCell): Basis {
  let basis = bases.get(cell);
  if (basis) return basis;
  const followed = followedBy(cell);
  const keyOf = (value: (each: LeafCell) => unknown): string =>
    JSON.stringify(followed.map((each) => textOf(each, value(each))));
  const key = keyOf(currentValue);
  const data = Object.fromEntries(followed.map((each) => [each.key, currentValue(each)]));
  basis = { data, key, hasMoved: key !== keyOf((each) => each.stored) };
  bases.set(cell, basis);
  return basis;
}
