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

/** Whether a field's filters or schema have made a value that they would not leave as it is. Only that needs a note. */
function needsNote(cell: LeafCell): boolean {
  const { node } = cell;
  if (!node.mayChangeAgain || !cell.sent || cell.off || cell.state !== 'checked') return false;
  return node.schema !== undefined || cell.value !== cell.raw;
}

export const needsNotes = ({ node, children }: GroupCell): boolean =>
  node.mayChangeAgain && children.some((cell) => cell.kind === 'field' && needsNote(cell));

/** Notes what a group has just written to an object. */
export function noteWrite(object: object, group: GroupCell, formerSelf: object = object): void {
  let filled: Map<string, { value: unknown; node: LeafNode }> | undefined;
  if (!group.node.mayChangeAgain && formerSelf === object) return;
  for (const cell of group.children) {
    if (cell.kind !== 'field' || !needsNote(cell)) continue;
    filled ??= new Map(notes.get(formerSelf)?.filled);
    filled.set(cell.key, { value: cell.value, node: cell.node });
  }
  if (filled) addNotes(object, { filled }, formerSelf);
  else if (formerSelf !== object && notes.has(formerSelf)) addNotes(object, {}, formerSelf);
}
