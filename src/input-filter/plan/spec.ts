import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FilterSpec } from '../../filter/define.js';
import type { Scope } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import type { ValidatorSpec } from '../../validator/define.js';

/** HTML attributes. `true` gives a bare attribute; `false`, `null` and `undefined` give none. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

export const ATTRIBUTE_NAME = /^[a-z_:@][\w:.@-]*$/i;

export const isSet = (attribute: unknown): boolean =>
  attribute !== undefined && attribute !== null && attribute !== false;

/** Later values win, except that classes join. */
export function mergeAttributes(earlier: Attributes | undefined, later: Attributes | undefined): Attributes {
  const merged = { ...earlier, ...later };
  if (earlier?.class && later?.class)
    merged.class = [...new Set(`${earlier.class} ${later.class}`.trim().split(/\s+/))].join(' ');
  return merged;
}

/** Values for the `:name` placeholders of presets. */
export type Placeholders = Readonly<Record<`:${string}`, unknown>>;

export const PLACEHOLDER_NAME = /^:[a-z_]\w*$/i;

/** Says whether a field is in use, from the filtered values. */
export type WhenCallback = (scope: Scope) => boolean;

/** Switches a field off unless a sibling has the value (or one of the values) in `is`, or a function says yes. */
export type When =
  | WhenCallback
  | { readonly field: string; readonly is: unknown; readonly clear?: boolean }
  | { readonly test: WhenCallback; readonly clear?: boolean };

/** The keys that every input has, whether it is an element, a standalone input or a table column. */
export interface CommonSpec {
  readonly label?: string;
  readonly hint?: string;
  readonly attributes?: Attributes;
  readonly options?: Readonly<Data>;
  readonly required?: boolean;
  /** Keeps its bound value whatever is posted. */
  readonly readonly?: boolean;
  /** The value when nothing is sent or bound, and what a new form shows. */
  readonly default?: unknown;
  /** `false` drops the filters that its sets gave it. */
  readonly filters?: readonly FilterSpec[] | false;
  readonly validators?: readonly ValidatorSpec[];
  /** A Zod or other Standard Schema. It runs last, and its output is the value. */
  readonly schema?: StandardSchemaV1;
  /** Wording by message key. */
  readonly messages?: Readonly<Record<string, string>>;
  readonly placeholders?: Placeholders;
  readonly when?: When;
  /** A required input must be sent, but may be empty. */
  readonly allowEmpty?: boolean;
  /** The validators decide about an empty value. */
  readonly continueIfEmpty?: boolean;
  /** Replaces a value that fails. */
  readonly fallbackValue?: unknown;
  /** A failure skips the later fields of the same group. */
  readonly breakOnFailure?: boolean;
}
