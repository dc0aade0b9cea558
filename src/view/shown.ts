import type { LeafCell } from '../input-filter/run/cell.js';
import { printable, textsOf } from '../input-filter/run/compare.js';
import { echoOf, shownFor } from '../input-filter/run/edit/echo.js';
import { hasVanished } from '../input-filter/run/read.js';

const isScalar = (value: unknown): boolean => typeof value !== 'object' && value !== undefined;

/** The texts for a control's stored value. Its value, its constraints and its digest all ask, so each is made once. */
export class Stored {
  #shown: string | undefined;
  #echo: string | undefined;

  constructor(private readonly cell: LeafCell) {}

  get shown(): string {
    this.#shown ??= shownFor(this.cell, this.cell.stored);
    return this.#shown;
  }

  /** What a browser sends back for that. */
  get echo(): string {
    this.#echo ??= echoOf(this.cell, this.shown);
    return this.#echo;
  }
}

/** Browsers differ in what they make of a colour that is not a code, so they are given none. */
function storedTexts(cell: LeafCell): string[] {
  const texts = textsOf(cell, cell.value);
  return cell.node.type.control === 'color' && !/^#[\da-f]{6}$/i.test(texts[0] ?? '') ? [''] : texts;
}

function showsPost(cell: LeafCell): boolean {
  const { toggle, multiple } = cell.node.type;
  if (!cell.sent || (toggle && !multiple)) return false;
  // The identifier of another record stays on the page, so that sending it again cannot write to this one.
  // So does that of a row that someone has removed, until the visitor has been told.
  return !cell.locked || (cell.issues !== undefined && !cell.parent?.list) || hasVanished(cell);
}

/** The texts that a control shows: what was typed, or else the bound value or the default. Never a secret. */
export function shownTexts(cell: LeafCell): string[] {
  const { node, raw, run } = cell;
  const { type } = node;
  if (type.secret) return type.multiple ? [] : [''];
  if (!showsPost(cell)) return storedTexts(cell);
  if (typeof raw === 'string' && !type.multiple) return [printable(raw)];
  const typed = [raw].flat().filter(isScalar);
  const texts = typed.map((value) => (typeof value === 'string' ? value : type.format(value, run.valueLocale)));
  // A blank may be the presence marker that comes before what was ticked.
  const filled = texts.map(printable).filter((text) => text !== '');
  return type.multiple ? filled : [filled[0] ?? ''];
}

/** The same for a control that has one text, if that is not the stored one. */
export function postedText(cell: LeafCell): string | undefined {
  if (cell.node.type.secret) return '';
  if (!showsPost(cell)) return undefined;
  return typeof cell.raw === 'string' ? printable(cell.raw) : shownTexts(cell)[0];
}

/** And if it is. */
export function storedText(cell: LeafCell, stored: Stored): string {
  const isAsStored = cell.node.type.control !== 'color' && cell.value === cell.stored && cell.value !== undefined;
  return isAsStored ? stored.shown : (storedTexts(cell)[0] as string);
}
