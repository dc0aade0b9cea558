import type { Attributes } from '../../src/input-filter/plan/spec.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import { labelOf } from '../../src/input-filter/run/errors.js';
import { Field } from '../../src/view/field.js';
import { escapeHtml, optional, withClasses } from './markup.js';
import { idOf, rowHeading, rowNumber, wording } from './text.js';
import type { Theme } from './theme.js';
import { firstControl, isUnseen, ownerOf } from './tree.js';

/** Puts the headings of its rows before a message, which would otherwise read the same for each of them. */
function located(cell: Cell, message: string): string {
  const { parent } = cell;
  if (!parent) return message;
  if (!parent.rows) return located(parent, message);
  return located(parent, wording(parent, 'errorInRow', rowHeading(cell, labelOf(cell), rowNumber(cell)), { message }));
}

export const hasNoControl = (cell: Cell): boolean => !cell.parent || isUnseen(cell.node);

export const summaryId = (form: Field): string => ` id="${idOf(form)}--summary"`;

/** The errors of the cells that `lists` accepts, each linked to its field. A live check has no summary. */
export function summaryHtml(
  { classes }: Theme,
  form: Field,
  extra?: Attributes,
  lists?: (cell: Cell) => boolean,
): string {
  const { page, cell: root } = form;
  if (root.run.probing) return '';
  let items = '';
  for (const [cell, errors] of page.errors) {
    if (lists && !lists(cell)) continue;
    const target = hasNoControl(cell) ? '' : idOf(new Field(firstControl(cell) ?? cell, page));
    for (const { message } of errors) {
      const text = escapeHtml(located(cell, message));
      items += `<li>${target ? `<a href="#${target}"${optional('class', classes.summaryLink)}>${text}</a>` : text}</li>`;
    }
  }
  if (items === '') return '';
  const focus = extra && 'autofocus' in extra ? '' : ' autofocus';
  // The alert is inside what takes the focus, or a screen reader would start reading it twice.
  return (
    `<div${summaryId(form)}${withClasses(classes.summary, extra, ownerOf(form))} tabindex="-1"${focus}><div role="alert">` +
    `<h2${optional('class', classes.summaryTitle)}>${escapeHtml(wording(root, 'errorSummary'))}</h2>` +
    `<ul${optional('class', classes.summaryList)}>${items}</ul></div></div>`
  );
}
