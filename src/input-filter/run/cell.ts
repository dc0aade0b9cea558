import type { Scope } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import type { ChoiceList } from '../plan/choices.js';
import {
  type GroupNode,
  type LeafNode,
  type ListNode,
  type PlanNode,
  type Typed,
  type VariantNode,
  variantsOf,
} from '../plan/nodes.js';
import { BaseCell } from './base-cell.js';
import { basisOf } from './basis.js';
import { withRetired } from './edit/retired.js';
import type { Run } from './run.js';

/** One plan node's state for one request. */
export type Cell = LeafCell | Branch;
export type Branch = GroupCell | ListCell | VariantCell;

const NO_CELLS: readonly Cell[] = [];
const NO_CHOICES: ChoiceList = { all: [], byKey: new Map() };

export class LeafCell extends BaseCell<LeafNode> {
  declare readonly kind: 'field';
  /** Gives it its value when that is first asked for. What nothing needs is never filtered. */
  declare pending: ((cell: LeafCell) => void) | undefined;
  /** What was typed in each box, if its value came in parts. */
  declare typed: Typed | undefined;
  declare private settled: unknown;

  constructor(node: LeafNode, parent: Branch | undefined, key: string, run: Run) {
    super();
    this.kind = 'field';
    this.node = node;
    this.parent = parent;
    this.key = key;
    this.run = run;
    this.state = 'checked';
    this.sent = this.untouched = this.outdated = this.vanished = this.off = this.locked = this.unvisited = false;
    this.raw = this.bound = this.former = this.issues = this.pending = this.typed = undefined;
    this.nothing = this.settled = null;
  }

  get value(): unknown {
    const { pending } = this;
    if (pending !== undefined) {
      this.pending = undefined;
      pending(this);
    }
    return this.settled;
  }

  set value(value: unknown) {
    this.pending = undefined;
    this.settled = value;
  }

  get children(): readonly Cell[] {
    return NO_CELLS;
  }

  child(_key: string): undefined {}

  /** The choices on offer, and any that is stored and no longer is. */
  choices(): ChoiceList {
    const offered = this.#offered();
    return this.node.hasDependents && basisOf(this).hasMoved ? offered : withRetired(offered, this);
  }

  #offered(): ChoiceList {
    const source = this.node.type.choices ?? NO_CHOICES;
    return typeof source === 'function' ? this.run.choices(this, source) : source;
  }
}

abstract class BranchCell<Node extends PlanNode, View> extends BaseCell<Node> {
  declare readonly kind: Node['kind'];
  /** Only some of it is in the validation group. */
  declare hasUnselected: boolean;
  /** Nothing in it will be checked or written: its request was refused, or it is a kind that was not chosen. */
  declare idle: boolean;
  /** Its value as rules see it, once one has asked. */
  declare view: View | undefined;
  /** Its value as its schema gave it back. */
  declare output: unknown;
  /** Where its digests are kept, once that has been asked. */
  declare slot: number | undefined;

  constructor(node: Node, parent: Branch | undefined, key: string, run: Run) {
    super();
    this.kind = node.kind;
    this.node = node;
    this.parent = parent;
    this.key = key;
    this.run = run;
    this.state = 'checked';
    this.sent = this.untouched = this.outdated = this.vanished = this.off = this.locked = this.unvisited = false;
    this.raw = this.bound = this.former = this.issues = this.view = this.output = this.slot = undefined;
    this.hasUnselected = this.idle = false;
    this.nothing = null;
  }
}

export class GroupCell extends BranchCell<GroupNode, Data> {
  /** In plan order. */
  declare readonly children: readonly Cell[];
  /** Read as a partial update. */
  declare partial: boolean;
  /** Undeclared keys that were posted to it. */
  declare unknown: string[] | undefined;
  declare scope: Scope | undefined;

  constructor(node: GroupNode, parent: Branch | undefined, key: string, run: Run) {
    super(node, parent, key, run);
    const nodes = node.children;
    const cells: Cell[] = new Array(nodes.length);
    for (let index = 0; index < nodes.length; index++) {
      const child = nodes[index] as PlanNode;
      cells[index] =
        child.kind === 'field' ? new LeafCell(child, this, child.name, run) : cellFor(child, this, child.name, run);
    }
    this.children = cells;
    this.partial = false;
    this.unknown = this.scope = undefined;
  }

