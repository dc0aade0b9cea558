// The ways in which markup spells where a field is.

import { isSet } from '../input-filter/plan/spec.js';
import type { Cell } from '../input-filter/run/cell.js';
import { joinPath, memoize } from '../support/values.js';

/** What is written for a row. Its key is digits, or that of a template, and so never needs escaping. */
export interface RowSpelling {
  key(row: Cell): string;
  /** In place of its number. */
  readonly number: string | undefined;
}

export const AS_THEY_ARE: RowSpelling = { key: (row) => row.key, number: undefined };

const PLAIN = /^\w*$/;

/** Only letters, digits and `_` are left, so that `-` can join the parts of an id without two ids meeting. */
const idPart = memoize(
  (text) =>
    PLAIN.test(text)
      ? text
      : text.replace(/[^\p{L}\p{N}_]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`),
  2000,
);

const formId = memoize((name) => name.split('-').map(idPart).join('-'));

function madeUpId(cell: Cell, form: string, rows: RowSpelling): string {
  const { parent } = cell;
  if (!parent) return formId(form);
  return `${madeUpId(parent, form, rows)}-${parent.kind === 'collection' ? rows.key(cell) : idPart(cell.key)}`;
}

function rowKeys(cell: Cell, rows: RowSpelling): string {
  const { parent } = cell;
  return parent ? rowKeys(parent, rows) + (parent.kind === 'collection' ? `-${rows.key(cell)}` : '') : '';
}

export function idAt(cell: Cell, form: string, rows: RowSpelling): string {
  const { id } = cell.node.attributes;
  return isSet(id) ? `${id}${rowKeys(cell, rows)}` : madeUpId(cell, form, rows);
}

const keyOf = (cell: Cell, rows: RowSpelling): string => (cell.list ? rows.key(cell) : cell.key);

/** `lines[3][qty]` */
export function nameAt(cell: Cell, rows: RowSpelling): string {
  const { parent } = cell;
  return parent?.parent ? `${nameAt(parent, rows)}[${keyOf(cell, rows)}]` : cell.key;
}

/** `lines.3.qty`, where a variant is flat. */
export function pathAt(cell: Cell, rows: RowSpelling): string {
  const { parent } = cell;
  if (!parent) return '';
  return cell.variant ? pathAt(parent, rows) : joinPath(pathAt(parent, rows), keyOf(cell, rows));
}

/** The same as markers have it, with a variant's group. */
export const markedPathAt = (cell: Cell, rows: RowSpelling): string =>
  cell.parent ? joinPath(markedPathAt(cell.parent, rows), keyOf(cell, rows)) : '';
