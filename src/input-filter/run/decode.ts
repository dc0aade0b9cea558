import { type Issue, Refusal, refuse } from '../../support/issue.js';
import { overLimit } from '../../support/limits.js';
import { type Data, isOwnKey, isPlainObject, isUnsafeName } from '../../support/values.js';
import { MARKER_NAMES, MARKERS, REACT_PREFIX, STAR } from '../plan/markers.js';
import type { GroupNode, VariantNode } from '../plan/nodes.js';
import type { Branch, Cell, GroupCell, ListCell, VariantCell } from './cell.js';
import { isClick, isDirname } from './companions.js';
import { Cursor } from './cursor.js';
import { measure } from './measure.js';
import { nameOf } from './paths.js';
import { PostedMarkers } from './posted-markers.js';
import { INDEX, PostedRows } from './posted-rows.js';
import { append, assignMore, takePart } from './posted-values.js';

const OPEN = 91;
const ROW_MARKER = `${MARKERS.rows}[]`;

const isRecord = (value: unknown): value is Data =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Blob || value instanceof Refusal);

function isDeeperThan(name: string, depth: number): boolean {
  for (let count = 0, at = -1; count < depth; count++) {
    at = name.indexOf('[', at + 1);
    if (at < 0) return false;
  }
  return true;
}

/** Puts input straight into the cells of a plan, so that nothing undeclared is ever built. */
export class Decoder {
  /** Why the input as a whole is refused. */
  refusal: Issue | undefined = undefined;
  readonly markers: PostedMarkers;
  readonly #rows: PostedRows;
  readonly #cursor: Cursor;
  #lastName = '';

  constructor(private readonly root: GroupCell) {
    this.#rows = new PostedRows(this);
    this.#cursor = new Cursor(root, this.#rows);
    this.markers = new PostedMarkers(root, this.#rows);
  }

  /** Takes one flat name, such as `lines[3][qty]`. */
  add(name: string, value: unknown): void {
    this.#lastName = name;
    const cell = this.#cursor.follow(name);
    if (cell) this.#assign(cell, value);
    else if (name === ROW_MARKER && typeof value === 'string') this.markers.addRow(value);
    else this.#named(this.root, name, value);
  }

  /** Takes a parsed body: nested, with flat names, or both. */
  parsed(body: unknown, isMeasured: boolean): void {
    if (!isMeasured) this.refusal = measure(body, this.root.run.runtime.limits);
    if (this.refusal || body === undefined || body === null) return;
    if (!isRecord(body)) {
      this.refusal = { key: 'bodyNotObject', status: 400 };
      return;
    }
    // The markers come first, because they give rows their keys and order.
    for (const name of [MARKERS.rows, ROW_MARKER])
      if (Object.hasOwn(body, name)) this.markers.add(MARKERS.rows, body[name]);
    this.#fill(this.root, body);
    // An instance is asked only for the names of the fields.
    for (const name of isPlainObject(body) ? [] : [MARKERS.action, MARKERS.validate])
      if (body[name] !== undefined) this.markers.add(name, body[name]);
  }

  /** Ends the input. `isCutShort` says that the rest of the body was not read. */
  end(isCutShort: boolean): void {
    this.#rows.end(isCutShort ? this.#lastName : undefined);
  }

  #named(group: Cell, name: string, value: unknown): void {
    const open = name.indexOf('[');
    if (open < 0) {
      this.#step(group, name, name, name.length, value);
      return;
    }
    const { depth } = group.run.runtime.limits;
    if (name.length > 2 * depth && isDeeperThan(name, depth)) {
      this.refusal ??= overLimit('tooDeep', depth);
    } else this.#step(group, name.slice(0, open), name, open, value);
  }

