import type { Cell, Rows } from '../../input-filter/cell.js';
import { textsOf } from '../../input-filter/compare.js';
import { storedIdentifier } from '../../input-filter/identity.js';
import { MARKERS, markedIdentifier } from '../../input-filter/markers.js';
import type { LeafNode, ListNode } from '../../input-filter/plan.js';
import type { Constraints } from '../../support/rule.js';
import { keysOf } from './paths.js';

const isScalar = (value: unknown): boolean => typeof value !== 'object' && value !== undefined;

/** The texts that a control shows: what was typed, or else the bound value or the default. Never a secret. */
export function shownTexts(cell: Cell<LeafNode>): string[] {
  const { node, raw, run } = cell;
  const { type } = node;
  if (type.secret) return type.multiple ? [] : [''];
  // The identifier of another record stays on the page, so that sending it again cannot write to this one.
  const isForeign = cell.issues !== undefined && !cell.parent?.parent?.rows;
  if (!cell.sent || (cell.locked && !isForeign) || (type.toggle && !type.multiple)) return textsOf(cell, cell.value);
  const typed = [raw].flat().filter(isScalar);
  const texts = typed.map((value) => (typeof value === 'string' ? value : type.format(value, run.valueLocale)));
  const printable = texts.map((text) => text.toWellFormed().replaceAll('\0', ''));
  return type.multiple ? printable.filter((text) => text !== '') : [printable[0] ?? ''];
}

/** Whether the server may take the field blank although it is required: a browser must then not insist on it. */
function mayBeSkipped(cell: Cell): boolean {
  const { node, parent } = cell;
  if (!parent) return false;
  if (node.when || cell.isVariantGroup || cell.state === 'unselected') return true;
  if (node.kind !== 'field' && node.kind !== 'collection' && !node.required) return true;
  // A row that is left blank is ignored.
  return (parent.rows !== undefined && cell.bound === undefined) || mayBeSkipped(parent);
}

export function shownConstraints(cell: Cell<LeafNode>): Constraints {
  const { constraints, type } = cell.node;
  if (cell.locked) return {};
  if (!constraints.required) return constraints;
  const hasFile = type.takes === 'file' && cell.bound !== undefined && cell.bound !== null && cell.bound !== '';
  return hasFile || mayBeSkipped(cell) ? { ...constraints, required: undefined } : constraints;
}

function shownIdentifiers(cell: Cell<ListNode>): readonly string[] {
  const { shown, stored, identified } = cell.rows as Rows;
  if (!identified) return [];
  const known = stored.map((entity) => markedIdentifier(storedIdentifier(cell.node.row, entity)));
  const seen = shown && new Set(shown);
  return known.filter((identifier) => identifier !== '' && (!seen || seen.has(identifier)));
}

/** The hidden names and values that tell the server of a collection or a row that the page shows. */
export function markersOf(cell: Cell): [name: string, value: string][] {
  if (cell.locked) return [];
  const markers: [string, string][] = [];
  if (cell.parent?.rows) markers.push([`${MARKERS.rows}[]`, keysOf(cell).join('.')]);
  if (cell.rows) {
    markers.push([`${MARKERS.lists}[]`, `${keysOf(cell).join('.')}:${shownIdentifiers(cell as Cell<ListNode>)}`]);
  }
  return markers;
}
