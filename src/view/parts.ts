import { type PartKey, partOrder, splitDate } from '../element/date-parts.js';
import type { Typed } from '../input-filter/plan/nodes.js';
import type { LeafCell } from '../input-filter/run/cell.js';
import { printable } from '../input-filter/run/compare.js';
import { wordingFor } from './catalogue.js';
import { type Field, leafOf } from './field.js';
import { takesFocus } from './place.js';
import type { AttributesView } from './plain/types.js';
import { shownTexts } from './shown.js';

/** One of the three boxes of a date. */
export interface PartView {
  readonly key: PartKey;
  /** What follows the field's id in its own. The summary leads to the one that has `''`. */
  readonly suffix: string;
  readonly label: string;
  readonly value: string;
  readonly attributes: AttributesView;
}

const SIZES = { day: '2', month: '3', year: '4' };
/** Those of the field that each box takes over. */
const SHARED = ['required', 'readonly', 'disabled', 'form'];

/** What was typed stays as it was typed. */
export const shownParts = (cell: LeafCell): Typed =>
  cell.typed && cell.sent && !cell.locked ? cell.typed : splitDate(shownTexts(cell)[0] ?? '');

/** The boxes that an error is about: all of them, unless it names some. */
function wrongParts(field: Field, order: readonly PartKey[]): readonly PartKey[] {
  if (field.errors.length === 0) return [];
  const [issue] = leafOf(field).issues ?? [];
  const named = issue?.wording === 'notFullYear' ? ['year'] : issue?.key === 'notDate' && issue.params?.parts;
  return Array.isArray(named) ? order.filter((key) => named.includes(key)) : order;
}

function autocompleteOf(own: unknown, key: PartKey): AttributesView {
  if (typeof own !== 'string') return {};
  return /(?:^| )bday$/.test(own) ? { autocomplete: `${own}-${key}` } : own === 'off' ? { autocomplete: own } : {};
}

export function partsOf(field: Field): PartView[] {
  const cell = leafOf(field);
  const order = partOrder(cell.run.locale);
  const [values, wrong] = [partValues(field), wrongParts(field, order)];
  const { attributes, name } = field;
  const shared = SHARED.filter((each) => each in attributes).map((each) => [
    each,
    attributes[each] === true || String(attributes[each]),
  ]);
  const lead = wrong[0] ?? order[0];
  const hasFocus = 'autofocus' in attributes || takesFocus(field);
  return order.map((key, index) => ({
    key,
    suffix: key === lead ? '' : `--${key}`,
    label: wordingFor(cell, `${key}Part`),
    value: values[index] as string,
    attributes: {
      type: 'text',
      name: `${name}[${key}]`,
      inputmode: 'numeric',
      size: SIZES[key],
      ...autocompleteOf(attributes.autocomplete, key),
      ...Object.fromEntries(shared),
      ...(wrong.includes(key) && { 'aria-invalid': 'true' }),
      ...(hasFocus && key === lead && { autofocus: true }),
    },
  }));
}

/** What the boxes show, in their order. */
export function partValues(field: Field): string[] {
  const cell = leafOf(field);
  const typed = shownParts(cell);
  return partOrder(cell.run.locale).map((key) => printable(typed[key] ?? ''));
}
