import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { TypeName } from '../../element/built-in.js';
import type { Class, Hydrator } from '../../hydrator/hydrator.js';
import type { ValueOptionsLoader } from '../../input-filter/plan/choices.js';
import type { Attributes, CommonSpec, Placeholders } from '../../input-filter/plan/spec.js';
import type { Registries } from '../../preset/presets.js';
import type { OrAny, Register, Scope } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import type { ValidatorSpec } from '../../validator/define.js';
import type { BuiltInName, ElementName, HasElements } from '../types/names.js';
import type { Part } from './part.js';

/** The preset objects named in `Register`, or `false`. Without `strict`, `undefined` would pass for a list. */
export type RegisteredPresets = Register extends { presets: infer P extends readonly unknown[] } ? P : false;

type SetNames<P> = P extends { lazySets: infer Sets } ? keyof Sets : never;

/** The name of a lazy set: one of those in `Register`, if it lists any. */
export type LazySetName = RegisteredPresets extends readonly (infer P)[] ? SetNames<P> : string | number;

/** How a form, fieldset or group of inputs maps to an object. */
export interface ObjectSettings {
  /** The class of its data. */
  readonly object?: Class;
  /** A hydrator, or its name. */
  readonly hydrator?: string | Hydrator;
  /** The field that identifies an entity, `id` by default. `false` makes it a plain value. */
  readonly identifier?: string | false;
  /** What becomes of undeclared keys, here and below. The default is `drop`. */
  readonly unknownFields?: 'drop' | 'error';
}

/** The options of a field. Those named here only type the parameters of callbacks. */
export interface FieldOptions {
  readonly [name: string]: unknown;
  readonly valueOptions?: OrAny<ValueOptionsLoader>;
  readonly current?: OrAny<(value: unknown) => unknown>;
  readonly verify?: OrAny<(answer: string, scope: Scope) => unknown>;
  readonly targetElement?: OrAny<FieldSpec>;
  readonly variants?: OrAny<InputSpecs>;
}

/** One field: an element, a fieldset, a collection, a variant or a standalone input. */
export interface FieldSpec extends CommonSpec, ObjectSettings {
  /** A short name or a class. */
  readonly type?: TypeName | (string & {}) | Class<Part>;
  readonly lazySet?: LazySetName | readonly LazySetName[];
  readonly options?: FieldOptions;
  /** The parts of a standalone group, or of each row of a standalone list. */
  readonly inputs?: InputSpecs;
  /** The fields of a fieldset that is written in place. */
  readonly elements?: readonly NamedFieldSpec[];
}

/** A field with its name, as `add` and `create` take it. */
export interface NamedFieldSpec extends FieldSpec {
  readonly name: string;
  readonly type?: HasElements extends true ? BuiltInName | ElementName | Class<Part> : FieldSpec['type'];
}

/** Fields by name. */
export type InputSpecs = Readonly<Record<string, FieldSpec>>;

/** The settings of a standalone input filter. */
export interface InputFilterSettings extends ObjectSettings {
  /** Rules on the whole, which can put an error on any field. */
  readonly validators?: readonly ValidatorSpec<Readonly<Data>>[];
  readonly schema?: StandardSchemaV1;
  readonly placeholders?: Placeholders;
}

export const SOURCE: unique symbol = Symbol('source');

/** An input filter, as far as a form can lay it over its fields. */
export interface InputFilterSource {
  readonly [SOURCE]: { readonly inputs: InputSpecs; readonly settings: InputFilterSettings } | undefined;
}

/** The settings of a form or fieldset. */
export interface Settings extends InputFilterSettings {
  /** A form's name starts its ids and is signed in its token. By default it is its class's: `PostForm` is `post-form`. */
  readonly name?: string;
  /** What a form does with a page that is older than its record. By default it merges if the record has an identifier. */
  readonly staleEdits?: 'merge' | 'overwrite';
  /** Makes each fieldset, variant and collection of a form a page of its own. `review` adds a last one with all answers. */
  readonly steps?: boolean | { readonly review?: boolean };
  /** Further rules for its fields. */
  readonly inputFilter?: InputSpecs | InputFilterSource;
  readonly attributes?: Attributes;
}

/** A whole form as data. */
export interface FormSpec extends Settings {
  readonly elements: readonly NamedFieldSpec[];
}

/** What the `'*'` hook can do to each form class. The form's own fields and settings win over it. */
export interface FormDefinition {
  add(spec: Omit<NamedFieldSpec, keyof AnyNames> & AnyNames): FormDefinition;
  remove(name: string): FormDefinition;
  setAttribute(name: string, value: Attributes[string]): FormDefinition;
  setHydrator(hydrator: string | Hydrator): FormDefinition;
}

/** Names are left open in presets, because `Register` takes its names from them. */
interface AnyNames {
  readonly type?: FieldSpec['type'];
  readonly lazySet?: string | number | readonly (string | number)[];
}

/** Reusable rules, attributes, options, sets and wording. */
export interface Presets extends Registries {
  /** Runs once for each form class and manager. */
  readonly '*'?: (form: FormDefinition) => void;
}

/** Types a preset object, keeping its names and values for `Register`. */
export function definePresets<const P extends Presets>(presets: P): P {
  return presets;
}
