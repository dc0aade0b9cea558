import type { Cell } from '../input-filter/run/cell.js';
import { labelOf } from '../input-filter/run/errors.js';
import { wordingFor } from './catalogue.js';
import { cellOf, type Field, fieldBeside, pageOf, traitsOf } from './field.js';
import { firstControl, positionOf } from './place.js';
import { rowHeading } from './wording.js';

/** One line of the error summary. */
export interface SummaryItem {
  readonly field: Field;
  readonly text: string;
  /** The control to link to, unless the error is of the form itself or of a field that nobody sees. */
  readonly target: Field | undefined;
}

/** Puts the headings of its rows before a message, which would otherwise read the same for each of them. */
function located(cell: Cell, message: string): string {
  const { parent, list } = cell;
  if (!parent) return message;
  if (!list) return located(parent, message);
  const heading = rowHeading(cell, labelOf(cell), String(positionOf(cell) ?? ''));
  return located(list, wordingFor(list, 'errorInRow', heading, { message }));
}

/** Every error of a form, in the order of the page that was posted. A live check has no summary. */
export function summaryOf(form: Field): SummaryItem[] {
  const items: SummaryItem[] = [];
  if (cellOf(form).run.probing) return items;
  for (const [cell, errors] of pageOf(form).errors) {
    const field = fieldBeside(form, cell);
    const control = cell.kind === 'field' ? field : fieldBeside(form, firstControl(cell) ?? cell);
    const target = cell.parent && !traitsOf(field).isUnseen ? control : undefined;
    for (const { message } of errors) items.push({ field, text: located(cell, message), target });
  }
  const names = items.length > 1 ? pageOf(form).postedOrder() : [];
  if (names.length === 0) return items;
  const positions = new Map<string, number>();
  for (let at = names.length - 1; at >= 0; at--) positions.set(names[at] as string, at);
  return inPageOrder(items, ({ name }) => positions.get(name) ?? positions.get(`${name}[day]`));
}

/** Sorts errors by where their controls stand. One whose place is not known stays after the error before it. */
export function inPageOrder(
  items: readonly SummaryItem[],
  placeOf: (control: Field) => number | undefined,
): SummaryItem[] {
  let last = -1;
  const placed = items.map((item) => {
    last = (item.target && placeOf(item.target)) ?? last;
    return { item, at: last };
  });
  return placed.sort((a, b) => a.at - b.at).map(({ item }) => item);
}
