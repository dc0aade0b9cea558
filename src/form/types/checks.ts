import type { IsLooseNull } from '../../support/strictness.js';
import type { FieldSpec, Settings } from '../define/spec.js';
import type { Merged, SettingsOf } from './classes.js';
import type { Flat } from './flatten.js';
import type { FlatValue, IsLocked, NotData } from './infer.js';
import type { BuiltInName, ContestedName, HasElements, IsKnownName } from './names.js';

/** Nothing is assignable to this, so the compiler prints its text where the mistake is. */
export interface Mistake<Text, Detail = unknown> {
  readonly mistake: Text;
  readonly detail: Detail;
}

type KnownKeys<Given, Known> = keyof Given extends keyof Known
  ? unknown
  : { [K in Exclude<keyof Given, keyof Known>]: Mistake<`Unknown key "${K & string}"`> };

type KnownName<Name> = [Name] extends [string]
  ? false extends IsKnownName<Name & string>
    ? Mistake<`Unknown type "${Name & string}". Correct it, or add it to the elements in Register.`>
    : unknown
  : unknown;

/** The row of a collection and each kind of a variant is a spec, a class or a bare name. */
type KnownTarget<Target> = [Target] extends [string] ? KnownName<Target> : KnownTypes<Target>;
type KnownTargets<All> = { [K in keyof All]: KnownTarget<All[K]> };

type Leaf = { type: Exclude<BuiltInName, 'fieldset' | 'inputFilter' | 'collection' | 'variant'> };

type KnownBelow<Spec> = Spec extends { inputs: infer Inputs }
  ? { inputs: KnownTargets<Inputs> }
  : Spec extends { options: { targetElement: infer Target } }
    ? { options: { targetElement: KnownTarget<Target> } }
    : Spec extends { options: { variants: infer All } }
      ? { options: { variants: KnownTargets<All> } }
      : unknown;

/** Refuses a `type`, at any depth, that is neither built in nor in `Register`. */
export type KnownTypes<Spec> = HasElements extends false
  ? unknown
  : Spec extends Leaf
    ? unknown
    : (Spec extends { type: infer Name } ? { type: KnownName<Name> } : unknown) & KnownBelow<Spec>;

export type CheckedField<Spec> = KnownKeys<Spec, FieldSpec> & KnownTypes<Spec>;
export type CheckedSettings<Given> = KnownKeys<Given, Settings>;

/** A set that `Register` does not list may make the field required, so `null` is given the benefit of the doubt. */
type Written<Spec> = Spec extends { unknownSet: true } ? NonNullable<FlatValue<Spec, false>> : FlatValue<Spec, false>;

/** Until `Register` lists the elements, such a name may stand for one that gives anything. */
type Unchecked = HasElements extends true ? NotData : NotData | { type: ContestedName };

type Fits<Name, Spec, Instance> = Spec extends Unchecked
  ? unknown
  : IsLocked<Spec> extends true
    ? unknown
    : Name extends keyof Instance
      ? Exclude<FlatValue<Spec, false>, null> extends infer Value
        ? (Value extends readonly (infer Item)[] ? Item : Value) extends infer One
          ? unknown extends One
            ? unknown
            : [Written<Spec>] extends [Instance[Name] | (Instance[Name] extends Set<infer Item> ? Item[] : never)]
              ? unknown
              : Mistake<
                  `"${Name & string}" does not fit its property on the object. An optional field also gives null.`,
                  { field: Written<Spec>; property: Instance[Name] }
                >
          : never
        : never
      : Mistake<`The object has no property "${Name & string}"`>;

type IdentifierOf<Given> = Given extends { identifier: infer Name } ? Name : 'id';

type Fitted<Fields, Given> = Given extends { hydrator: unknown }
  ? unknown
  : Given extends { object: abstract new (...args: never) => infer Instance }
    ? {
        [K in keyof Fields]: K extends IdentifierOf<Given>
          ? unknown
          : IsLooseNull<Fields[K]> extends true
            ? unknown
            : Fits<K, Flat<Fields[K]>, Instance>;
      }
    : unknown;

export type CheckedInputs<Fields> = { [K in keyof Fields]: Fields[K] extends null ? unknown : CheckedField<Fields[K]> };

/** Refuses unknown keys, and fields that the default hydrator could not write to `object`. */
export type CheckedFields<Base, Fields, Given> = CheckedInputs<Fields> &
  Fitted<Fields, Merged<SettingsOf<Base>, Given>>;
