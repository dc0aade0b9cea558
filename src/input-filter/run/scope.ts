import type { Context, Scope } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Cell } from './cell.js';
import { isObject } from './identity.js';
import { storedCell } from './read.js';

function build(cell: Cell): unknown {
  if (cell.rows) return [...cell.filledRows, ...cell.rows.unseen].map(viewOf);
  if (cell.node.kind === 'variant') return cell.chosen ? viewOf(cell.chosen) : { [cell.node.children[0].name]: null };
  const data: Data = {};
  const discriminator = cell.isVariantGroup ? cell.parent?.children[0] : undefined;
  if (discriminator) data[discriminator.key] = cell.key.slice(1);
  for (const child of cell.children) if (isData(child.node)) data[child.key] = viewOf(child);
  return data;
}

function fieldsOf(cell: Cell): unknown {
  cell.view ??= build(cell);
  return cell.view;
}

/** A cell's value as rules see it: plain data, with bound values where nothing was sent. Built only on demand. */
export function viewOf(cell: Cell): unknown {
  const { node, state, bound } = cell;
  if (node.kind === 'field') {
    // A stored password is a hash, which no rule should take for what was typed.
    if (node.type.secret && (cell.off || (state !== 'checked' && cell.value === bound))) return null;
    return cell.off ? (node.when?.clear ? null : (bound ?? null)) : cell.value;
  }
  if (cell.off) return node.when?.clear || !isObject(bound) ? null : viewOf(storedCell(node, bound, cell));
  if (state === 'blank' || (state !== 'checked' && !node.required && !cell.rows && !cell.sent && !isObject(bound)))
    return null;
  return cell.output ?? fieldsOf(cell);
}

/** Brings the views that were already built in line with a cell's new value. */
export function refreshView(cell: Cell): void {
  const { parent } = cell;
  if (parent?.view === undefined || !isData(cell.node)) return;
  if (parent.node.kind === 'fieldset') (parent.view as Data)[cell.key] = viewOf(cell);
  else parent.view = undefined;
}

class GroupScope implements Scope {
  readonly #group: Cell;

  constructor(group: Cell) {
    this.#group = group;
  }

  get data(): Data {
    return fieldsOf(this.#group) as Data;
  }

  get root(): Data {
    let top = this.#group;
    while (top.parent) top = top.parent;
    return fieldsOf(top) as Data;
  }

  get context(): Context {
    return this.#group.run.context;
  }

  get locale(): string {
    return this.#group.run.locale;
  }

  get object(): object | undefined {
    const { bound, parent, isVariantGroup } = this.#group;
    const object = isVariantGroup ? parent?.bound : bound;
    return isObject(object) ? object : undefined;
  }

  get cache(): Map<unknown, unknown> {
    const { run } = this.#group;
    run.cache ??= new Map();
    return run.cache;
  }
}

/** The group whose fields are a cell's `data`: itself if it is one, else the nearest above. */
function groupOf(cell: Cell): Cell {
  let group = cell;
  while (group.parent && (group.node.kind === 'field' || group.rows)) group = group.parent;
  return group;
}

export function scopeOf(cell: Cell): Scope {
  const group = groupOf(cell);
  group.scope ??= new GroupScope(group);
  return group.scope;
}
