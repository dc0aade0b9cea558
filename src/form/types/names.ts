import type { TypeName } from '../../element/built-in.js';
import type { Register } from '../../support/rule.js';

/*
 * The classes in `Register` are themselves defined by specs. So that this is no circle, nothing here looks at what is
 * registered until it meets a name that is not built in.
 */

export type HasElements = 'elements' extends keyof Register ? true : false;

export type BuiltInName = TypeName | 'recordSelect';

type Elements = Register extends { elements: infer All } ? All : Record<never, never>;
type NamesIn<All> = All extends string ? All : keyof All & string;

/** The short names in `Register`. */
export type ElementName = NamesIn<Elements>;

/** Whether a manager would know this name, in which letter case does not count. */
export type IsKnownName<Name extends string> = Name extends BuiltInName
  ? true
  : string extends Name
    ? true
    : Lowercase<Name> extends Lowercase<BuiltInName | ElementName>
      ? true
      : false;

/** The built-in names under which an application may well have an element of its own. */
export type ContestedName = 'country' | 'language' | 'currency' | 'timezone';

export type SettledName = Exclude<BuiltInName, ContestedName>;

type ClassIn<Entry> = Entry extends abstract new (
  ...args: never
) => unknown
  ? Entry
  : Entry extends (...args: never) => infer Instance
    ? abstract new () => Instance
    : string;

/** A spec with the class that `Register` gives its type, itself or as a factory's result. */
export type WithClass<Spec> = Spec extends { type: SettledName }
  ? Spec
  : Spec extends { type: infer Name extends string }
    ? [Name] extends [keyof Elements]
      ? Omit<Spec, 'type'> & { type: ClassIn<Elements[Name]> }
      : Spec
    : Spec;
