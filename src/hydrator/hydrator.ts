import type { Data } from '../support/values.js';

/** Any class, whatever its constructor takes. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/** Moves values between an object and plain data. */
export interface Hydrator {
  /** Reads the named fields, or all it can find. A field that the object lacks is left out. */
  extract(object: object, names?: readonly string[]): Data;
  /** Writes the data and returns the object, or its replacement if it is immutable. */
  hydrate<T extends object>(data: Readonly<Data>, object: T): T;
  /** Makes a new object. Without this, the class is constructed with no arguments and then hydrated. */
  create?(data: Readonly<Data>, type: Class | undefined): object;
}
