import type { Fieldset } from '../../form/define/fieldset.js';
import type { FieldSpec } from '../../form/define/spec.js';
import type { KnownTypes, Mistake } from '../../form/types/checks.js';
import type { Extended, Merged, WithFields } from '../../form/types/classes.js';
import type { Flat } from '../../form/types/flatten.js';
import type { FlatValue } from '../../form/types/infer.js';
import type { Context } from '../../support/rule.js';
import type { Data, Unnamed } from '../../support/values.js';
import type { Builder, Test } from '../connection.js';
import type { ColumnSpec, OrderBy, TableSpec } from './definition.js';

type Plain<T> = { [K in keyof T]: T[K] } & {};
export type Columns<Spec> = Spec extends { columns: infer All } ? All : never;
export type FieldName<Spec> = keyof Columns<Spec> & string;
type KeyName<Spec> = Spec extends { primaryKey: infer Name } ? Name : 'id';

/** A column with no type holds what the driver gives, which is a number if the table says so. */
type Typed<Column> = Column extends { type: unknown } | { schema: unknown } | { inputs: unknown } | { unknownSet: true }
  ? FlatValue<Column, false>
  : Column extends { readonly: true }
    ? unknown
    : FlatValue<Column, false> | number;

/** A default fills a column only where nothing is given, so an optional one can still hold `null`. */
type Value<Spec, Name extends keyof Columns<Spec>> =
  Typed<Flat<Columns<Spec>[Name]>> extends infer Stored
    ? Name extends KeyName<Spec>
      ? unknown extends Stored
        ? string | number
        : NonNullable<Stored>
      : Stored
    : never;

type Row<Spec> = string extends keyof Columns<Spec>
  ? Data
  : { -readonly [K in keyof Columns<Spec>]: Value<Spec, K> } & {};

export type Entity<Spec> = Spec extends { object: abstract new (...args: never) => infer Instance }
  ? Instance
  : Row<Spec>;

type Relations<Spec> = Spec extends { relations: infer All } ? All : Record<never, never>;
type SpecOf<Get> = Get extends () => abstract new (...args: never) => { '~table': () => infer Spec } ? Spec : never;

type Related<Relation, Paths> = Relation extends { hasMany: infer Get } | { manyToMany: infer Get }
  ? Loaded<SpecOf<Get>, Paths>[]
  : Relation extends { hasOne: infer Get } | { belongsTo: infer Get }
    ? Loaded<SpecOf<Get>, Paths> | null
    : never;

type Head<Path> = Path extends `${infer Name}.${string}` ? Name : Path;
type Tail<Path, Name> = Path extends `${Name & string}.${infer Rest}` ? Rest : never;

/** A relation, or a dotted path through several. */
export type Include<Spec> = (keyof Relations<Spec> & string) | `${keyof Relations<Spec> & string}.${string}`;

/** An entity with the relations at these paths. */
export type Loaded<Spec, Paths> = [Paths] extends [never]
  ? Entity<Spec>
  : Entity<Spec> & {
      -readonly [K in Head<Paths> & keyof Relations<Spec>]: Related<Relations<Spec>[K], Tail<Paths, K>>;
    };

/** Values that fields must equal, or a Kysely expression on the table's own column names. */
export type Condition<Spec> =
  { readonly [K in FieldName<Spec>]?: Value<Spec, K> | string | number | null } | Test | ((eb: Builder) => Test);

/** Anything may be given for a column, as it is checked. A misspelt name in a literal is still a compile error. */
export type Values<Spec> = { readonly [K in FieldName<Spec> | keyof Relations<Spec>]?: unknown };

/** What `save` takes. A plain record that is new lacks its generated columns. */
export type Saved<Spec> = Spec extends { object: unknown } ? Entity<Spec> : Values<Spec>;

export interface ReadOptions<Paths> {
  /** The relations to load, with one query each. */
  readonly include?: readonly Paths[];
}

export interface ListOptions<Spec, Paths> extends ReadOptions<Paths> {
  /** The primary key breaks ties, and NULL comes last. */
  readonly orderBy?: OrderBy<FieldName<Spec>>;
  readonly limit?: number;
  readonly offset?: number;
}

export interface WriteOptions {
  /** For the rules, which also find the gateway's connection in it as `db`. */
  readonly context?: Context;
  /** The language of the messages. */
  readonly locale?: string | undefined;
}

type Unknown<Given, Known> = {
  [K in Exclude<keyof Given, keyof Known>]: Mistake<`Unknown key "${K & string}"`>;
};

export type CheckedTable<Spec> = Unknown<Spec, TableSpec> & {
  readonly columns: {
    [K in keyof Columns<Spec>]: Unknown<Columns<Spec>[K], ColumnSpec> & KnownTypes<Columns<Spec>[K]>;
  };
};

type Writable<Spec> = {
  [K in FieldName<Spec>]: Columns<Spec>[K] extends { readonly: true } ? never : K;
}[FieldName<Spec>];

/** Which columns a derived fieldset has, and what differs in it. */
export interface FieldsetChoice<Spec> {
  /** Only these, in this order. */
  readonly pick?: readonly Writable<Spec>[];
  readonly omit?: readonly (Writable<Spec> | KeyName<Spec>)[];
  /** Keys that replace those of a column's spec. */
  readonly override?: { readonly [K in Writable<Spec>]?: FieldSpec };
}

type Listed<Choice, Key extends string, Otherwise> = Choice extends { [K in Key]: readonly (infer Name)[] }
  ? Name
  : Otherwise;

type Chosen<Spec, Choice> = Exclude<
  Listed<Choice, 'pick', Writable<Spec>> | Exclude<KeyName<Spec>, Writable<Spec>>,
  Listed<Choice, 'omit', never>
> &
  keyof Columns<Spec>;

type Fields<Spec, Choice> = Unnamed<{
  [K in Chosen<Spec, Choice>]: K extends Writable<Spec>
    ? Plain<
        Merged<
          Omit<Columns<Spec>[K], 'column' | 'unique'>,
          Choice extends { override: { [N in K]: infer Over } } ? Over : unknown
        >
      >
    : Plain<Omit<Columns<Spec>[K], 'column' | 'unique' | 'type'> & KeyType<Columns<Spec>[K]>>;
}>;

type KeyType<Column> = Column extends { type: infer Type } ? { type: Type } : { type: 'any' };

export type DerivedFieldset<Spec, Choice> = Unnamed<
  Extended<
    typeof Fieldset,
    WithFields<Fields<Spec, Choice>, Pick<Spec, keyof Spec & ('object' | 'hydrator')> & { identifier: KeyName<Spec> }>
  >
>;
