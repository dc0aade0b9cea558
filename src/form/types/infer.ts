import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Refusal } from '../../support/issue.js';
import type { WithoutLooseNull } from '../../support/strictness.js';
import type { Data } from '../../support/values.js';
import type { Flat, Rules } from './flatten.js';

type Plain<T> = { [K in keyof T]: T[K] } & {};
type Scalar = string | number | boolean;
type OptionsOf<Spec> = Spec extends { options: infer Options } ? Options : unknown;
type Has<All, One> = [Extract<All, One>] extends [never] ? false : true;

type TextFilter =
  | `String${'Trim' | 'ToLower' | 'ToUpper' | 'Prefix' | 'Suffix'}`
  | `Strip${'Tags' | 'Newlines' | 'Controls'}`
  | `Normalize${'' | 'Email' | 'Iban' | 'Phone' | 'PostCode'}`
  | `${'Allow' | 'Deny'}List`
  | ('Digits' | 'Alnum' | 'Alpha' | 'PregReplace' | 'BaseName' | 'UpperCaseWords' | 'CollapseWhitespace')
  | ('UriNormalize' | 'Slug' | 'DateFormat' | 'HtmlPurifier' | 'ToNull');

/** What one filter may add to the type of its input. It leaves alone what it cannot read. */
type FilterGives<Filter> = Filter extends (...args: never) => infer Value
  ? Exclude<Value, Refusal>
  : Filter extends { name: TextFilter }
    ? never
    : Filter extends { name: 'ToInt' | 'ToFloat' | 'NumberParse' }
      ? number
      : Filter extends { name: 'Boolean' }
        ? boolean
        : Filter extends { name: 'ToString' }
          ? string
          : Filter extends { name: 'Split' }
            ? string[]
            : unknown;

type Bare<Name> = { name: Name; options?: undefined };
type Reads<Filters, Validators, Filter, Validator> = Has<Filters, Bare<Filter>> & Has<Validators, Bare<Validator>>;

// It takes the rules and not the spec, so that the compiler works it out once for all fields that have the same.
type Through<Filters, Validators, Input> = [Filters] extends [never]
  ? Input
  : true extends Reads<Filters, Validators, 'ToInt', 'IsInt'> | Reads<Filters, Validators, 'ToFloat', 'IsFloat'>
    ? number
    : [Filters] extends [Bare<'Boolean'>]
      ? boolean
      : Input | FilterGives<Filters>;

type Filtered<Spec, Input> = [Spec] extends [{ filters: readonly unknown[] }]
  ? Through<Rules<Spec, 'filters'>, Rules<Spec, 'validators'>, Input>
  : Input;

type ChoiceValue<Choice> = Choice extends string | number
  ? Choice
  : Choice extends { options: infer Inner }
    ? Choices<Inner>
    : Choice extends { value: infer Value }
      ? Value
      : unknown;

type Choices<Options> = Options extends (...args: never) => infer Loaded
  ? Choices<Awaited<Loaded>>
  : Options extends readonly (infer Choice)[]
    ? ChoiceValue<Choice>
    : {
        [K in keyof Options]: Options[K] extends { options: infer Inner }
          ? Choices<Inner>
          : K extends string | number
            ? `${K}`
            : never;
      }[keyof Options];

/** Choices that are set at run time may be of any type. */
type Chosen<Spec> = OptionsOf<Spec> extends { valueOptions: infer Options } ? Exclude<Choices<Options>, ''> : unknown;

type IsMultiple<Spec> = Spec extends { attributes: { multiple: infer Flag } }
  ? Flag extends false | null | undefined
    ? false
    : true
  : false;

type Repeated<Spec, One, Multiple = IsMultiple<Spec>> = Multiple extends true ? One[] : One;

type Row<Spec> = Spec extends { inputs: infer Inputs }
  ? GroupData<Inputs, Spec, true>
  : OptionsOf<Spec> extends { targetElement: infer Target }
    ? Present<Flat<Target>, false>
    : unknown;

type Kind<Target> = Present<
  Flat<Target extends abstract new (...args: never) => unknown ? { type: Target } : Target>,
  false
>;
type ClassOf<Target> = Target extends { type: infer Type } ? Type : Target;
type HasClass<Target> =
  ClassOf<Target> extends abstract new (
    ...args: never
  ) => { '~settings': () => infer Settings }
    ? Settings extends { object: unknown }
      ? true
      : false
    : false;

type Variants<Options> = Options extends { discriminator: infer Key extends string; variants: infer All }
  ? {
      [Name in keyof All]: HasClass<All[Name]> extends true
        ? Kind<All[Name]>
        : Plain<{ [K in Key]: `${Name & (string | number)}` } & Kind<All[Name]>>;
    }[keyof All]
  : unknown;

/** The records of a gateway have a type, and those of a bare table do not. */
type Picked<Options> = Options extends {
  gateway: abstract new (...args: never) => { '~entity': () => infer Entity; '~table': () => infer Table };
}
  ? Options extends { keys: infer Keys }
    ? Keys extends true
      ? KeyValue<
          Entity,
          Options extends { identifier: infer Name } ? Name : Table extends { primaryKey: infer Name } ? Name : 'id'
        >
      : Entity
    : Entity
  : unknown;

type KeyValue<Entity, Name> = Name extends keyof Entity
  ? unknown extends Entity[Name]
    ? unknown
    : NonNullable<Entity[Name]>
  : unknown;
type PicksMany<Spec> = OptionsOf<Spec> extends { control: 'multiCheckbox' } ? true : IsMultiple<Spec>;

