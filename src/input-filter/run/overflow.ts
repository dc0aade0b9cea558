import { isNoUpload } from '../../request/submission.js';
import { isBlank, isPlainObject, own } from '../../support/values.js';
import type { PlanNode } from '../plan/nodes.js';
import type { Cell, ListCell } from './cell.js';
import { itemsOf } from './compare.js';
import { isObject } from './identity.js';

/** Rows past the most that a collection may have are still built up to this many, so that a visitor can remove them. */
const TOO_MANY_SHOWN = 2;

export function hasContent(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(hasContent);
  if (isPlainObject(value)) return Object.values(value).some(hasContent);
  return value instanceof File ? !isNoUpload(value) : !isBlank(value);
}

/** Whether anything but blanks was posted at or below a cell. */
export const isFilledIn = (cell: Cell): boolean => hasContent(cell.raw) || cell.children.some(isFilledIn);

/** All that the bound object holds for a cell's node, in any row. Rows are not matched yet, so any may be the cell's. */
function boundFor({ parent, node, bound }: Cell): readonly unknown[] {
  if (!parent) return [bound];
  const owners = boundFor(parent);
  if (parent.kind === 'collection') return owners.flatMap(itemsOf);
  if (parent.kind === 'variant') return owners;
  const { hydrator } = parent.node.binding;
  return owners.filter(isObject).map((owner) => own(hydrator.extract(owner, [node.name]), node.name));
}

interface Waiting {
  isFilled: boolean;
  readonly replay: ((row: Cell) => void)[];
}

/** Posted rows that their collections have no room for. They are counted, and built only in the place of blank ones. */
export class Overflow {
  readonly #rows = new Map<ListCell, Map<string, Waiting>>();
  readonly #longest = new Map<PlanNode, number>();

  /** A stored list may be longer than its `max`, and its page must come back whole. */
  hasRoom(list: ListCell): boolean {
    const { node, children } = list;
    if (children.length < node.max + TOO_MANY_SHOWN) return true;
    const longest =
      this.#longest.get(node) ?? boundFor(list).reduce((most: number, each) => Math.max(most, itemsOf(each).length), 0);
    this.#longest.set(node, longest);
    return children.length < longest + TOO_MANY_SHOWN;
  }

  count(list: ListCell): number {
    return this.#rows.get(list)?.size ?? 0;
  }

  has(list: ListCell, key: string): boolean {
    return this.#rows.get(list)?.has(key) === true;
  }

  /** Keeps what was posted for a row, in case it is built after all. */
  add(list: ListCell, key: string, value: unknown, replay: (row: Cell) => void): void {
    const rows = this.#rows.get(list) ?? new Map<string, Waiting>();
    const row = rows.get(key) ?? { isFilled: list.node.standalone, replay: [] };
    this.#rows.set(list, rows.set(key, row));
    row.isFilled ||= hasContent(value);
    row.replay.push(replay);
    list.nextKey = Math.max(list.nextKey, Number(key) + 1);
  }

  forget(list: ListCell): void {
    this.#rows.delete(list);
  }

  /** Blank rows do not count towards `max`, so they give way to filled ones. What is left over makes a list too long. */
  settle(): void {
    // Building a row can overflow a list inside it, which this loop then comes to.
    for (const [list, rows] of this.#rows) {
      const filled = [...rows].filter(([, row]) => row.isFilled);
      const blank = list.node.standalone ? [] : list.children.filter((row) => !isFilledIn(row));
      const evicted = new Set(blank.slice(Math.max(0, blank.length - filled.length)));
      list.setRows(list.children.filter((row) => !evicted.has(row)));
      list.isOverfull = filled.length > evicted.size;
      for (const [key, { replay }] of filled.slice(0, evicted.size)) {
        const row = list.addRow(key);
        for (const step of replay) step(row);
      }
    }
  }
}
