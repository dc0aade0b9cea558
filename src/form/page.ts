import type { Attempt } from '../input-filter/run/attempt.js';
import type { Cell } from '../input-filter/run/cell.js';
import { Marks } from '../input-filter/run/edit/marks.js';
import type { FieldError } from '../input-filter/run/errors.js';
import { PageBudget } from '../input-filter/run/page-size.js';
import { follow } from '../input-filter/run/paths.js';
import { namesIn } from '../input-filter/run/posted-order.js';
import type { Place } from '../input-filter/run/steps/place.js';
import type { Uploads } from '../uploads/uploads.js';
import type { Page, PageOwner } from '../view/page.js';

/** What a page shows besides the cells of its attempt. */
export interface Outcome {
  readonly form: PageOwner;
  readonly name: string;
  readonly errors: readonly FieldError[];
  /** The step that a button has led to. */
  readonly place: Place | undefined;
  readonly uploads: Uploads | undefined;
  readonly patch: Page['patch'];
}

const NO_PATHS: ReadonlySet<string> = new Set();

export function pageFor(attempt: Attempt, outcome: Outcome): Page {
  const { tree, journey, run, subject } = attempt;
  const budget = new PageBudget(tree, attempt.isFromStranger);
  const errors = new Map<Cell, FieldError[]>();
  for (const error of outcome.errors) {
    const { cell } = follow(tree, error.path);
    if (budget.hides(cell)) continue;
    if (errors.get(cell)?.push(error) === undefined) errors.set(cell, [error]);
  }
  const place = journey?.placeFor(outcome.place ?? journey.stay, [...errors.keys()]);
  const step = journey && place && { journey, place, seal: subject.seal };
  if (step) for (const cell of errors.keys()) if (!step.journey.shows(step.place, cell)) errors.delete(cell);
  const isWritten = attempt.isDecided && attempt.failure === undefined;
  const isAccepted = isWritten && outcome.errors.length === 0;
  return {
    form: outcome.form,
    name: outcome.name,
    errors,
    budget,
    step,
    isAccepted,
    marks: run.recordSlot === undefined ? undefined : new Marks(tree, errors, isWritten),
    askedAgain: attempt.markers ? new Set(attempt.markers.star('again')) : NO_PATHS,
    postedOrder: () => (run.fromPage && subject.input ? namesIn(subject.input.body, run.runtime.limits) : []),
    holding: (cell) => (isAccepted ? undefined : outcome.uploads?.forPage(cell, errors.has(cell))),
    patch: outcome.patch,
  };
}
