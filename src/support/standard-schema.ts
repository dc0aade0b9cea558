import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isZod, validateZod } from './zod.js';
import { isZod3, validateZod3 } from './zod3.js';

export type Outcome<T = unknown> = StandardSchemaV1.Result<T>;

/** Validates with any Standard Schema. Each check runs once, and only an async one makes it give a promise. */
export function validateOnce<T>(
  schema: StandardSchemaV1<unknown, T>,
  value: unknown,
): Outcome<T> | Promise<Outcome<T>> {
  if (isZod(schema)) return validateZod(schema, value) as Outcome<T> | Promise<Outcome<T>>;
  return isZod3(schema) ? validateZod3(schema, value) : schema['~standard'].validate(value);
}

/** Goes on with a value at once, or with that of a promise when it comes. */
export function whenReady<T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
