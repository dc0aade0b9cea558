import type { Cell } from './cell.js';

/** The keys from the root down to a cell, as names and markers spell them: with a variant's group. */
export function keysOf(cell: Cell): string[] {
  return cell.parent ? [...keysOf(cell.parent), cell.key] : [];
}

/** The name in markup of what has this key in a parent: `lines[3][qty]`. */
export const nameOf = (parent: Cell | undefined, key: string): string =>
  parent?.parent ? `${nameOf(parent.parent, parent.key)}[${key}]` : key;

/** A child, or else the field of that name in any kind of a variant. */
function childOf(cell: Cell, key: string): Cell | undefined {
  const child = cell.child(key);
  if (child || cell.kind !== 'variant') return child;
  return cell.groups.map((group) => group.child(key)).find(Boolean);
}

/** A child as rules and gateways name it. They see lists without gaps, so a number is a position, not a row's key. */
export const denseChild = (cell: Cell, key: string): Cell | undefined =>
  cell.kind === 'collection' ? cell.filledRows[Number(key)] : cell.child(key);

/** Follows a path as far as it leads. `rest` holds the keys that name nothing. */
export function follow(root: Cell, path: string): { cell: Cell; rest: string[] } {
  const child = path.includes('.') ? undefined : root.child(path);
  if (child) return { cell: child, rest: [] };
  const keys = path === '' ? [] : path.split('.');
  let cell = root;
  for (const [index, key] of keys.entries()) {
    const next = childOf(cell, key);
    if (!next) return { cell, rest: keys.slice(index) };
    cell = next;
  }
  return { cell, rest: [] };
}

/** The keys that lead on from a cell. */
export function keysBelow(cell: Cell): string[] {
  return cell.children.flatMap((child) => (child.variant ? keysBelow(child) : [child.key]));
}

/** The sibling that a rule or a condition names. The discriminator counts as a sibling of its variant's fields. */
export function sibling(cell: Cell, name: string): Cell | undefined {
  const { parent } = cell;
  return parent?.child(name) ?? parent?.variant?.child(name);
}
