// What a browser posts beside a control's own value, under a name that no field has.

import type { PlanNode } from '../plan/nodes.js';
import type { Cell } from './cell.js';

/** An image button posts where it was clicked, as `name.x` and `name.y`, and not its name. */
export const isClick = (cell: Cell | undefined, suffix: string): cell is Cell =>
  (suffix === '.x' || suffix === '.y') && cell?.kind === 'field' && cell.node.type.role === 'button';

function dirnamesIn(node: PlanNode): string[] {
  if (node.kind === 'field') return typeof node.attributes.dirname === 'string' ? [node.attributes.dirname] : [];
  return node.kind === 'collection' ? dirnamesIn(node.row) : node.children.flatMap(dirnamesIn);
}

const dirnames = new WeakMap<PlanNode, ReadonlySet<string>>();

/** Whether a name is one under which a `dirname` attribute posts the direction of a text. */
export function isDirname(plan: PlanNode, name: string): boolean {
  const known = dirnames.get(plan) ?? new Set(dirnamesIn(plan));
  dirnames.set(plan, known);
  return known.has(name);
}
