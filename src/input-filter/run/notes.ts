import type { LeafNode } from '../plan/nodes.js';
import type { GroupCell, LeafCell } from './cell.js';

/** What is known of an object besides its properties. Whoever stores objects may add to it. */
export interface Notes {
  /** By field, a value that a form's filters or schema made. Some change a value each time, so they must not run again. */
  readonly filled?: ReadonlyMap<string, { readonly value: unknown; readonly node: LeafNode }> | undefined;
  /** To be awaited by whoever refuses to store it. The form that wrote it will be shown again, and needs all its choices. */
  readonly onRefused?: (() => Promise<void>) | undefined;
}

// Outside the objects, so that none gains a property, and they go when their object does.
const notes = new WeakMap<object, Notes>();

export const notesOn = (object: object): Notes | undefined => notes.get(object);

/** An immutable object's replacement takes over the notes of its former self. */
export function addNotes(object: object, added: Notes, formerSelf: object = object): void {
  notes.set(object, { ...notes.get(formerSelf), ...added });
}

/** In any order and any number of times, these give what they gave the first time. */
const REPEATABLE = /^(?:StringTrim|StringToLower|CollapseWhitespace)$/i;

const isRepeatable = ({ name, options = {} }: LeafNode['filterSpecs'][number]): boolean =>
  REPEATABLE.test(name) && Object.keys(options).length === 0;

const repeatable = new WeakMap<LeafNode, boolean>();

/** Whether running a field's filters and schema again could change its value. Only that needs a note. */
function mayChangeAgain(cell: LeafCell): boolean {
  const { node } = cell;
  if (node.filters.length === 0 && !node.schema) return false;
  if (!cell.sent || cell.off || cell.state !== 'checked') return false;
  if (node.schema) return true;
  if (cell.value === cell.raw) return false;
  if (!repeatable.has(node)) repeatable.set(node, node.filterSpecs.every(isRepeatable));
  return !repeatable.get(node);
}

/** Notes what a group has just written to an object. */
export function noteWrite(object: object, group: GroupCell, formerSelf: object = object): void {
  let filled: Map<string, { value: unknown; node: LeafNode }> | undefined;
  for (const cell of group.children) {
    if (cell.kind !== 'field' || !mayChangeAgain(cell)) continue;
    filled ??= new Map(notes.get(formerSelf)?.filled);
    filled.set(cell.key, { value: cell.value, node: cell.node });
  }
  if (filled) addNotes(object, { filled }, formerSelf);
  else if (formerSelf !== object && notes.has(formerSelf)) addNotes(object, {}, formerSelf);
}
