import type { Cell, LeafCell } from '../input-filter/run/cell.js';
import { labelOf } from '../input-filter/run/errors.js';
import { isPassword } from '../input-filter/run/steps/passwords.js';
import { isNoUpload } from '../request/submission.js';
import { type Key, wordingFor } from './catalogue.js';
import type { Page } from './page.js';

const isGiven = (raw: unknown): boolean =>
  typeof raw === 'string' ? raw !== '' : raw instanceof File && !isNoUpload(raw);

/** Asks again for a password or a file that was sent, since no page can show one. */
function secretNotice(cell: LeafCell, page: Page): Key | undefined {
  const { askedAgain, isAccepted, step } = page;
  const { node, run, raw } = cell;
  if (!node.type.secret || node.type.role || isAccepted || cell.locked) return undefined;
  if (step && isPassword(cell) && isGiven(raw)) return 'passwordKept';
  const holding = node.hasFiles ? page.holding(cell) : undefined;
  if (holding && !run.probing && holding.chosen.length > 0) return 'chooseAgain';
  if (holding && holding.held.length > 0) return undefined;
  // The visitor is still on the page that asked for a live check, and has lost nothing.
  const isLost =
    (askedAgain.size > 0 && askedAgain.has(cell.path)) ||
    (!run.probing && (Array.isArray(raw) ? raw.some(isGiven) : isGiven(raw)));
  if (!isLost) return undefined;
  return node.type.takes === 'file' ? 'chooseAgain' : 'enterAgain';
}

export const isCut = (cell: Cell, { budget }: Page): boolean =>
  cell.kind === 'collection' && (cell.isCut || budget.cut.has(cell));

/** A field with an error says what to do already. */
export function noticeOf(cell: Cell, page: Page): string | undefined {
  const key = cell.kind === 'field' ? secretNotice(cell, page) : isCut(cell, page) ? 'rowsLeftOut' : undefined;
  if (key === undefined || page.errors.has(cell)) return undefined;
  return wordingFor(cell, key, labelOf(cell));
}