  child(key: string): Cell | undefined {
    const position = this.node.positions.get(key);
    return position === undefined ? undefined : this.children[position];
  }

  /** The field that holds its identifier. */
  get identifier(): Cell | undefined {
    const { identifierAt } = this.node;
    return identifierAt < 0 ? undefined : this.children[identifierAt];
  }
}

export class VariantCell extends BranchCell<VariantNode, Data> {
  readonly discriminator: LeafCell;
  readonly groups: readonly GroupCell[];
  /** The discriminator, then the groups. */
  readonly children: readonly Cell[];
  chosen: GroupCell | undefined = undefined;
  scope: Scope | undefined = undefined;

  constructor(node: VariantNode, parent: Branch | undefined, key: string, run: Run) {
    super(node, parent, key, run);
    const [chooser] = node.children;
    this.discriminator = new LeafCell(chooser, this, chooser.name, run);
    this.groups = variantsOf(node).map((group) => new GroupCell(group, this, group.name, run));
    this.children = [this.discriminator, ...this.groups];
  }

  /** It also answers for the fields of its chosen kind. */
  child(key: string): Cell | undefined {
    const position = this.node.positions.get(key);
    return position === undefined ? this.chosen?.child(key) : this.children[position];
  }
}

export class ListCell extends BranchCell<ListNode, unknown[]> {
  /** The rows, in posted order. */
  children: Cell[] = [];
  nextKey = 0;
  /** The identifiers that the page showed, if its marker was posted. */
  shown: readonly string[] | undefined = undefined;
  /** The items of the bound list. */
  items: readonly unknown[] = [];
  /** Whether rows are matched to the stored ones by identifier. */
  identified = false;
  /** Stored rows that the page never showed. */
  unseen: readonly Cell[] = NO_CELLS;
  /** More rows were posted than were built, which is too many. */
  isOverfull = false;
  /** Some of its rows have been lost on the way, so that no page can show it whole. */
  isCut = false;
  /** What a row button has just done to which row. */
  pressed: { readonly verb: 'add' | 'move' | 'remove'; readonly row: Cell } | undefined = undefined;
  /** Its stored items' identifiers as text, in the order of `items`, once they have been asked for. */
  identifiers: readonly string[] | undefined = undefined;
  /** There is none while each row's key is its position. */
  #byKey: Map<string, Cell> | undefined = undefined;
  #filled: readonly Cell[] | undefined = undefined;

  child(key: string): Cell | undefined {
    if (this.#byKey) return this.#byKey.get(key);
    const position = Number(key);
    const row = position >= 0 && position < this.children.length ? this.children[position] : undefined;
    return row?.key === key ? row : undefined;
  }

  addRow(key: string = String(this.nextKey)): Cell {
    const { children, node, run } = this;
    const row = cellFor(node.row, this, key, run);
    const isInOrder = key === String(children.length);
    if (!isInOrder && !this.#byKey) this.setRows(children);
    this.#byKey?.set(key, row);
    this.nextKey = Math.max(this.nextKey, isInOrder ? children.length + 1 : Number(key) + 1);
    children.push(row);
    return row;
  }

  /** Keeps these of its rows, in this order. */
  setRows(rows: Cell[]): void {
    this.children = rows;
    this.#byKey = new Map();
    for (const row of rows) this.#byKey.set(row.key, row);
    this.#filled = this.view = undefined;
  }

  clearRows(): void {
    this.children = [];
    this.#byKey = this.#filled = this.view = undefined;
    this.nextKey = 0;
  }

  /** The rows that count, without the spare ones. Only to be asked once they have been read. */
  get filledRows(): readonly Cell[] {
    this.#filled ??= this.children.filter((row) => row.state !== 'blank');
    return this.#filled;
  }

  /** How many rows a page may have. */
  get mostRows(): number {
    return Math.min(this.node.max, this.run.runtime.limits.rows);
  }
}

export function cellFor(node: PlanNode, parent: Branch | undefined, key: string, run: Run): Cell {
  switch (node.kind) {
    case 'field':
      return new LeafCell(node, parent, key, run);
    case 'fieldset':
      return new GroupCell(node, parent, key, run);
    case 'collection':
      return new ListCell(node, parent, key, run);
    default:
      return new VariantCell(node, parent, key, run);
  }
}
