import type { Attempt } from '../input-filter/run/attempt.js';
import type { FieldError } from '../input-filter/run/errors.js';
import { isObject } from '../input-filter/run/identity.js';
import { addNotes } from '../input-filter/run/notes.js';
import type { Uploads } from '../uploads/uploads.js';

/** Decides an attempt that needs choices or held files, and then readies what a page after it would need. */
export async function fetchAndDecide(
  attempt: Attempt,
  others: readonly FieldError[],
  uploads: Uploads | undefined,
): Promise<void> {
  const { run, compiled } = attempt;
  if (compiled.plan.loaders.length > 0) await attempt.load(!attempt.isFinal);
  await uploads?.restore();
  await attempt.decide(others);
  if (attempt.failure) await uploads?.hold();
  if (run.hasAllChoices) return;
  const loadAll = (): Promise<void> => run.load(compiled.plan);
  if (attempt.failure) await loadAll();
  else if (isObject(attempt.data)) addNotes(attempt.data, { onRefused: loadAll });
}
