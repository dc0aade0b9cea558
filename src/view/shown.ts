import type { LeafCell } from '../input-filter/run/cell.js';
import { printable, textsOf } from '../input-filter/run/compare.js';
import { hasVanished } from '../input-filter/run/read.js';

const isScalar = (value: unknown): boolean => typeof value !== 'object' && value !== undefined;

/** Browsers differ in what they make of a colour that is not a code, so they are given none. */
function storedTexts(cell: LeafCell): string[] {
  const texts = textsOf(cell, cell.value);
  return cell.node.type.control === 'color' && !/^#[\da-f]{6}$/i.test(texts[0] ?? '') ? [''] : texts;
}

/** The texts that a control shows: what was typed, or else the bound value or the default. Never a secret. */
export function shownTexts(cell: LeafCell): string[] {
  const { node, raw, run } = cell;
  const { type } = node;
  if (type.secret) return type.multiple ? [] : [''];
  // The identifier of another record stays on the page, so that sending it again cannot write to this one.
  // So does that of a row that someone has removed, until the visitor has been told.
  const isForeign = (cell.issues !== undefined && !cell.parent?.list) || hasVanished(cell);
  if (!cell.sent || (cell.locked && !isForeign) || (type.toggle && !type.multiple)) return storedTexts(cell);
  if (typeof raw === 'string' && !type.multiple) return [printable(raw)];
  const typed = [raw].flat().filter(isScalar);
  const texts = typed.map((value) => (typeof value === 'string' ? value : type.format(value, run.valueLocale)));
  // A blank may be the presence marker that comes before what was ticked.
  const filled = texts.map(printable).filter((text) => text !== '');
  return type.multiple ? filled : [filled[0] ?? ''];
}
