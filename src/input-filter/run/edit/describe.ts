import type { Issue } from '../../../support/issue.js';
import type { Cell, LeafCell } from '../cell.js';
import { textsOf } from '../compare.js';
import { labelOf } from '../errors.js';

const KEY = 'editConflict';
/** Enough to recognise a value by. A whole article would bury the form. */
const LONGEST = 200;

export const REMOVED: Issue = { key: KEY, wording: `${KEY}Removed` };
export const REORDERED: Issue = { key: KEY, wording: `${KEY}Order` };

export const isConflict = ({ key }: { readonly key: string }): boolean => key === KEY;

function textOf(cell: LeafCell): string {
  const { node, run } = cell;
  const texts = textsOf(cell, cell.bound).filter(Boolean);
  if (node.type.control === 'checkbox') {
    return run.runtime.messages.text({ key: texts[0] === '1' ? 'ticked' : 'unticked' }, '', run.locale);
  }
  const { byKey } = cell.choices();
  return texts
    .map((text) => (byKey.has(text) ? run.runtime.messages.label(byKey.get(text)?.label ?? text, run.locale) : text))
    .join(', ');
}

/** The values in a stored cell that a page may show. */
function textsIn(cell: Cell): string[] {
  if (cell.locked || cell.state === 'blank' || cell.bound === undefined || cell.bound === null) return [];
  if (cell.kind !== 'field') return cell.children.flatMap(textsIn);
  const isShown = !cell.node.type.secret && cell.node.type.control !== 'hidden';
  return isShown ? [textOf(cell)].filter(Boolean) : [];
}

/** The error that says what another editor has stored in these cells. */
export function conflictIssue(at: Cell, stored: readonly Cell[]): Issue {
  const parts = stored.map((cell) => {
    const text = cell.kind === 'field' ? textOf(cell) : textsIn(cell).join(', ');
    return cell.node === at.node ? text : `${labelOf(cell)}: ${text || '–'}`;
  });
  const all = [...parts.join('; ').slice(0, 2 * LONGEST + 2)];
  const value = all.length > LONGEST ? `${all.slice(0, LONGEST).join('')}…` : all.join('');
  return { key: KEY, wording: value === '' ? `${KEY}Empty` : undefined, params: { value } };
}