  /** Goes from a cell to its child `key`. The rest of the name starts at `at`. */
  #step(cell: Cell, key: string, name: string, at: number, value: unknown): void {
    let next: Cell | undefined;
    if (cell.kind === 'field') {
      const takesList = key === '' || INDEX.test(key);
      const { parts } = cell.node.type;
      if (parts && at === name.length) takePart(cell, parts, key, value);
      else if (at < name.length || !takesList) cell.raw = refuse('notSingleValue');
      else for (const item of Array.isArray(value) ? value : [value]) append(cell, item);
      return;
    }
    if (cell.kind === 'collection') {
      if (key === '' && at === name.length) this.#assignRows(cell, Array.isArray(value) ? value : [value], true);
      else this.#stepToRow(cell, key, name, at, value);
    } else {
      const position = cell.node.positions.get(key);
      if (position === undefined) this.#undeclared(cell, key, name, at, value);
      else next = cell.children[position];
      if (position !== undefined && at === name.length) {
        this.#cursor.moveTo(cell, position, name, cell.parent ? at - key.length - 1 : 0);
      }
    }
    if (!next) return;
    cell.sent = true;
    this.#enter(next, name, at, value);
  }

  #stepToRow(list: ListCell, key: string, name: string, at: number, value: unknown): void {
    const row = this.#rows.find(list, key) ?? this.#addRow(list, key, name, at, value);
    if (!row) return;
    list.sent = true;
    this.#enter(row, name, at, value);
  }

  #addRow(list: ListCell, key: string, name: string, at: number, value: unknown): Cell | undefined {
    return this.#rows.add(list, key, value, (late) => this.#enter(late, name, at, value));
  }

  /** Gives a cell the value, or passes it on by the rest of the name, which starts at `at`. */
  #enter(cell: Cell, name: string, at: number, value: unknown): void {
    cell.sent = true;
    const close = at === name.length ? at : name.indexOf(']', at);
    if (at === name.length) this.#assign(cell, value);
    else if (name.charCodeAt(at) === OPEN && close > 0)
      this.#step(cell, name.slice(at + 1, close), name, close + 1, value);
    else if (!isClick(cell, name.slice(at)) && !isDirname(this.root.node, name)) {
      this.refusal ??= { key: 'badFieldName', status: 400 };
    }
  }

  #undeclared(cell: GroupCell | VariantCell, key: string, name: string, at: number, value: unknown): void {
    if (isUnsafeName(key)) return;
    const clicked = cell.child(key.slice(0, -2));
    if (isClick(clicked, key.slice(-2))) clicked.sent = cell.sent = true;
    else if (cell.kind === 'variant') {
      // Flat input. Which kind it is for may not be known yet, so each kind gets it.
      for (const group of cell.groups) this.#step(group, key, name, at, value);
      this.#cursor.moveTo(this.root, -1, '', 0);
    } else if (!cell.parent && MARKER_NAMES.has(key)) this.markers.add(key, value);
    else if (!cell.parent && key === STAR) this.markers.addStar(name.slice(at), value);
    else if (isStrict(cell) && !key.startsWith(REACT_PREFIX) && !isDirname(this.root.node, nameOf(cell, key))) {
      cell.unknown ??= [];
      cell.unknown.push(key);
    }
  }

  #assign(cell: Cell, value: unknown): void {
    cell.sent = true;
    if (cell.kind !== 'field') this.#assignBranch(cell, value);
    else if (typeof value !== 'object' && cell.raw === undefined) cell.raw = value;
    else assignMore(cell, value);
  }

  #assignBranch(cell: Branch, value: unknown): void {
    if (cell.kind !== 'collection' && isPlainObject(value)) this.#fillPlain(cell, value);
    else if (value instanceof Refusal) cell.raw = value;
    else if (value === null || value === '') cell.raw ??= null;
    else if (cell.kind === 'collection') this.#assignList(cell, value);
    else if (isRecord(value)) this.#fill(cell, value);
    else if (!Array.isArray(value) || value.length > 0) cell.raw = refuse('notGroup');
  }

  #fill(cell: GroupCell | VariantCell, record: Data): void {
    if (isPlainObject(record)) this.#fillPlain(cell, record);
    // An instance may keep its values behind accessors, so it is asked for the declared names.
    else for (const key of declaredNames(cell.node)) this.#put(cell, cell.node.positions.get(key), key, record[key]);
  }

  #fillPlain(cell: GroupCell | VariantCell, record: Data): void {
    const { children, node } = cell;
    let next = 0;
    for (const key in record) {
      if (!isOwnKey.call(record, key)) continue;
      const position = next < children.length && children[next]?.key === key ? next : node.positions.get(key);
      if (position !== undefined) next = position + 1;
      this.#put(cell, position, key, record[key]);
    }
  }

  #put(cell: GroupCell | VariantCell, position: number | undefined, key: string, value: unknown): void {
    if (value === undefined) return;
    if (position === undefined) this.#named(cell, key, value);
    else {
      cell.sent = true;
      this.#assign(cell.children[position] as Cell, value);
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
    const useMarked = marked.length === values.length && !this.#rows.overflows(list);
    if (!appending && !useMarked) this.#rows.clear(list);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const row = useMarked ? marked[index] : (this.#rows.addNext(list) ?? this.#addValue(list, value));
      if (row && value !== undefined) this.#assign(row, value);
      else if (!row && list.isCut) return;
    }
  }

  #addValue(list: ListCell, value: unknown): Cell | undefined {
    return this.#rows.add(list, String(list.nextKey), value, (row) => value !== undefined && this.#assign(row, value));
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
