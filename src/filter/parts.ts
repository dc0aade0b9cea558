import type { Constraints } from '../support/rule.js';
import type { FilterCallback } from './define.js';

type Kept = readonly (keyof Constraints)[];

/** A filter of strings that lets all other values pass. */
export function onText(change: FilterCallback<string>): FilterCallback {
  return (value, scope) => (typeof value === 'string' ? change(value, scope) : value);
}

/** For a filter that leaves the length as it was typed. */
export const keepsLength = (): Kept => ['required', 'minlength', 'maxlength'];

/** For a filter that only shortens: what is too short before it is too short after it. */
export const keepsMinimum = (): Kept => ['required', 'minlength'];

/** For a filter that reads the number that a browser reads. */
export const keepsRange = (): Kept => ['required', 'min', 'max', 'step'];