interface Values<Spec> {
  text: Filtered<Spec, string>;
  search: Filtered<Spec, string>;
  textarea: Filtered<Spec, string>;
  hidden: Filtered<Spec, string>;
  password: Filtered<Spec, string>;
  tel: Filtered<Spec, string>;
  email: Repeated<Spec, string>;
  url: string;
  color: string;
  decimal: string;
  date: string;
  month: string;
  week: string;
  time: string;
  'datetime-local': OptionsOf<Spec> extends { timeZone: string } ? Date : string;
  number: number;
  range: number;
  checkbox: boolean;
  radio: Chosen<Spec>;
  select: Repeated<Spec, Chosen<Spec>>;
  country: Repeated<Spec, string>;
  language: Repeated<Spec, string>;
  currency: Repeated<Spec, string>;
  timezone: Repeated<Spec, string>;
  multiCheckbox: Chosen<Spec>[];
  recordSelect: Repeated<Spec, Picked<OptionsOf<Spec>>, PicksMany<Spec>>;
  file: Repeated<Spec, File>;
  collection: Row<Spec>[];
  variant: Variants<OptionsOf<Spec>>;
  fieldset: Data;
}

type Untyped<Spec, Standalone> = Spec extends { unknownSet: true }
  ? unknown
  : Standalone extends false
    ? Filtered<Spec, string>
    : Has<Rules<Spec, 'validators'>, { name: 'EmailAddress' | 'Uri' | 'Uuid' }> extends true
      ? string
      : Filtered<Spec, Scalar>;

/** A field's value when it has one. */
type Present<Spec, Standalone> = Spec extends { schema: infer Schema extends StandardSchemaV1 }
  ? StandardSchemaV1.InferOutput<Schema>
  : Spec extends { converted: infer Value }
    ? Exclude<Value, Refusal>
    : Spec extends { type: infer Type }
      ? Type extends keyof Values<unknown>
        ? Values<Spec>[Type]
        : Type extends abstract new (
              ...args: never
            ) => { '~data': () => infer T }
          ? T
          : Spec extends { inputs: infer Inputs }
            ? GroupData<Inputs, Spec, true>
            : unknown
      : Spec extends { inputs: infer Inputs }
        ? GroupData<Inputs, Spec, true>
        : Untyped<Spec, Standalone>;

type IsGroup<Spec> = Spec extends { type: 'variant' | 'fieldset' | 'inputFilter' | object } | { inputs: object }
  ? true
  : false;

type MayBeEmpty = { allowEmpty: true } | { continueIfEmpty: true } | { type: 'file'; options: { removable: true } };

type IsRequired<Spec, Standalone> = Spec extends MayBeEmpty
  ? false
  : Has<Rules<Spec, 'validators'>, { name: 'NotEmpty' }> extends true
    ? true
    : Spec extends { required: infer Required }
      ? Required
      : IsGroup<Spec> extends true
        ? true
        : Spec extends { unknownSet: true }
          ? false
          : Standalone;

type IsNullable<Spec, Standalone> = Spec extends { when: unknown }
  ? true
  : Spec extends { type: 'checkbox' | 'multiCheckbox' | 'collection' }
    ? false
    : (Spec extends { type: 'recordSelect' } ? PicksMany<Spec> : IsMultiple<Spec>) extends true
      ? false
      : IsLocked<Spec> extends true
        ? Spec extends { default: NonNullable<unknown> }
          ? false
          : true
        : [IsRequired<Spec, Standalone>] extends [true]
          ? false
          : true;

export type IsLocked<Spec> = Spec extends { readonly: true } | { attributes: { readonly: true } | { disabled: true } }
  ? true
  : false;

type Widened<Value> = Value extends string ? string : Value extends number ? number : Value;
type Besides<Spec, Value> = Spec extends { default: infer Given } | { fallbackValue: infer Given }
  ? Spec extends { type: 'variant' }
    ? Value
    : Given extends Value | readonly unknown[]
      ? Value
      : Value | Widened<WithoutLooseNull<Given>>
  : Value;

type Filled<Spec, Standalone> = Spec extends { default: unknown } | { fallbackValue: unknown }
  ? Besides<Spec, Present<Spec, Standalone>>
  : Present<Spec, Standalone>;

// A conditional type, so that an editor shows the result and not this name.
export type FlatValue<Spec, Standalone> =
  true extends IsNullable<Spec, Standalone> ? Filled<Spec, Standalone> | null : Filled<Spec, Standalone>;

export type NotData = null | { type: 'submit' | 'button' | 'reset' | 'csrf' | 'honeypot' | 'captcha' };

type FieldsData<Fields, Standalone> = {
  -readonly [K in keyof Fields as Flat<Fields[K]> extends NotData ? never : K]: FlatValue<Flat<Fields[K]>, Standalone>;
} & {};

type BaseName<Fields> = {
  [K in keyof Fields]: Fields[K] extends { options: { useAsBaseFieldset: true } } ? K : never;
}[keyof Fields];

/** The data of a group with these fields and settings. */
export type GroupData<Fields, Settings, Standalone = false> = string extends keyof Fields
  ? Data
  : [BaseName<Fields>] extends [never]
    ? Settings extends { object: abstract new (...args: never) => infer Instance }
      ? Instance
      : Settings extends { schema: infer Schema extends StandardSchemaV1 }
        ? StandardSchemaV1.InferOutput<Schema>
        : FieldsData<Fields, Standalone>
    : FlatValue<Flat<Fields[BaseName<Fields>]>, Standalone>;

/** Whether the data of a form is an instance of a class: its own, or that of its base fieldset. */
export type GivesObject<Fields, Settings> = [BaseName<Fields>] extends [never]
  ? Settings extends { object: unknown }
    ? true
    : false
  : HasClass<Fields[BaseName<Fields>]>;
