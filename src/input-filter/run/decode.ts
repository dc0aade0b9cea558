import { type Issue, Refusal, refuse } from '../../support/issue.js';
import { overLimit } from '../../support/limits.js';
import { type Data, isPlainObject, isUnsafeName } from '../../support/values.js';
import { MARKER_NAMES, MARKERS, STAR } from '../plan/markers.js';
import type { GroupNode, VariantNode } from '../plan/nodes.js';
import type { Branch, Cell, GroupCell, LeafCell, ListCell, VariantCell } from './cell.js';
import { measure } from './measure.js';

const INDEX = /^\d{1,15}$/;
const OPEN = 91;
const CLOSE = 93;

/** The items of a list, or of the object with numeric keys that `qs` makes of a long one. */
function items(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return isPlainObject(value) && Object.keys(value).every((key) => INDEX.test(key)) ? Object.values(value) : undefined;
}

const isRecord = (value: unknown): value is Data =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Blob || value instanceof Refusal);

/** Whether a name is `key` itself, or `prefix` (which ends in a bracket), `key` and a closing bracket. */
function isNamed(name: string, prefix: string, key: string): boolean {
  if (prefix === '') return name === key;
  const close = prefix.length + key.length;
  if (name.length !== close + 1 || name.charCodeAt(close) !== CLOSE) return false;
  for (let i = 0; i < key.length; i++) if (name.charCodeAt(prefix.length + i) !== key.charCodeAt(i)) return false;
  for (let i = prefix.length - 1; i >= 0; i--) if (name.charCodeAt(i) !== prefix.charCodeAt(i)) return false;
  return true;
}

function append(cell: LeafCell, value: unknown): void {
  if (cell.raw instanceof Refusal) return;
  // A list that came whole is the caller's, so it is copied before it grows.
  if (!Array.isArray(cell.raw) || cell.value !== cell.raw) {
    cell.raw = cell.value = cell.raw === undefined ? [] : [cell.raw].flat();
  }
  (cell.raw as unknown[]).push(value);
}

/** Puts input straight into the cells of a plan, so that nothing undeclared is ever built. */
export class Decoder {
  /** Why the input as a whole is refused. */
  refusal: Issue | undefined = undefined;
  form: string | undefined = undefined;
  action: string | undefined = undefined;
  validate: string | undefined = undefined;
  /** The values of the star markers, by name. */
  readonly stars = new Map<string, string[]>();

  /** The group that the last flat name led into, that name up to its last key, and the position after that key. */
  #group: Branch;
  #prefix = '';
  #next = 0;

  constructor(private readonly root: GroupCell) {
    this.#group = root;
  }

  /** Takes one flat name, such as `lines[3][qty]`. */
  add(name: string, value: unknown): void {
    // Browsers post in document order, so most names are the next sibling of the last, and need no walk from the root.
    const expected = this.#group.children[this.#next];
    if (expected !== undefined && isNamed(name, this.#prefix, expected.key)) {
      this.#next++;
      this.#group.sent = true;
      this.#assign(expected, value);
    } else this.#named(this.root, name, value);
  }

  /** Takes a parsed body: nested, with flat names, or both. */
  parsed(body: unknown): void {
    this.refusal = measure(body, this.root.run.runtime.limits);
    if (this.refusal || body === undefined || body === null) return;
    if (!isRecord(body)) {
      this.refusal = { key: 'bodyNotObject', status: 400 };
      return;
    }
    // The markers come first, because they give rows their keys and order.
    for (const name of [MARKERS.rows, `${MARKERS.rows}[]`])
      if (Object.hasOwn(body, name)) this.#mark(MARKERS.rows, body[name]);
    this.#fill(this.root, body);
  }

  #named(group: Cell, name: string, value: unknown): void {
    const open = name.indexOf('[');
    if (open < 0) {
      this.#step(group, name, name, name.length, value);
      return;
    }
    const { depth } = group.run.runtime.limits;
    if (name.length > 2 * depth && name.split('[', depth + 1).length > depth) {
      this.refusal ??= overLimit('tooDeep', depth);
    } else this.#step(group, name.slice(0, open), name, open, value);
  }

