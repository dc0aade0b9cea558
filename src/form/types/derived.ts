import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { IsLoose, IsUnknown } from '../../support/strictness.js';
import type { CheckedField, Mistake } from './checks.js';
import type { FieldsOf, Merged, MergedFields, SettingsOf, WithFields } from './classes.js';

type InputOf<Schema extends StandardSchemaV1> = NonNullable<StandardSchemaV1.InferInput<Schema>>;

/** The keys that an object names, without those of an index signature. */
type Named<T> = keyof { [K in keyof T as string extends K ? never : K]: 0 };

/** What one key of a path leads to. The fields of a row need no `*`. */
type Step<T, Key> = T extends readonly (infer Row)[]
  ? Key extends '*'
    ? Row
    : Step<Row, Key>
  : T extends Date | Blob
    ? never
    : T extends object
      ? Key extends keyof T
        ? T[Key]
        : never
      : never;

type At<T, Path> = Path extends `${infer Key}.${infer Rest}` ? At<Step<T, Key>, Rest> : Step<T, Path>;

type IsOneText<T, All = T> = T extends string ? (string extends T ? false : [All] extends [T] ? true : false) : false;

/** A loose compiler does not see what is optional, so there the check is left to run time. */
type Removable<Path, Value> = IsLoose extends true
  ? unknown
  : [Extract<Value, null | undefined | ''>] extends [never]
    ? unknown extends Value
      ? unknown
      : IsOneText<Value> extends true
        ? unknown
        : Mistake<`The schema requires "${Path & string}". Omit it from the schema, or make it optional there.`>
    : unknown;

type CheckedOverlay<Path, Spec, Value> = [Value] extends [never]
  ? Path extends `${string}.${string}`
    ? Mistake<`The schema has no field "${Path}"`>
    : Spec extends { type: unknown } | { lazySet: unknown } | { elements: unknown }
      ? CheckedField<Spec>
      : Mistake<`The schema has no field "${Path & string}". Give it a type to add it, or remove it in with().`>
  : Spec extends null
    ? Removable<Path, Value>
    : CheckedField<Spec>;

/** Refuses unknown keys, a path that names nothing, and the removal of what the schema requires. */
export type CheckedOverlays<Schema extends StandardSchemaV1, Fields> = {
  [K in keyof Fields]: IsUnknown<StandardSchemaV1.InferInput<Schema>> extends true
    ? unknown
    : CheckedOverlay<K, Fields[K], At<InputOf<Schema>, K>>;
};

// Conditional, so that an application's declarations hold the result and not these names.
export type DerivedGroup<Instance, Schema extends StandardSchemaV1, F, S> = Instance extends unknown
  ? WithFields<
      MergedFields<FieldsOf<Instance>, F>,
      Merged<
        SettingsOf<Instance>,
        S & { '~derived': { names: Named<InputOf<Schema>>; output: StandardSchemaV1.InferOutput<Schema> } }
      >
    >
  : never;
