// What a renderer needs to make a field's markup once, and use it for other rows and other requests.

import type { Cell } from '../input-filter/run/cell.js';
import { cellOf, Field, kinOf, pageOf, traitsOf } from './field.js';
import type { Page } from './page.js';
import { type Traits, traitsFor } from './traits.js';

/** All that the fixed markup of a field depends on, besides its traits, its state and which rows it is in. */
export interface Likeness {
  readonly form: string;
  /** From the field up: the kind of each parent, and the key in it unless that is a row's. */
  readonly trail: readonly string[];
  /** Of the collection that it is a row of. */
  readonly list: Traits | undefined;
  readonly label: string;
  readonly hint: string | undefined;
  /** Where its other words come from, if it has any. */
  readonly wording: object | undefined;
  readonly locale: string;
}

const translations = new WeakMap<Page, object>();

/** An application's `translate` may answer differently for each request, so what it gave is good for one page. */
function wordingOf(field: Field): object {
  const { messages } = cellOf(field).run.runtime;
  if (!messages.translates) return messages;
  const known = translations.get(pageOf(field)) ?? {};
  translations.set(pageOf(field), known);
  return known;
}

const isInRow = ({ parent }: Cell): boolean =>
  parent !== undefined && (parent.kind === 'collection' || isInRow(parent));

/** Nothing, if no other field could be like it. */
export function likenessOf(field: Field): Likeness | undefined {
  const cell = cellOf(field);
  const { list, run } = cell;
  const hasWording = list !== undefined || traitsOf(field).hasWording;
  if (hasWording && run.runtime.messages.translates && !isInRow(cell)) return undefined;
  const trail: string[] = [];
  for (let each = cell; each.parent; each = each.parent) trail.push(each.parent.kind, each.list ? '' : each.key);
  return {
    form: pageOf(field).name,
    trail,
    list: list && traitsFor(list.node),
    label: field.label,
    hint: field.hint,
    wording: hasWording ? wordingOf(field) : undefined,
    locale: run.locale,
  };
}

function follows(cell: Cell, trail: readonly string[]): boolean {
  let at = 0;
  for (let each = cell, above = cell.parent; above; each = above, above = above.parent, at += 2) {
    const { kind } = above;
    if (kind !== trail[at] || (kind !== 'collection' && each.key !== trail[at + 1])) return false;
  }
  return at === trail.length;
}

function matches(field: Field, { form, trail, list, label, hint, wording, locale }: Likeness): boolean {
  const cell = cellOf(field);
  if (wording && (locale !== cell.run.locale || wording !== wordingOf(field))) return false;
  if (form !== pageOf(field).name || !follows(cell, trail)) return false;
  if (list && list !== traitsFor((cell.parent as Cell).node)) return false;
  return label === field.label && hint === field.hint;
}

/** Whether a field has this likeness, which was taken of one with the same traits. */
export function isLike(field: Field, likeness: Likeness): boolean {
  const kin = kinOf(field);
  if (kin?.likeness === likeness) return true;
  if (!matches(field, likeness)) return false;
  if (kin) kin.likeness = likeness;
  return true;
}

/** The same field, but with other text for its row number, and for the key of the row that is so many steps above it. */
export function withStandIns(field: Field, key: (steps: number) => string, number: string): Field {
  const line: Cell[] = [];
  for (let each: Cell | undefined = cellOf(field); each; each = each.parent) line.push(each);
  return new Field(cellOf(field), pageOf(field), undefined, undefined, {
    key: (row) => key(line.indexOf(row)),
    number,
  });
}

/** The key that `withStandIns` leaves out. */
export function keyAbove(field: Field, steps: number): string {
  let cell = cellOf(field);
  for (let step = 0; step < steps; step++) cell = cell.parent as Cell;
  return cell.key;
}