  /** Goes from a cell to its child `key`. The rest of the name starts at `at`. */
  #step(cell: Cell, key: string, name: string, at: number, value: unknown): void {
    let next: Cell | undefined;
    if (cell.kind === 'field') {
      const takesList = key === '' || INDEX.test(key);
      if (at < name.length || !takesList) cell.raw = refuse('notSingleValue');
      else for (const item of Array.isArray(value) ? value : [value]) append(cell, item);
      return;
    }
    if (cell.kind === 'collection') {
      if (key === '' && at === name.length) this.#assignRows(cell, Array.isArray(value) ? value : [value], true);
      else next = this.#row(cell, key);
    } else {
      const position = cell.node.positions.get(key);
      if (position === undefined) this.#undeclared(cell, key, name, at, value);
      else next = cell.children[position];
      if (position !== undefined && at === name.length) {
        this.#group = cell;
        this.#prefix = cell.parent ? name.slice(0, at - key.length - 1) : '';
        this.#next = position + 1;
      }
    }
    if (!next) return;
    cell.sent = next.sent = true;
    if (at === name.length) {
      this.#assign(next, value);
      return;
    }
    const close = name.indexOf(']', at);
    if (name.charCodeAt(at) === OPEN && close > 0) this.#step(next, name.slice(at + 1, close), name, close + 1, value);
    else this.refusal ??= { key: 'badFieldName', status: 400 };
  }

  #undeclared(cell: GroupCell | VariantCell, key: string, name: string, at: number, value: unknown): void {
    if (isUnsafeName(key)) return;
    if (cell.kind === 'variant') {
      // Flat input. Which kind it is for may not be known yet, so each kind gets it.
      for (const group of cell.groups) this.#step(group, key, name, at, value);
      this.#next = this.#group.children.length;
    } else if (!cell.parent && MARKER_NAMES.has(key)) this.#mark(key, value);
    else if (!cell.parent && key === STAR) this.#star(name.slice(at), value);
    else if (isStrict(cell)) {
      cell.unknown ??= [];
      cell.unknown.push(key);
    }
  }

  #row(list: ListCell, key: string): Cell | undefined {
    const known = list.child(key);
    if (known) return known;
    const { rows } = list.run.runtime.limits;
    if (!INDEX.test(key)) {
      if (!isUnsafeName(key)) list.raw = refuse('notRows');
    } else if (list.children.length < rows) return list.addRow(key);
    else this.refusal ??= overLimit('tooManyRows', rows);
    return undefined;
  }

  #assign(cell: Cell, value: unknown): void {
    cell.sent = true;
    if (cell.kind === 'field') {
      if (cell.raw === undefined) cell.raw = cell.node.type.multiple ? (items(value) ?? value) : value;
      else append(cell, value);
    } else if (value instanceof Refusal) cell.raw = value;
    else if (value === null || value === '') cell.raw ??= null;
    else if (cell.kind === 'collection') this.#assignList(cell, value);
    else if (isRecord(value)) this.#fill(cell, value);
    else if (!Array.isArray(value) || value.length > 0) cell.raw = refuse('notGroup');
  }

  #fill(cell: GroupCell | VariantCell, record: Data): void {
    const { node } = cell;
    // An instance may keep its values behind accessors, so it is asked for the declared names.
    for (const key of isPlainObject(record) ? Object.keys(record) : declaredNames(node)) {
      const value = record[key];
      if (value === undefined) continue;
      const child = cell.children[node.positions.get(key) ?? -1];
      if (child) {
        cell.sent = true;
        this.#assign(child, value);
      } else this.#named(cell, key, value);
    }
  }

  #assignList(list: ListCell, value: unknown): void {
    if (Array.isArray(value)) this.#assignRows(list, value, false);
    else if (isPlainObject(value)) for (const key of Object.keys(value)) this.#step(list, key, '', 0, value[key]);
    else if (list.node.row.kind === 'field') this.#assignRows(list, [value], true);
    else list.raw = refuse('notRows');
  }

  #assignRows(list: ListCell, values: readonly unknown[], appending: boolean): void {
    // Rows that are there already came from markers, and the parser has sorted and renumbered their values.
    const marked = appending ? [] : [...list.children].sort((a, b) => Number(a.key) - Number(b.key));
    const useMarked = marked.length === values.length;
    if (!appending && !useMarked) list.clearRows();
    for (const [index, value] of values.entries()) {
      const row = useMarked ? marked[index] : this.#row(list, String(list.nextKey));
      if (!row) return;
      if (value !== undefined) this.#assign(row, value);
    }
  }

  #mark(marker: string, value: unknown): void {
    if (marker === MARKERS.charset) return;
    this.root.run.fromPage = true;
    for (const text of items(value) ?? [value]) {
      if (typeof text !== 'string') continue;
      if (marker === MARKERS.form) this.form = text;
      else if (marker === MARKERS.action) this.action = text;
      else if (marker === MARKERS.validate) this.validate = text;
      else if (marker === MARKERS.rows) this.#reach(text);
      else this.#markList(text);
    }
  }

  /** `rest` is what follows the star in a flat name. A body parser has made an object of it. */
  #star(rest: string, value: unknown): void {
    const marker = /^\[(\w+)\]/.exec(rest)?.[1];
    const entries = marker ? [[marker, value] as const] : isPlainObject(value) ? Object.entries(value) : [];
    for (const [name, given] of entries) {
      const texts = this.stars.get(name) ?? [];
      this.stars.set(name, texts);
      for (const text of items(given) ?? [given]) if (typeof text === 'string') texts.push(text);
    }
  }

  #markList(text: string): void {
    const colon = text.lastIndexOf(':');
    const list = this.#reach(text.slice(0, colon));
    if (list?.kind === 'collection') list.shown = colon + 1 < text.length ? text.slice(colon + 1).split(',') : [];
  }

  /** Finds a marker's cell, making its rows on the way. */
  #reach(path: string): Cell | undefined {
    let cell: Cell | undefined = this.root;
    for (const key of path.split('.', this.root.run.runtime.limits.depth)) {
      cell.sent = true;
      cell = cell.kind === 'collection' ? this.#row(cell, key) : cell.child(key);
      if (!cell) return undefined;
    }
    if (cell.kind !== 'field') cell.sent = true;
    return cell;
  }
}

function isStrict(cell: Cell | undefined): boolean {
  if (!cell) return false;
  return (cell.node.kind === 'fieldset' ? cell.node.strict : undefined) ?? isStrict(cell.parent);
}

function declaredNames(node: GroupNode | VariantNode): Iterable<string> {
  if (node.kind === 'fieldset') return node.names;
  const [discriminator, ...groups] = node.children;
  return new Set([discriminator.name, ...groups.flatMap((group) => group.names)]);
}
