import type { Compiled } from '../../plan/nodes.js';
import { storedIdentifier } from '../identity.js';
import type { Run } from '../run.js';
import { slotBelow } from './digests.js';
import { Seen } from './seen.js';

/** Notes in a run whether its form edits a stored record, and what the posted digests say that the page showed. */
export function recognise(compiled: Compiled, run: Run, form: string, bound: object, digests: readonly string[]): void {
  const { plan, base, staleEdits } = compiled;
  const identifier = storedIdentifier(plan.children.find(({ name }) => name === base) ?? plan, bound);
  run.hasRecord = identifier !== '';
  if (staleEdits === 'overwrite' || !(run.hasRecord || staleEdits === 'merge')) return;
  run.recordSlot = slotBelow(slotBelow(0, form), identifier);
  const seen = new Seen();
  for (const text of digests) seen.add(text);
  if (seen.isEmpty) return;
  run.seen = seen;
  run.fromBrowser = true;
}
