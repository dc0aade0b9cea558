import { addNotes, type Notes, notesOn } from '../../input-filter/run/notes.js';
import type { Data } from '../../support/values.js';

/** What a gateway knows of an entity besides its properties. */
export interface Memory extends Notes {
  /** The table and the row that it was last read from or written to. */
  table?: string;
  row?: Data;
  /** What its class gave the fields that a query did not select. */
  unread?: Data;
  /** By relation, the keys of the rows that it has been seen with. */
  related?: Map<string, Set<string>>;
}

/** What is known of an entity, as far as it bears on one table. */
export function recall(table: { readonly name: string }, entity: object): Readonly<Memory> | undefined {
  const memory: Memory | undefined = notesOn(entity);
  return memory && memory.table !== table.name ? { filled: memory.filled } : memory;
}

export const remember: (entity: object, facts: Memory, formerSelf?: object) => void = addNotes;
