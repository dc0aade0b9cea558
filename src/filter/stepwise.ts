import type { FilterCallback } from './define.js';

/** Work that can be long. It yields wherever the event loop may be given a turn, and returns its result. */
export type Steps<T = unknown> = Generator<undefined, T, undefined>;

/** `scope` is one object for all the values of a request, so it can key what they share. */
type InSteps = (value: unknown, scope: Parameters<FilterCallback>[1]) => Steps;

/** Does all the steps at once. */
export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const slowFilters = new WeakMap<FilterCallback, InSteps>();

/** A filter that runs at once for a synchronous caller, and in turns with other requests for one that can wait. */
export function stepwise(inSteps: InSteps): FilterCallback {
  const filter: FilterCallback = (value, scope) => atOnce(inSteps(value, scope));
  slowFilters.set(filter, inSteps);
  return filter;
}

export const stepsOf = (filter: FilterCallback): InSteps | undefined => slowFilters.get(filter);
