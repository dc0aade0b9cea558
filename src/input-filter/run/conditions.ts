import { isPromise } from '../../support/values.js';
import type { Condition, PlanNode } from '../plan/nodes.js';
import type { Cell } from './cell.js';
import { itemsOf } from './compare.js';
import { sibling } from './paths.js';
import { read } from './read.js';
import { refreshView, scopeOf, viewOf } from './scope.js';

/** The posted texts that mean a condition's values, as a control would send them. */
export function conditionTexts({ is }: Condition, control: PlanNode): string[] {
  const type = control.kind === 'field' ? control.type : undefined;
  return is.map((text) => (type?.control === 'checkbox' ? type.format(text, 'en') : text));
}

/** Whether a value of the controlling field is one that the condition asks for. */
export function meets(when: Condition, control: PlanNode, value: unknown): boolean {
  const type = control.kind === 'field' ? control.type : undefined;
  const texts = itemsOf(value).map((item) => type?.format(item, 'en') ?? String(item));
  const wanted = conditionTexts(when, control);
  return (texts.length === 0 ? [''] : texts).some((text) => wanted.includes(text));
}

function holds(cell: Cell, when: Condition, settled: Set<Cell>): boolean {
  if (when.test) {
    const answer: unknown = when.test(scopeOf(cell.parent as Cell));
    if (!isPromise(answer)) return Boolean(answer);
    throw new Error(`${cell.title}: "when" must not be async. Put what it needs in the context.`);
  }
  const control = sibling(cell, when.field as string) as Cell;
  settle(control, settled);
  // What depends on a field that is switched off goes off with it.
  return !control.off && meets(when, control.node, viewOf(control));
}

function isInUnchosenKind(cell: Cell | undefined): boolean {
  if (!cell) return false;
  return (cell.variant !== undefined && cell.variant.chosen !== cell) || isInUnchosenKind(cell.parent);
}

function settle(cell: Cell, settled: Set<Cell>): void {
  const { when } = cell.node;
  if (!when || settled.has(cell)) return;
  settled.add(cell);
  // To ask would be to filter what nothing needs.
  const isAsked = !cell.run.isRefused && !isInUnchosenKind(cell);
  if (isAsked && holds(cell, when, settled)) return;
  const { state } = cell;
  // Shown again, it should hold its bound value, not the `false` or `[]` of something that was not sent.
  if (!cell.sent && state === 'checked') read(cell, 'stored', true);
  cell.off = isAsked;
  if (isAsked) refreshView(cell);
}

/** Switches off the cells whose `when` does not hold. */
export function applyConditions(cell: Cell, known?: Set<Cell>): void {
  if (!cell.node.hasConditions) return;
  const settled = known ?? new Set();
  settle(cell, settled);
  for (const child of cell.children) applyConditions(child, settled);
}

/** Whether a partial update may have changed the outcome of a cell's `when`. */
export function conditionWasSent(cell: Cell): boolean {
  const { when } = cell.node;
  if (when?.field === undefined) return when !== undefined && cell.parent?.sent === true;
  const control = sibling(cell, when.field) as Cell;
  return control.sent || conditionWasSent(control);
}
