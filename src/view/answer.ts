import { dayInWords } from '../element/date-parts.js';
import type { LeafCell } from '../input-filter/run/cell.js';
import { textsOf } from '../input-filter/run/compare.js';
import { isPassword } from '../input-filter/run/steps/passwords.js';
import { isEmpty } from '../support/values.js';
import { wordingFor } from './catalogue.js';
import { extrasOf } from './extras.js';
import { type Field, leafOf } from './field.js';
import { fileNamesOf } from './files.js';
import { shownTexts } from './shown.js';
import { translated } from './wording.js';

const MASK = '••••••••';
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

/** The words of purified markup, which has no `<` or `>` but those of its tags. */
const wordsOf = (html: string): string =>
  html
    .replace(/<\/(?:p|li|h\d|div|tr|blockquote)>|<br>/g, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);

/** What will be saved, where that is known, and otherwise what was typed. */
function textsIn(cell: LeafCell): string[] {
  const { node, run } = cell;
  if (cell.outdated) return textsOf(cell, cell.bound);
  if (cell.pending && cell.parent?.idle) return shownTexts(cell);
  const { value } = cell;
  if (cell.issues) return shownTexts(cell);
  const isDay = node.type.jsonSchema?.format === 'date' && typeof value === 'string' && ISO_DAY.test(value);
  if (isDay && !Number.isNaN(Date.parse(value))) return [dayInWords(value, run.locale)];
  const texts = textsOf(cell, value);
  return node.hasSlowFilters && cell.state === 'checked' ? texts.map(wordsOf) : texts;
}

/** A field's value for people to read, as lines of text. There are none if it has no value. */
export function answerOf(field: Field): string[] {
  const cell = leafOf(field);
  const { type } = cell.node;
  if (isPassword(cell)) return isEmpty(cell.raw) && isEmpty(cell.bound) ? [] : [MASK];
  if (type.takes === 'file') return fileNamesOf(field);
  const texts = textsIn(cell).filter(Boolean);
  if (type.control === 'checkbox') return [wordingFor(cell, texts[0] === '1' ? 'answerYes' : 'answerNo')];
  if (type.choices) return texts.map((key) => translated(field, cell.choices().byKey.get(key)?.label ?? key));
  const { prefix = '', suffix = '' } = extrasOf(field) ?? {};
  const lines = texts.flatMap((text) => text.split('\n')).filter((line) => line.trim() !== '');
  return lines.map((line) => `${prefix}${line} ${suffix}`.trimEnd());
}
