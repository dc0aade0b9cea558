import { readNumber } from '../../../support/number.js';
import { isEmpty } from '../../../support/values.js';
import type { LeafCell } from '../cell.js';
import { isObject } from '../identity.js';
import { digest } from './digests.js';
import { echoOf, postOf, shownFor } from './echo.js';
import { slotOf } from './slots.js';

/** Whether it is a field of an object that exists, and so can be left as it is. */
export const hasOwner = ({ bound, parent }: LeafCell): boolean =>
  bound !== undefined || (parent !== undefined && parent.kind !== 'collection' && isObject(parent.bound));

export const storedDigest = (cell: LeafCell): number => digest(echoOf(cell, shownFor(cell, cell.stored)));

/** Whether a field with no stored value is given none when its control is left alone. */
function staysEmpty({ node, run, stored, parent, key }: LeafCell, echo: string): boolean {
  // A required slider or colour shows a value, and there is no other way to accept that one.
  if (node.required && echo !== '') return false;
  if (node.type.control === 'checkbox') return stored === undefined ? run.hasRecord : stored !== null;
  // In a record, the property may only not have been loaded. A new object takes its defaults, and the fields it lacks.
  if (stored !== undefined || run.hasRecord) return true;
  return run.fromPage && node.default === undefined && (node.type.multiple === true || key in Object(parent?.bound));
}

/** Finds out whether a browser has sent back what it was shown, and whether the record has moved on since. */
export function judgeEdit(cell: LeafCell): void {
  const { stored } = cell;
  if (cell.node.type.secret || (stored === undefined && !hasOwner(cell))) return;
  if (isEchoed(cell, stored)) cell.untouched = true;
  else compareWithPage(cell);
}

/** Most controls come back with the very text that they were given. A number is read quicker than it is written. */
function isEchoed({ node, raw, run }: LeafCell, stored: unknown): boolean {
  const { type } = node;
  if (type.multiple || type.toggle || isEmpty(stored)) return false;
  const isNumber = typeof stored === 'number' && type.takesNumbers && node.filters.length === 0;
  return isNumber ? readNumber(raw) === stored : raw === type.format(stored, run.valueLocale);
}

function compareWithPage(cell: LeafCell): void {
  const { stored, run } = cell;
  const post = postOf(cell);
  if (post === undefined) return;
  const shown = shownFor(cell, stored);
  const echo = echoOf(cell, shown);
  if (post === echo || post === shown) cell.untouched = !isEmpty(stored) || staysEmpty(cell, echo);
  else if (run.seen && hasOwner(cell) && run.seen.at(slotOf(cell), digest(echo)) === digest(post)) {
    cell.untouched = cell.outdated = true;
  }
}
