import type { LeafNode, PlanNode } from '../../src/input-filter/plan/nodes.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import type { Field } from '../../src/view/field.js';

/** Names a field in a programmer's error. */
export const ownerOf =
  ({ page, cell }: Field) =>
  (): string =>
    cell.parent ? `${page.title}, field "${cell.path}"` : page.title;

/** Whether nobody sees it, so that its errors cannot link to it. */
export function isUnseen(node: PlanNode): boolean {
  if (node.kind !== 'field') return false;
  const { control } = node.type;
  return control === 'hidden' || control === 'csrf' || control === 'honeypot';
}

/** Whether a legend names it, and not a label: it has no single control of ours. */
export function hasLegend(node: PlanNode): boolean {
  if (node.kind !== 'field') return true;
  const { control } = node.type;
  return control === 'radio' || control === 'multiCheckbox' || (control === 'captcha' && !!node.options.widget);
}

/** The first control at or below a cell that a person can fill in. */
export function firstControl(cell: Cell): Cell<LeafNode> | undefined {
  const { node } = cell;
  if (cell.locked || isUnseen(node)) return undefined;
  if (node.kind === 'field') return node.type.role === 'button' ? undefined : (cell as Cell<LeafNode>);
  for (const child of cell.children) {
    const found = firstControl(child);
    if (found) return found;
  }
  return undefined;
}

/** Whether it is the first control of a row that a row button has just added. */
export function takesFocus(cell: Cell): boolean {
  for (let above: Cell | undefined = cell; above; above = above.parent) {
    if (above.touched === 'added') return firstControl(above) === cell;
  }
  return false;
}

function alwaysSends({ node, rows, isVariantGroup, children }: Cell): boolean {
  if (node.when || rows || isVariantGroup) return false;
  if (node.kind === 'fieldset' && node.identifierAt >= 0) return true;
  if (node.kind !== 'field') return children.some(alwaysSends);
  return !node.readonly && node.type.takes === 'text' && !node.type.role && node.type.control !== 'radio';
}

/** Whether it is in a row for which a browser may send no value at all. */
export function isInSilentRow(cell: Cell): boolean {
  const { parent } = cell;
  return parent !== undefined && (parent.rows ? !alwaysSends(cell) : isInSilentRow(parent));
}

/** A path with `*` for each row's key. */
export function patternOf(cell: Cell): string {
  const { parent } = cell;
  if (!parent) return '';
  const above = patternOf(parent);
  const key = parent.rows ? '*' : cell.key;
  return above === '' ? key : `${parent.isVariantGroup ? patternOf(parent.parent as Cell) : above}.${key}`;
}
