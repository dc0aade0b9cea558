import { addNotes, type Notes, notesOn } from '../../input-filter/run/notes.js';
import type { Data } from '../../support/values.js';
import { snapshot } from './codec.js';
import type { Table } from './table.js';

/** What a gateway knows of an entity besides its properties. */
export interface Memory extends Notes {
  /** The table and the row that it was last read from or written to. */
  table?: string;
  row?: Data;
  /** A snapshot of each of its fields at that moment, which tells what the caller has changed since. */
  seen?: Data;
  /** By relation, the keys of the rows that it has been seen with. */
  related?: Map<string, Set<string>>;
  /** What saves did inside the caller's transaction. If that is rolled back, it is to be done again. */
  uncommitted?: Uncommitted | undefined;
}

export interface Uncommitted {
  /** By field, snapshots of the values that were replaced. */
  readonly replaced: Map<string, unknown[]>;
  /** By relation, the keys that were linked or unlinked. */
  readonly relinked: Map<string, Set<string>>;
}

/** What is known of an entity, as far as it bears on one table. */
export function recall(table: { readonly name: string }, entity: object): Readonly<Memory> | undefined {
  const memory: Memory | undefined = notesOn(entity);
  return memory && memory.table !== table.name ? { filled: memory.filled } : memory;
}

/** Notes that an entity stands for a row. `held` is what its fields give for that row. */
export function remember(table: Table, entity: object, held: Data, facts: Memory, formerSelf?: object): void {
  const seen: Data = {};
  for (const { field, node } of table.columns) seen[field] = snapshot(node, held[field]);
  const memory: Memory = { ...facts, table: table.name, seen };
  addNotes(entity, memory, formerSelf);
}
