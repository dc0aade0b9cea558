import type { Issue } from '../../support/issue.js';
import type { Scope } from '../../support/rule.js';
import { joinPath } from '../../support/values.js';
import type { ChoiceList } from '../plan/choices.js';
import type { LeafNode, PlanNode } from '../plan/nodes.js';
import type { Run } from './run.js';

/**
 * - `checked`: the value comes from the input, is validated and is written.
 * - `kept`: the bound value or the default stands.
 * - `unsent`: left out of a partial update.
 * - `unselected`: outside the validation group.
 * - `blank`: an untouched spare row, or an optional group left empty.
 */
export type State = 'checked' | 'kept' | 'unsent' | 'unselected' | 'blank';

/** What a collection's cell knows besides its rows. */
export class Rows {
  readonly byKey = new Map<string, Cell>();
  nextKey = 0;
  /** The identifiers that the page showed, if its marker was posted. */
  shown: readonly string[] | undefined = undefined;
  /** The bound list. */
  stored: readonly unknown[] = [];
  /** Whether rows are matched to the stored ones by identifier. */
  identified = false;
  /** Stored rows that the page never showed. */
  unseen: readonly Cell[] = [];
  filled: readonly Cell[] | undefined = undefined;
}

const NO_CELLS: Cell[] = [];

/** One plan node's state for one request. */
export class Cell<N extends PlanNode = PlanNode> {
  /** A group's or variant's cells in plan order, or a collection's rows in posted order. */
  children: Cell[] = NO_CELLS;
  rows: Rows | undefined = undefined;
  /** Whether anything arrived at or below it. */
  sent = false;
  raw: unknown = undefined;
  /** `undefined` when nothing is bound. */
  bound: unknown = undefined;
  value: unknown = null;
  state: State = 'checked';
  /** Switched off by its `when`. */
  off = false;
  /** Never taken from the input: read-only, an entity's identifier, or inside something that is. */
  locked = false;
  /** A group that was read as a partial update. */
  partial = false;
  /** Only some of it is in the validation group. */
  hasUnselected = false;
  /** A row that a row button has just added or moved, or the collection that it took one from. */
  touched: 'added' | 'moved' | 'shortened' | undefined = undefined;
  /** A variant's chosen group. */
  chosen: Cell | undefined = undefined;
  /** Undeclared keys posted to a group. */
  unknown: string[] | undefined = undefined;
  issues: Issue[] | undefined = undefined;
  view: unknown = undefined;
  scope: Scope | undefined = undefined;
  /** A group's value as its schema gave it back. */
  output: unknown = undefined;

  constructor(
    readonly node: N,
    readonly parent: Cell | undefined,
    /** The field's name, or the row's key. */
    readonly key: string,
    readonly run: Run,
  ) {
    if (node.kind === 'collection') {
      this.children = [];
      this.rows = new Rows();
    } else if (node.kind !== 'field') {
      const cells: Cell[] = [];
      for (const child of node.children) cells.push(new Cell(child, this, child.name, run));
      this.children = cells;
    }
  }

  /** The path in errors and data, where a variant is flat: `customer.name`. */
  get path(): string {
    const { parent } = this;
    if (!parent) return '';
    return this.isVariantGroup ? parent.path : joinPath(parent.path, this.key);
  }

  get isVariantGroup(): boolean {
    return this.node.kind === 'fieldset' && this.parent?.node.kind === 'variant';
  }

  /** A child by name or row key. A variant also answers for the fields of its chosen kind. */
  child(key: string): Cell | undefined {
    const node: PlanNode = this.node;
    if (node.kind === 'field') return undefined;
    if (node.kind === 'collection') return this.rows?.byKey.get(key);
    return this.children[node.positions.get(key) ?? -1] ?? this.chosen?.child(key);
  }

  /** Appends a row to a collection. */
  addRow(key: string = String((this.rows as Rows).nextKey)): Cell {
    const rows = this.rows as Rows;
    const row = new Cell((this.node as PlanNode & { kind: 'collection' }).row, this, key, this.run);
    rows.byKey.set(key, row);
    rows.nextKey = Math.max(rows.nextKey, Number(key) + 1);
    this.children.push(row);
    return row;
  }

  clearRows(): void {
    const rows = this.rows as Rows;
    this.children = [];
    rows.byKey.clear();
    rows.nextKey = 0;
    rows.filled = undefined;
  }

  /** The rows that count, without the spare ones. Only to be asked once they have been read. */
  get filledRows(): readonly Cell[] {
    const rows = this.rows as Rows;
    rows.filled ??= this.children.filter((row) => row.state !== 'blank');
    return rows.filled;
  }

  fail(issue: Issue): void {
    this.issues ??= [];
    this.issues.push(issue);
    this.run.failed = true;
  }

  choices(): ChoiceList {
    const source = (this.node as LeafNode).type.choices;
    if (typeof source !== 'function') return source as ChoiceList;
    let path = this.node.name;
    for (let above = this.parent; above; above = above.parent) path = `${above.node.name}.${path}`;
    return this.run.choices(path, source);
  }
}
