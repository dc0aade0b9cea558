import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Steps, stepsOf } from '../../filter/stepwise.js';
import { Refusal } from '../../support/issue.js';
import type { LeafCell } from './cell.js';
import { filterInputs } from './convert.js';
import { keysOf } from './paths.js';
import type { Run } from './run.js';

/** How long filters may hold the event loop before it gets a turn, in milliseconds. */
const SLICE = 10;

function* filterAll(find: () => readonly LeafCell[], run: Run): Steps<void> {
  const cells = find();
  yield;
  run.filtered = new Map();
  for (const cell of cells) {
    const results: [unknown, unknown][] = [];
    run.filtered.set(keysOf(cell).join('.'), results);
    for (const input of filterInputs(cell)) {
      let value = input;
      for (const filter of cell.node.filters) {
        if (value instanceof Refusal) break;
        const inSteps = stepsOf(filter);
        value = inSteps ? yield* inSteps(value, run) : filter(value, run);
      }
      results.push([input, value]);
      yield;
    }
  }
}

/** Filters some cells' input ahead of its reading, which is synchronous, and lets other requests run meanwhile. */
export async function filterAhead(find: () => readonly LeafCell[], run: Run): Promise<void> {
  let since = performance.now();
  for (const _ of filterAll(find, run)) {
    if (performance.now() - since < SLICE) continue;
    await nextTurn();
    since = performance.now();
  }
}
