import type { PlanNode } from '../plan/nodes.js';
import { type Cell, cellFor, type LeafCell, type ListCell } from './cell.js';
import { isFilledIn } from './overflow.js';

// About how many bytes of markup each thing takes. A field's includes an error, and that error's line in the summary.
const FIELD = 700;
const OPTION = 30;
const BOX = 250;

/** The share of the limit that a refused request gets. Anyone can send one, and its page has only to say why. */
const REFUSED_SHARE = 1 / 16;

function choicesSize(cell: LeafCell): number {
  const each = cell.node.type.control === 'select' ? OPTION : BOX;
  try {
    return cell.choices().all.reduce((sum, { key, label }) => sum + each + key.length + label.length, 0);
  } catch {
    // They are not loaded, so the form cannot be rendered yet either.
    return 0;
  }
}

/** Decides which posted rows a page has room for. A few bytes of a request can stand for a row of any size. */
export class PageBudget {
  /** The collections that do not show all their rows, and those that they do show. */
  readonly rows = new Map<ListCell, readonly Cell[]>();
  /** Those of them that leave out a row with something in it. */
  readonly cut = new Set<ListCell>();
  readonly #hidden = new Set<Cell>();
  readonly #sizes = new Map<PlanNode, number>();
  #spent = 0;

  constructor(
    root: Cell,
    private readonly isRefused: boolean,
  ) {
    if (root.sent && root.run.hasPostedRows) this.#visit(root, false);
  }

  hides(cell: Cell | undefined): boolean {
    return this.#hidden.size > 0 && cell !== undefined && (this.#hidden.has(cell) || this.hides(cell.parent));
  }

  #visit(cell: Cell, isPosted: boolean): void {
    if (isPosted) this.#spent += this.#sizeOf(cell);
    if (cell.kind === 'collection' && cell.sent) this.#visitRows(cell, isPosted);
    else for (const child of cell.children) this.#visit(child, isPosted);
  }

  #visitRows(list: ListCell, isPosted: boolean): void {
    const { node, run, children, items } = list;
    const share = this.isRefused && node.max === Number.POSITIVE_INFINITY ? REFUSED_SHARE : 1;
    const before = this.#spent;
    const shown = children.filter((row, index) => {
      // What is stored, or shown on a new form, is not the request's doing.
      const isDue = row.bound !== undefined || index < Math.max(items.length, node.count);
      const hasRoom = this.#spent < run.runtime.limits.pageSize * share;
      const isShown = isDue || (hasRoom && (!this.isRefused || isFilledIn(row)));
      if (isShown) this.#visit(row, isPosted || !isDue);
      else this.#hidden.add(row);
      if (!isShown && isFilledIn(row)) this.cut.add(list);
      return isShown;
    });
    // The template of a list in a posted row is about the size of a row.
    if (isPosted && shown.length > 0) this.#spent += (this.#spent - before) / shown.length;
    else if (isPosted) this.#visit(cellFor(node.row, list, '', run), true);
    if (shown.length < children.length) this.rows.set(list, shown);
  }

  #sizeOf(cell: Cell): number {
    if (cell.kind !== 'field') return FIELD;
    // A row's heading, marker and buttons are the size of a field, also where it has no group around it.
    return this.#controlSize(cell) + (cell.list ? FIELD : 0);
  }

  #controlSize(cell: LeafCell): number {
    if (!cell.node.type.choices) return FIELD;
    if (cell.node.hasDependents) return FIELD + choicesSize(cell);
    const size = this.#sizes.get(cell.node) ?? FIELD + choicesSize(cell);
    this.#sizes.set(cell.node, size);
    return size;
  }
}
