import type { Cell } from '../input-filter/run/cell.js';
import { labelOf } from '../input-filter/run/errors.js';
import { isNoUpload } from '../request/submission.js';
import { own } from '../support/values.js';
import type { Page } from './page.js';

const isGiven = (raw: unknown): boolean =>
  raw instanceof File ? !isNoUpload(raw) : typeof raw === 'string' && raw !== '';

/** Asks again for a password or a file that was sent, since no page can show one. A field with an error asks already. */
export function noticeOf(cell: Cell, { askedAgain, errors }: Page): string | undefined {
  if (cell.kind !== 'field' || !cell.node.type.secret || cell.node.type.role) return undefined;
  const { node, run } = cell;
  if (!askedAgain || cell.locked || errors.has(cell)) return undefined;
  // The visitor is still on the page that asked for a live check, and has lost nothing.
  const isLost = askedAgain.has(cell.path) || (!run.probing && [cell.raw].flat().some(isGiven));
  if (!isLost) return undefined;
  const key = node.type.takes === 'file' ? 'chooseAgain' : 'enterAgain';
  return run.runtime.messages.text({ key, message: own(node.messages, key) }, labelOf(cell), run.locale);
}
