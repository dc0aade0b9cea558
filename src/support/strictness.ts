/** Whether the program is compiled without `strictNullChecks`. There, `null` and `undefined` pass for any type. */
export type IsLoose = undefined extends string ? true : false;

/** Whether this may be a written `null` that a loose compiler has widened to `any`. */
export type IsLooseNull<T> = IsLoose extends true ? ([T] extends [null] ? true : false) : false;

/** Leaves out such a `null`, which would swallow any union that it joins. */
export type WithoutLooseNull<T> = IsLoose extends true ? ([T] extends [null] ? never : T) : T;

/** A loose compiler takes `unknown` for any object whose keys are all optional. */
export type IsUnknown<T> = unknown extends T
  ? [keyof T] extends [never]
    ? true
    : 0 extends 1 & T
      ? true
      : false
  : false;
