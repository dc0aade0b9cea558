import { type Issue, refuse } from '../../support/issue.js';
import { overLimit } from '../../support/limits.js';
import { isUnsafeName } from '../../support/values.js';
import { MARKERS } from '../plan/markers.js';
import type { Cell, ListCell } from './cell.js';
import { Overflow } from './overflow.js';
import { nameOf } from './paths.js';

export const INDEX = /^\d{1,15}$/;
const MOST_KEYS = 1e15;

/** A row has all its fields, posted or not. Together they may be this many times the limit on posted ones. */
const FIELDS_FOR_EACH_POSTED = 10;

/** Makes the rows that an input asks for, as far as the form and the limits allow. */
export class PostedRows {
  #overflow: Overflow | undefined;
  #rows = 0;
  #cells = 0;
  /** The list that the input was last in. */
  last: ListCell | undefined;

  constructor(private readonly input: { refusal: Issue | undefined }) {}

  /** Makes the row that comes next in order, as long as nothing stands in its way. */
  addNext(list: ListCell): Cell | undefined {
    const { node, run, children } = list;
    const { rows, fields } = run.runtime.limits;
    const cells = this.#cells + node.row.size;
    const hasRoom = children.length < node.max && children.length < rows && cells <= fields * FIELDS_FOR_EACH_POSTED;
    if (!hasRoom || this.#overflow) return undefined;
    this.last = list;
    run.hasPostedRows = true;
    this.#cells = cells;
    this.#rows++;
    return list.addRow();
  }

  /** The row with this key, if it is there or is simply the next. */
  find(list: ListCell, key: string): Cell | undefined {
    return (key === String(list.nextKey) && list.nextKey < MOST_KEYS && this.addNext(list)) || list.child(key);
  }

  /** Makes a row. If there is no room for it, it keeps the value and what to do should the row be built later. */
  add(list: ListCell, key: string, value: unknown, later: (row: Cell) => void): Cell | undefined {
    const { node, run } = list;
    const { rows, fields } = run.runtime.limits;
    this.last = list;
    if (!INDEX.test(key)) {
      if (!isUnsafeName(key)) list.raw = refuse('notRows');
      return undefined;
    }
    run.hasPostedRows = true;
    const isNew = !this.#overflow?.has(list, key);
    if (isNew && list.children.length + (this.#overflow?.count(list) ?? 0) >= rows) return this.#refuse(list, rows);
    if (list.children.length >= node.max) this.#overflow ??= new Overflow();
    if (!isNew || this.#overflow?.hasRoom(list) === false) {
      this.#overflow?.add(list, key, value, later);
      return undefined;
    }
    this.#cells += node.row.size;
    if (this.#cells > fields * FIELDS_FOR_EACH_POSTED) return this.#refuse(list, this.#rows);
    this.#rows++;
    return list.addRow(key);
  }

  overflows(list: ListCell): boolean {
    return (this.#overflow?.count(list) ?? 0) > 0;
  }

  clear(list: ListCell): void {
    list.clearRows();
    this.#overflow?.forget(list);
  }

  /** `cutAt` is the last name of a body that was not read to its end. The lists that it is in may have had more rows. */
  end(cutAt: string | undefined): void {
    const { last } = this;
    this.#overflow?.settle();
    if (cutAt === undefined) return;
    const isMarker = cutAt.startsWith(MARKERS.rows) || cutAt.startsWith(MARKERS.lists);
    for (let cell: Cell | undefined = last; cell; cell = cell.parent) {
      if (cell.kind === 'collection' && (isMarker || cutAt.startsWith(`${nameOf(cell.parent, cell.key)}[`)))
        cell.isCut = true;
    }
  }

  #refuse(list: ListCell, most: number): undefined {
    list.isCut = true;
    this.input.refusal ??= overLimit('tooManyRows', most);
  }
}
