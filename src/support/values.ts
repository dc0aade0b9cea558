import { showsNothing } from './typed.js';

/** A plain object used as a map. */
export type Data = Unnamed<Record<string, unknown>>;

/** Makes an alias give way to its type. An application's declarations could not name one that is not exported. */
export type Unnamed<T> = T extends infer Same ? Same : never;

/** True for object literals and parser output, false for arrays and class instances. */
export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  // Fast query parsers build their results on an empty prototype of their own.
  return prototype === null || prototype === Object.prototype || Object.getPrototypeOf(prototype) === null;
}

/** Names that lead to a prototype. No input and no hydrator reads or writes them. */
export function isUnsafeName(name: string): boolean {
  return name === '__proto__' || name === 'constructor' || name === 'prototype';
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** Keeps a promise from ending the process if nobody gets to await it, because something else has thrown. */
export function abandon<T extends Promise<unknown>>(promise: T): T {
  promise.catch(() => {});
  return promise;
}

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && value.constructor.name === 'AsyncFunction';
}

/** Nothing, `""` or `[]`. Zero, `false` and spaces are values. */
export function isEmpty(value: unknown): boolean {
  return value === null || value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
}

/** Empty, or text that shows nothing. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return isEmpty(value);
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && showsNothing(value);
}

export function toList<T>(value: T | readonly T[] | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value as T];
}

/** V8 makes nothing of this test inside `for…in`, which it cannot do for `Object.hasOwn`. */
export const { hasOwnProperty: isOwnKey } = Object.prototype;

/** An own property, so that names such as `constructor` never reach the prototype. */
export function own<T>(object: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return object !== undefined && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Compares plain data by content, key order included, and everything else by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameData(item, b[i]));
  if (a instanceof RegExp) return b instanceof RegExp && String(a) === String(b);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(b);
  let index = 0;
  for (const key in a) if (key !== keys[index++] || !sameData(a[key], b[key])) return false;
  return index === keys.length;
}

/** Copies plain data at every depth, passing each other value through `leaf`. Schemas are kept whole. */
export function copyData<T>(value: T, leaf: (value: unknown) => unknown = (same) => same): T {
  if (Array.isArray(value)) return value.map((item) => copyData(item, leaf)) as T;
  if (!isPlainObject(value) || '~standard' in value) return leaf(value) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item, leaf)])) as T;
}

/** Remembers results by key. Keys may come from requests (locales, zones), so the memory is bounded. */
export function memoize<T>(make: (key: string) => T, capacity = 500): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= capacity) known.clear();
      value = make(key);
      known.set(key, value);
    }
    return value;
  };
}

/** A dotted path one key further down. `''` is the root. */
export const joinPath = (path: string, key: string | number): string => (path === '' ? `${key}` : `${path}.${key}`);
