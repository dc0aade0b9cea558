import type { IsLoose, IsLooseNull, IsUnknown } from '../../support/strictness.js';
import type { Data } from '../../support/values.js';
import type { SpecsOf } from './flatten.js';
import type { GivesObject, GroupData } from './infer.js';

export type AnyClass<T = object> = abstract new (...args: never) => T;

/** The class that `with` gives: its base, with instances that also carry `Types`. */
export type Extended<Base extends AnyClass, Types> = Omit<Base, 'prototype'> &
  (new (
    ...args: Base extends abstract new (...args: infer Args) => unknown ? Args : never
  ) => InstanceType<Base> & Types);

/*
 * Types ride on properties that do not exist at run time. They are functions because an intersection makes overloads
 * of them, and inference reads the last: so each `with` replaces what its base class said.
 */

/** Marks a form or fieldset as giving data of type `T`. */
export interface WithData<T> {
  readonly '~data': () => T;
}

type Beside<Output, Added> = [keyof Added] extends [never]
  ? Output
  : Output extends Data
    ? { [K in keyof (Output & Added)]: (Output & Added)[K] }
    : Output;

/** The data of a group from `from` is the output of its schema, with the fields that were added beside. */
type DataOf<Fields, Settings> = Settings extends { object: unknown } | { schema: unknown }
  ? GroupData<Fields, Settings>
  : Settings extends { '~derived': { names: infer Names extends PropertyKey; output: infer Output } }
    ? Beside<Output, GroupData<Omit<Fields, Names | `${string}.${string}`>, Nothing>>
    : GroupData<Fields, Settings>;

/** Marks a form or fieldset as having these fields and settings. */
export interface WithFields<Fields, Settings> extends WithData<DataOf<Fields, Settings>> {
  readonly '~fields': () => Fields;
  readonly '~settings': () => Settings;
}

/** Marks an element as starting from these specs. */
export interface WithSpecs<Specs> {
  readonly '~specs': () => Specs;
}

/** Marks a form as bound to an object. */
export interface Bound {
  readonly '~bound': true;
}

type Nothing = Record<never, never>;

export type FieldsOf<Instance> = Instance extends { '~fields': () => infer Fields } ? Fields : Nothing;
export type SettingsOf<Instance> = Instance extends { '~settings': () => infer Settings } ? Settings : Nothing;

export type Merged<Earlier, Later> = [keyof Earlier] extends [never] ? Later : Omit<Earlier, keyof Later> & Later;

type LooseNulls<Fields> = { [K in keyof Fields]: IsLooseNull<Fields[K]> extends true ? K : never }[keyof Fields];

/** A loose compiler cannot tell `null` from `any`: it removes a field that there is, and otherwise has no known type. */
export type MergedFields<Earlier, Later> = IsLoose extends true
  ? Omit<Earlier, keyof Later> &
      Omit<Later, LooseNulls<Later>> &
      Record<Exclude<LooseNulls<Later>, keyof Earlier>, { type: string }>
  : Merged<Earlier, Later>;

// Conditional, so that an application's declarations hold the result and not these names.
export type TypedGroup<Instance, F, S> = Instance extends unknown
  ? WithFields<MergedFields<FieldsOf<Instance>, F>, Merged<SettingsOf<Instance>, S>>
  : never;
export type TypedElement<Instance, S> = Instance extends unknown ? WithSpecs<[...SpecsOf<Instance>, S]> : never;

/** The type of the data of a form, fieldset or input filter, or of the class of one. */
export type InferData<Of> = Of extends { '~data': () => infer T } | AnyClass<{ '~data': () => infer T }> ? T : never;

/** What a form can be bound to: its class, where it names one. */
export type Bindable<Instance> =
  true extends GivesObject<FieldsOf<Instance>, SettingsOf<Instance>> ? InferData<Instance> & object : object;

/** Gives data of no known shape where the fields are only added at run time. */
export type OrData<Instance> = IsUnknown<InferData<Instance>> extends true ? Instance & WithData<Data> : Instance;

/** The data of a validation that may leave fields out. */
export type DeepPartial<T> = T extends readonly (infer Row)[]
  ? DeepPartial<Row>[]
  : T extends Date | Blob
    ? T
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> }
      : T;

/** The data of a form under a partial update. A bound object stays whole. */
export type PartialData<Instance> = Instance extends Bound ? InferData<Instance> : DeepPartial<InferData<Instance>>;
