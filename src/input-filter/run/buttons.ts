import type { PlanNode } from '../plan/nodes.js';
import type { Cell, LeafCell } from './cell.js';

/** A button such as Cancel or Save draft. */
export const skipsValidation = (node: PlanNode): boolean =>
  node.kind === 'field' && node.type.role === 'button' && node.options.validate === false;

function hasButton(node: PlanNode): boolean {
  if (node.kind === 'field') return node.type.role === 'button';
  return node.kind === 'collection' ? hasButton(node.row) : positionsIn(node).length > 0;
}

const positions = new WeakMap<PlanNode, readonly number[]>();

/** Which of a group's children are buttons or hold one. */
function positionsIn(node: Extract<PlanNode, { children: unknown }>): readonly number[] {
  let found = positions.get(node);
  if (!found) {
    found = node.children.flatMap((child, index) => (hasButton(child) ? index : []));
    positions.set(node, found);
  }
  return found;
}

/** The button that was pressed. A browser sends one, and of several one that skips validation counts. */
export function pressedButton(cell: Cell | undefined): LeafCell | undefined {
  if (!cell?.sent) return undefined;
  if (cell.kind === 'field') return cell;
  let pressed: LeafCell | undefined;
  for (const at of cell.kind === 'collection' ? cell.children.keys() : positionsIn(cell.node)) {
    const found = pressedButton(cell.children[at]);
    if (found && (!pressed || skipsValidation(found.node))) pressed = found;
  }
  return pressed;
}

/** Whether there is a button that Enter must not press, besides those of rows. */
export function hasSkippingButton(node: PlanNode | undefined): boolean {
  if (node?.hasDependents) return true;
  if (!node || node.kind === 'field') return node !== undefined && skipsValidation(node);
  if (node.kind === 'collection') return hasSkippingButton(node.row);
  return positionsIn(node).some((at) => hasSkippingButton(node.children[at]));
}
