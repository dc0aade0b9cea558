import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Constraints, OrAny, RuleTools, Scope } from '../support/rule.js';

/** Gives the new value, or the same one if it cannot be read. Siblings are not filtered yet, so it sees none. */
export type FilterCallback<V = unknown> = {
  // A method, so that the function may name the value's type.
  filter(value: V, scope: Pick<Scope, 'context' | 'locale'>): unknown;
}['filter'];

/** A filter in a spec: a name, a name with settings, or a function. */
export type FilterSpec<V = unknown> =
  | string
  | FilterCallback<V>
  | {
      readonly name: string;
      readonly options?: { readonly [name: string]: unknown; readonly callback?: OrAny<FilterCallback> };
      /** Higher runs first. The default is 1000. */
      readonly priority?: number;
    };

/** A filter: its function, and all that describes it. */
export interface FilterDefinition<O = unknown> {
  /** Checks the options and fills in defaults. Without it the filter takes none. */
  readonly options?: StandardSchemaV1<unknown, O>;
  /** The message keys it can refuse a value with. */
  readonly messages?: readonly string[];
  /** The HTML constraints that a browser may still apply to the unfiltered text. The default is `required` alone. */
  keeps?(options: O): readonly (keyof Constraints)[];
  /** The input type whose own check would refuse text that it mends. Such a field is shown as a text box. */
  readonly mends?: 'email' | 'url';
  create(options: O, tools: RuleTools): FilterCallback;
}

/** Defines a filter, to be registered under a name in the manager's `filters`. */
export function defineFilter<O = Record<string, never>>(definition: FilterDefinition<O>): FilterDefinition<O> {
  return definition;
}
