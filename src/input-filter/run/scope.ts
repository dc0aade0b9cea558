import { type Context, type Scope, SIBLING } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Branch, Cell, GroupCell, LeafCell, VariantCell } from './cell.js';
import { isObject } from './identity.js';
import { storedCell } from './read.js';

/** A field that is not being checked is filtered only if a rule reads it. */
function defineLazily(data: Data, cell: Cell): void {
  const flags = { enumerable: true, configurable: true };
  const set = (value: unknown): Data => Object.defineProperty(data, cell.key, { ...flags, writable: true, value });
  Object.defineProperty(data, cell.key, { ...flags, get: () => set(viewOf(cell))[cell.key], set });
}

function groupData(cell: GroupCell): Data {
  const data: Data = {};
  const { variant } = cell;
  if (variant) data[variant.discriminator.key] = cell.key.slice(1);
  for (const child of cell.children) {
    if (!isData(child.node)) continue;
    if (child.kind === 'field' ? child.pending : child.idle || child.hasUnselected) defineLazily(data, child);
    else data[child.key] = viewOf(child);
  }
  return data;
}

function fieldsOf(cell: GroupCell | VariantCell): Data {
  if (cell.kind === 'fieldset') cell.view ??= groupData(cell);
  else cell.view ??= cell.chosen ? (viewOf(cell.chosen) as Data) : { [cell.discriminator.key]: null };
  return cell.view;
}

function leafView(cell: LeafCell): unknown {
  const { node, state, bound } = cell;
  // A stored password is a hash, which no rule should take for what was typed.
  if (node.type.secret && (cell.off || (state !== 'checked' && cell.value === bound))) return null;
  if (cell.off && node.when?.clear) return null;
  return cell.off || cell.outdated ? (bound ?? null) : cell.value;
}

/** An optional group that is neither sent nor bound. */
const isMissing = (cell: Branch): boolean =>
  cell.state !== 'checked' && !cell.node.required && cell.kind !== 'collection' && !cell.sent && !isObject(cell.bound);

/** A cell's value as rules see it: plain data, with bound values where nothing was sent. Built only on demand. */
export function viewOf(cell: Cell): unknown {
  if (cell.kind === 'field') return leafView(cell);
  const { node, bound } = cell;
  if (cell.off && node.when?.clear) return null;
  if (cell.off || cell.outdated) return isObject(bound) ? viewOf(storedCell(node, bound, cell)) : null;
  if (cell.state === 'blank' || isMissing(cell)) return null;
  if (cell.output !== undefined && cell.output !== null) return cell.output;
  if (cell.kind !== 'collection') return fieldsOf(cell);
  cell.view ??= [...cell.filledRows, ...cell.unseen].map(viewOf);
  return cell.view;
}

/** Brings the views that were already built in line with a cell's new value. */
export function refreshView(cell: Cell): void {
  const { parent } = cell;
  if (parent?.view === undefined || !isData(cell.node)) return;
  if (parent.kind === 'fieldset') parent.view[cell.key] = viewOf(cell);
  else parent.view = undefined;
}

/** The group whose fields are a cell's `data`: itself if it is one, else the nearest above. The root is a group. */
function groupOf(cell: Cell): GroupCell | VariantCell {
  return cell.kind === 'fieldset' || cell.kind === 'variant' ? cell : groupOf(cell.parent as Branch);
}

class GroupScope implements Scope {
  readonly #group: GroupCell | VariantCell;

  constructor(group: GroupCell | VariantCell) {
    this.#group = group;
  }

  get data(): Data {
    return fieldsOf(this.#group);
  }

  [SIBLING](name: string): unknown {
    const group = this.#group;
    const cell = group.view || group.kind !== 'fieldset' ? undefined : group.child(name);
    return cell && isData(cell.node) ? viewOf(cell) : undefined;
  }

  get root(): Data {
    let top = this.#group;
    while (top.parent) top = groupOf(top.parent);
    return fieldsOf(top);
  }

  get context(): Context {
    return this.#group.run.context;
  }

  get locale(): string {
    return this.#group.run.locale;
  }

  get object(): object | undefined {
    const { bound } = this.#group.variant ?? this.#group;
    return isObject(bound) ? bound : undefined;
  }

  get cache(): Map<unknown, unknown> {
    const { run } = this.#group;
    run.cache ??= new Map();
    return run.cache;
  }
}

export function scopeOf(cell: Cell): Scope {
  const { parent } = cell;
  const group = cell.kind === 'field' && parent?.kind === 'fieldset' ? parent : groupOf(cell);
  group.scope ??= new GroupScope(group);
  return group.scope;
}
