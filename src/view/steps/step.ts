import { MARKERS } from '../../input-filter/plan/markers.js';
import type { Cell } from '../../input-filter/run/cell.js';
import { labelOf } from '../../input-filter/run/errors.js';
import { TURNS } from '../../input-filter/run/steps/journey.js';
import { wordingFor } from '../catalogue.js';
import { cellOf, type Field, pageOf } from '../field.js';
import type { ButtonView, Step, StepView } from '../plain/types.js';

/** Whether a field is on the page that its form shows. Every field of a form without steps is. */
export function isOnPage(field: Field): boolean {
  const { step } = pageOf(field);
  return !step || step.journey.shows(step.place, cellOf(field));
}

export function stepOf(root: Field): Step | undefined {
  const { step } = pageOf(root);
  if (!step) return undefined;
  const { path, count, hasReview } = step.journey;
  const at = path.findIndex((each) => each.path === step.place.step);
  const cell = path[at];
  if (cell) return { name: cell.key, label: labelOf(cell), number: at + 1, count };
  const name = hasReview ? 'review' : 'finish';
  const number = path.length + 1;
  return { name, label: wordingFor(cellOf(root), `${name}Step`), number, count: Math.max(count, number) };
}

export function turnButton(cell: Cell, turn: keyof typeof TURNS, attributes = {}): ButtonView {
  const value = turn === 'change' ? TURNS.change + cell.path : TURNS[turn];
  const checks = turn === 'next' ? undefined : { formnovalidate: true as const };
  return {
    label: wordingFor(cell, `${turn}Step`),
    attributes: { type: 'submit', name: MARKERS.action, value, ...checks, ...attributes },
  };
}

const isSubmit = ({ node }: Cell): boolean =>
  node.kind === 'field' && node.type.control === 'submit' && node.options.validate !== false;

/** What a page of a long form has besides its fields. */
export function stepView(root: Field): StepView | undefined {
  const page = pageOf(root).step;
  const step = stepOf(root);
  if (!step || !page) return undefined;
  const cell = cellOf(root);
  const { isLast, step: path } = page.place;
  const send = { label: wordingFor(cell, 'submit'), attributes: { type: 'submit' } };
  const next = isLast ? (page.journey.parts.some(isSubmit) ? undefined : send) : turnButton(cell, 'next');
  return {
    ...step,
    id: `${root.id}--step`,
    progress: wordingFor(cell, 'stepProgress', '', { number: step.number, count: step.count }),
    ...(path === '' && { title: step.label }),
    ...(next && { next }),
    ...(step.number > 1 && { back: turnButton(cell, 'back') }),
  };
}
