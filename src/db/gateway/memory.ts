import type { GroupNode, LeafNode } from '../../input-filter/plan/nodes.js';
import type { Cell } from '../../input-filter/run/cell.js';
import type { Data } from '../../support/values.js';

/** What is known of an entity besides its properties. It is kept outside the entity, and goes with it. */
export interface Memory {
  /** The table and the row that it was last read from or written to. */
  table?: string;
  row?: Data;
  /** What its class gave the fields that a query did not select. */
  unread?: Data;
  /** By relation, the keys of the rows that it has been seen with. */
  related?: Map<string, Set<string>>;
  /** By field, the value that a form wrote, and the form's field. */
  filled?: Map<string, { readonly value: unknown; readonly node: LeafNode }>;
}

const memories = new WeakMap<object, Memory>();

/** What is known of an entity, as far as it bears on one table. */
export function recall(table: { readonly name: string }, entity: object): Readonly<Memory> | undefined {
  const memory = memories.get(entity);
  return memory && memory.table !== table.name ? { filled: memory.filled } : memory;
}

export function remember(entity: object, facts: Memory, formerSelf: object = entity): void {
  memories.set(entity, { ...memories.get(formerSelf), ...facts });
}

/** Notes which of an object's values a form has filtered, and that an immutable one stands in for the bound one. */
export function noteWrite(object: object, { children, bound }: Cell<GroupNode>): void {
  const formerSelf = (bound ?? object) as object;
  let filled: Memory['filled'];
  for (const { node, key, value, state, sent, off } of children) {
    if (node.kind !== 'field' || !sent || off || state !== 'checked') continue;
    if (node.filters.length === 0 && !node.schema) continue;
    filled ??= new Map(memories.get(formerSelf)?.filled);
    filled.set(key, { value, node });
  }
  if (filled || memories.has(formerSelf)) remember(object, filled ? { filled } : {}, formerSelf);
}
