import type { Limits } from './limits.js';
import type { Data } from './values.js';

/**
 * Augment this to type what is particular to your application:
 * `presets` (the tuple given to the manager) and `context` (what you pass with each request).
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

/** The per-request context, as registered in `Register`. */
export type Context = Register extends { context: infer C } ? C : Readonly<Data>;

/** Takes any value, and types the parameters of a function that is written in its place. */
export type OrAny<Typed> = Typed | NonNullable<unknown> | null | undefined;

/** What a rule can see besides its value. */
export interface Scope {
  /** The filtered values of the field and its siblings: the row, inside a collection. */
  readonly data: Readonly<Data>;
  /** The filtered values of the whole form. */
  readonly root: Readonly<Data>;
  readonly context: Context;
  readonly locale: string;
  /** The bound object that the field belongs to, not yet changed. */
  readonly object: object | undefined;
  /** Shared by all rules of one validation, for caching and batching look-ups. */
  readonly cache: Map<unknown, unknown>;
}

/** Anything that hands out services by name. */
export interface ServiceLocator {
  get(name: string): unknown;
  has(name: string): boolean;
}

/** What the application gives a rule when it is built. */
export interface RuleTools {
  readonly services: ServiceLocator;
  readonly limits: Limits;
}

/** The HTML attributes that make a browser apply a rule. */
export interface Constraints {
  required?: boolean | undefined;
  minlength?: number | undefined;
  maxlength?: number | undefined;
  min?: number | string | undefined;
  max?: number | string | undefined;
  step?: number | string | undefined;
  pattern?: string | undefined;
  accept?: string | undefined;
}

/** JSON Schema 2020-12 keywords. */
export type JsonSchema = Data;

/** On a scope that can give one value of its `data` without making the rest. It gives `undefined` where it cannot. */
export const SIBLING: unique symbol = Symbol('sibling');

export const quickSibling = (scope: Scope, name: string): unknown =>
  (scope as { [SIBLING]?(name: string): unknown })[SIBLING]?.(name);
