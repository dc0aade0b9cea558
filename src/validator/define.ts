import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Issue } from '../support/issue.js';
import type { Constraints, JsonSchema, OrAny, RuleTools, Scope } from '../support/rule.js';

/** What a check returns: nothing when the value is good. */
export type Verdict = Issue | readonly Issue[] | undefined;

/** One use of a validator, with its options applied. It keeps no state. */
export type Check = (value: unknown, scope: Scope) => Verdict | Promise<Verdict>;

/** A message for one field, from a rule on a form, fieldset or collection. The path is relative to it. */
export interface PathMessage {
  readonly path: string;
  readonly message: string;
}

/** `true` or nothing passes, `false` fails with the standard message, and text fails with that text. */
export type CallbackVerdict = boolean | string | PathMessage | readonly PathMessage[] | undefined;

/** A validator written as a function. */
export type ValidatorCallback<V = unknown> = {
  // A method, so that the function may name the value's type.
  check(value: V, scope: Scope): CallbackVerdict | PromiseLike<CallbackVerdict>;
}['check'];

/** The options of a validator. Those named here only type the parameters of callbacks. */
export interface ValidatorOptions {
  readonly [name: string]: unknown;
  readonly callback?: OrAny<ValidatorCallback>;
  readonly validator?: OrAny<ValidatorSpec>;
  readonly validators?: OrAny<readonly ValidatorSpec[]>;
}

/** A validator in a spec: a name, a name with settings, or a function. */
export type ValidatorSpec<V = unknown> =
  | string
  | ValidatorCallback<V>
  | {
      readonly name: string;
      readonly options?: ValidatorOptions;
      /** Wording for any failure of this rule. */
      readonly message?: string;
      /** Wording by message key. */
      readonly messages?: Readonly<Record<string, string>>;
      /** Higher runs first. The default is 1. */
      readonly priority?: number;
      /** Skips the field's later validators when this one fails. */
      readonly breakChainOnFailure?: boolean;
      /** @internal Its line in a validation map. */
      readonly line?: number;
    };

/** The JSON type of the values that a rule will be given, where the field fixes it. */
export type JsonType = 'string' | 'number' | 'boolean' | 'array' | 'object' | undefined;

/** A validator built from its spec. */
export interface Rule {
  readonly name: string;
  /** Its issues carry the spec's own wording, if any. */
  readonly check: Check;
  readonly async: boolean;
  readonly runsOnEmpty: boolean;
  readonly breaksChain: boolean;
  readonly fields: readonly string[];
  readonly constraints: Constraints | undefined;
  jsonSchema(type: JsonType): JsonSchema | undefined;
}

/** What a validator is given when it is built. */
export interface ValidatorTools extends RuleTools {
  /** Builds another validator, for rules made of rules. */
  rule(spec: ValidatorSpec): Rule;
}

/** A validator: its check, and all that describes it. */
export interface ValidatorDefinition<O = unknown> {
  /** Checks the options and fills in defaults. Without it the validator takes none. */
  readonly options?: StandardSchemaV1<unknown, O>;
  /** The message keys it can give: a list of catalogue keys, or new keys with their English wording. */
  readonly messages?: readonly string[] | Readonly<Record<string, string>>;
  /** Whether it also checks an optional field that was left empty. */
  readonly runsOnEmpty?: boolean;
  /** Whether the check returns a promise. If so, it waits until the field's other rules have passed. */
  async?(options: O, tools: ValidatorTools): boolean;
  /** The sibling fields it reads, so that a partial update of one of them runs it. */
  fields?(options: O, tools: ValidatorTools): readonly string[];
  /** HTML attributes, only such that a browser accepts all that the check accepts. */
  constraints?(options: O): Constraints | undefined;
  /** Keywords that accept exactly what the check accepts, or nothing if there are none. */
  jsonSchema?(options: O, type: JsonType, tools: ValidatorTools): JsonSchema | undefined;
  create(options: O, tools: ValidatorTools): Check;
}

/** Defines a validator, to be registered under a name in the manager's `validators`. */
export function defineValidator<O = Record<string, never>>(definition: ValidatorDefinition<O>): ValidatorDefinition<O> {
  return definition;
}
