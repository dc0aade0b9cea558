import type { LeafCell } from '../input-filter/run/cell.js';
import { textsOf } from '../input-filter/run/compare.js';

const isScalar = (value: unknown): boolean => typeof value !== 'object' && value !== undefined;

const printable = (text: string): string => (text.includes('\0') ? text.replaceAll('\0', '') : text).toWellFormed();

/** The texts that a control shows: what was typed, or else the bound value or the default. Never a secret. */
export function shownTexts(cell: LeafCell): string[] {
  const { node, raw, run } = cell;
  const { type } = node;
  if (type.secret) return type.multiple ? [] : [''];
  // The identifier of another record stays on the page, so that sending it again cannot write to this one.
  const isForeign = cell.issues !== undefined && !cell.parent?.list;
  if (!cell.sent || (cell.locked && !isForeign) || (type.toggle && !type.multiple)) return textsOf(cell, cell.value);
  if (typeof raw === 'string' && !type.multiple) return [printable(raw)];
  const typed = [raw].flat().filter(isScalar);
  const texts = typed.map((value) => (typeof value === 'string' ? value : type.format(value, run.valueLocale)));
  // A blank may be the presence marker that comes before what was ticked.
  const filled = texts.map(printable).filter((text) => text !== '');
  return type.multiple ? filled : [filled[0] ?? ''];
}
