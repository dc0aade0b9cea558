import { isData } from '../input-filter/plan/nodes.js';
import type { Cell } from '../input-filter/run/cell.js';
import { labelOf } from '../input-filter/run/errors.js';
import { answerOf } from './answer.js';
import { wordingFor } from './catalogue.js';
import { cellOf, type Field, fieldBeside, pageOf } from './field.js';
import { positionOf } from './place.js';
import type { AnswersView } from './plain/types.js';
import { turnButton } from './steps/step.js';
import { isUnseen, traitsFor } from './traits.js';
import { rowHeading } from './wording.js';

type Item = AnswersView['items'][number];

const isAsked = (cell: Cell): boolean => !cell.off && isData(cell.node) && !isUnseen(cell.node);

function partsOf(root: Field, cell: Cell): readonly Cell[] {
  if (cell.kind === 'variant') return [cell.discriminator, ...(cell.chosen?.children ?? [])].filter(isAsked);
  if (cell.kind !== 'collection') return cell.children.filter(isAsked);
  return cell.filledRows.filter((row) => !pageOf(root).budget.hides(row));
}

/** `above` names the rows and groups that a cell is in, below its section. */
function itemsIn(root: Field, cell: Cell, above: string): Item[] {
  const own = cell.list ? rowHeading(cell, labelOf(cell), String(positionOf(cell))) : labelOf(cell);
  const label = above === '' ? own : wordingFor(cell, 'errorInRow', above, { message: own });
  // Rows have headings of their own, so their collection adds none.
  const items = partsOf(root, cell).flatMap((part) => itemsIn(root, part, cell.kind === 'collection' ? above : label));
  if (items.length > 0) return items;
  const lines = cell.kind === 'field' ? answerOf(fieldBeside(root, cell)) : [];
  return [{ label, lines: lines.length > 0 ? lines : [wordingFor(cell, 'noAnswer')] }];
}

/** The answers of a form: a section for each of its fieldsets, variants and collections, and for the fields between. */
export function answersOf(root: Field): AnswersView[] {
  const { step } = pageOf(root);
  const form = cellOf(root);
  const parts = step
    ? step.journey.path.filter((cell) => !cell.unvisited || !step.journey.posted)
    : partsOf(root, form).flatMap((cell) => (traitsFor(cell.node).isBare ? partsOf(root, cell) : cell));
  const sections: (AnswersView & { items: Item[] })[] = [];
  for (const cell of parts) {
    const id = `${fieldBeside(root, cell).id}--answers`;
    if (cell.kind === 'field') {
      const last = sections.at(-1);
      if (last && last.label === undefined) last.items.push(...itemsIn(root, cell, ''));
      else sections.push({ id, items: itemsIn(root, cell, '') });
      continue;
    }
    const below = partsOf(root, cell).flatMap((part) => itemsIn(root, part, ''));
    const mayChange = isReview(root) && !cell.locked;
    const change = mayChange && { change: turnButton(cell, 'change', { 'aria-describedby': id }) };
    sections.push({ id, label: labelOf(cell), items: below.length > 0 ? below : itemsIn(root, cell, ''), ...change });
  }
  return sections;
}

/** Whether a form shows its review page. Once that has been accepted, there is nothing left to change. */
export function isReview(root: Field): boolean {
  const { step } = pageOf(root);
  return step?.journey.hasReview === true && step.place.isLast && !pageOf(root).isAccepted;
}
