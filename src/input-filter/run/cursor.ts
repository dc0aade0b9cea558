import type { Branch, Cell } from './cell.js';
import type { PostedRows } from './posted-rows.js';

const CLOSE = 93;

/** Whether a name has these characters from a place on. Names differ most often near their ends. */
export function hasAt(name: string, start: number, other: string, length = other.length): boolean {
  for (let i = length - 1; i >= 0; i--) if (name.charCodeAt(start + i) !== other.charCodeAt(i)) return false;
  return true;
}

/**
 * Where the last flat name, such as `lines[3][qty]`, has led. Browsers post in document order, so most names are those
 * of the next sibling or the next row, and need no walk from the root. They are compared in place, since cutting them
 * up would cost more than all else.
 */
export class Cursor {
  #group: Branch;
  /** The position of the child that should come next. */
  #next = 0;
  /** The last name, and how much of it leads to the group, the bracket before its key included. */
  #name = '';
  #length = 0;

  constructor(
    root: Branch,
    private readonly rows: PostedRows,
  ) {
    this.#group = root;
  }

  /** Notes that a name has led to the child at a position. */
  moveTo(group: Branch, position: number, name: string, length: number): void {
    this.#group = group;
    this.#next = position + 1;
    this.#name = name;
    this.#length = length;
  }

  /** The cell that a name stands for, if it is one that was to be expected. */
  follow(name: string): Cell | undefined {
    const group = this.#group;
    const { children } = group;
    const next = this.#next;
    if (next < children.length && this.#isNamed(name, children[next] as Cell)) {
      group.sent = true;
      return children[this.#next++];
    }
    // A box that is ticked comes after its presence marker, which has the same name.
    const isRepeated = next > 0 && this.#isNamed(name, children[next - 1] as Cell);
    return isRepeated ? children[next - 1] : this.#firstInRow(name);
  }

  #isNamed(name: string, { key }: Cell): boolean {
    const length = this.#length;
    if (length === 0) return name === key;
    if (name.length !== length + key.length + 1 || name.charCodeAt(name.length - 1) !== CLOSE) return false;
    return hasAt(name, length, key) && hasAt(name, 0, this.#name, length);
  }

  /** The first field of another row in the collection that the last name was in. */
  #firstInRow(name: string): Cell | undefined {
    const { list, key: last, children } = this.#group;
    if (!list || children.length === 0) return undefined;
    const { key } = children[0] as Cell;
    const start = this.#length - last.length - ']['.length;
    const close = name.length - key.length - '][]'.length;
    const hasBrackets = close > start && hasAt(name, close, '][') && name.charCodeAt(name.length - 1) === CLOSE;
    if (!hasBrackets || !hasAt(name, close + 2, key) || !hasAt(name, 0, this.#name, start)) return undefined;
    const row = this.rows.find(list, name.slice(start, close));
    if (row?.kind !== 'fieldset') return undefined;
    row.sent = true;
    this.moveTo(row, 0, name, close + 2);
    return row.children[0];
  }
}
