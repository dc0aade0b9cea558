import { isPlainObject } from '../../support/values.js';
import { MARKERS, type StarMarker } from '../plan/markers.js';
import type { Cell, ListCell } from './cell.js';
import { hasAt } from './cursor.js';
import { INDEX, type PostedRows } from './posted-rows.js';

/** The items of a list, or of the object with numeric keys that `qs` makes of a long one. */
export function items(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return isPlainObject(value) && Object.keys(value).every((key) => INDEX.test(key)) ? Object.values(value) : undefined;
}

const textsIn = (value: unknown): string[] => (items(value) ?? [value]).filter((each) => typeof each === 'string');

function markCut(cell: Cell): void {
  if (cell.kind === 'collection') cell.isCut = true;
}

/** What a page has posted beside its fields. */
export class PostedMarkers {
  form: string | undefined = undefined;
  action: string | undefined = undefined;
  validate: string | undefined = undefined;
  /** The outermost collection whose marker came last, and the path that it gave. */
  #list: ListCell | undefined;
  #listPath = '';
  #stars: Map<string, string[]> | undefined;

  constructor(
    private readonly root: Cell,
    private readonly rows: PostedRows,
  ) {}

  /** The values that were posted for a star marker. */
  star(marker: StarMarker): readonly string[] {
    return this.#stars?.get(marker) ?? [];
  }

  add(marker: string, value: unknown): void {
    if (marker === MARKERS.charset) return;
    this.root.run.fromPage = true;
    const texts = textsIn(value);
    // These two mean that nothing is to be saved, whatever they hold.
    if (marker === MARKERS.action) this.action = texts.at(-1) ?? this.action ?? '';
    else if (marker === MARKERS.validate) this.validate = texts.at(-1) ?? this.validate ?? '';
    else if (marker === MARKERS.form) this.form = texts.at(-1) ?? this.form;
    else if (marker === MARKERS.rows) for (const text of texts) this.addRow(text);
    else for (const text of texts) this.#markList(text);
  }

  /** Takes one value of the marker that a page has for each row. Most name the next row of the list before them. */
  addRow(path: string): void {
    const list = this.#list;
    const start = this.#listPath.length;
    const isInList = list && path.length > start + 1 && path[start] === '.' && hasAt(path, 0, this.#listPath);
    const row = isInList ? this.rows.find(list, path.slice(start + 1)) : undefined;
    this.root.run.fromPage = true;
    if (!row) this.#reach(path);
    else if (row.kind !== 'field') row.sent = true;
  }

  /** `rest` is what follows the star in a flat name. A body parser has made an object of it. */
  addStar(rest: string, value: unknown): void {
    const marker = /^\[(\w+)\]/.exec(rest)?.[1];
    const entries = marker ? [[marker, value] as const] : isPlainObject(value) ? Object.entries(value) : [];
    this.#stars ??= new Map();
    for (const [name, given] of entries) {
      const texts = this.#stars.get(name) ?? [];
      this.#stars.set(name, texts);
      for (const text of textsIn(given)) {
        texts.push(text);
        if (name === 'cut') this.#reach(text, markCut);
      }
    }
  }

  #markList(text: string): void {
    const colon = text.lastIndexOf(':');
    const path = text.slice(0, colon);
    this.#reach(path, (list) => {
      if (list.kind !== 'collection') return;
      // One inside a row would put the outer list out of mind.
      if (!this.#list || !path.startsWith(`${this.#listPath}.`)) [this.#list, this.#listPath] = [list, path];
      list.shown = colon + 1 < text.length ? text.slice(colon + 1).split(',') : [];
      this.rows.last = list;
    });
  }

  #reach(path: string, then?: (cell: Cell) => void): void {
    this.#walk(this.root, path.split('.', this.root.run.runtime.limits.depth), 0, then);
  }

  /** Goes to a marker's cell, making its rows on the way. */
  #walk(cell: Cell, keys: readonly string[], at: number, then?: (cell: Cell) => void): void {
    const key = keys[at];
    if (key !== undefined || cell.kind !== 'field') cell.sent = true;
    if (key === undefined) {
      then?.(cell);
      return;
    }
    const onward = (next: Cell): void => this.#walk(next, keys, at + 1, then);
    const next = cell.child(key) ?? (cell.kind === 'collection' ? this.rows.add(cell, key, '', onward) : undefined);
    if (next) onward(next);
  }
}
