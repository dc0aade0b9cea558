// What a spec holds, as a flat list that later changes cannot reach. A spec is compared with it in one walk.

import { isOwnKey, isPlainObject } from '../../support/values.js';

export type Imprint = readonly unknown[];

const DEPTH = 12;
const [LIST, MAP, END, DATE, PATTERN] = ['list', 'map', 'end', 'date', 'pattern'].map((name) => Symbol(name));

const isMap = (value: object): value is Record<string, unknown> => isPlainObject(value) && !('~standard' in value);

function write(value: unknown, imprint: unknown[], depth: number): boolean {
  if (value instanceof Set || value instanceof Map) return false;
  if (value instanceof Date) imprint.push(DATE, value.getTime());
  else if (value instanceof RegExp) imprint.push(PATTERN, String(value));
  else if (typeof value !== 'object' || value === null || !(Array.isArray(value) || isMap(value))) imprint.push(value);
  else {
    if (depth > DEPTH || ('value' in value && typeof value.value === 'object' && value.value !== null)) return false;
    imprint.push(Array.isArray(value) ? LIST : MAP);
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (typeof key === 'string') imprint.push(key);
      if (!write(item, imprint, depth + 1)) return false;
    }
    imprint.push(END);
  }
  return true;
}

/** There is none of a spec that holds records, which must stay their request's. */
export function imprintOf(value: unknown): Imprint | undefined {
  const imprint: unknown[] = [];
  return write(value, imprint, 0) ? imprint : undefined;
}

/** Compares a value with an imprint from a position on. Gives the position after it, or -1. */
function compare(value: unknown, imprint: Imprint, from: number): number {
  const first = imprint[from];
  let at = from + 1;
  if (first === value) return at;
  if (typeof value !== 'object' || value === null) return -1;
  if (first === MAP && isPlainObject(value)) {
    for (const key in value) {
      if (!isOwnKey.call(value, key)) continue;
      at = imprint[at] === key ? compare(value[key], imprint, at + 1) : -1;
      if (at < 0) return at;
    }
  } else if (first === LIST && Array.isArray(value)) {
    for (let index = 0; index < value.length && at >= 0; index++) at = compare(value[index], imprint, at);
  } else if (first === DATE) return value instanceof Date && value.getTime() === imprint[at] ? at + 1 : -1;
  else return first === PATTERN && value instanceof RegExp && String(value) === imprint[at] ? at + 1 : -1;
  return at >= 0 && imprint[at] === END ? at + 1 : -1;
}

export const fits = (value: unknown, imprint: Imprint): boolean => compare(value, imprint, 0) >= 0;
