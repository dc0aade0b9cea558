import type { RegisteredPresets } from '../define/spec.js';
import type { HasElements, SettledName, WithClass } from './names.js';

export type SpecsOf<Instance> = Instance extends { '~specs': () => infer Specs extends unknown[] } ? Specs : [];

/** An entry of a registered preset registry. Later presets win. A missing one is `false`. */
type Entry<Registry extends string, Name, Presets = RegisteredPresets> = Presets extends readonly [
  ...infer Earlier,
  infer Last,
]
  ? Last extends { [R in Registry]: infer Entries }
    ? Name extends keyof Entries
      ? Entries[Name]
      : Entry<Registry, Name, Earlier>
    : Entry<Registry, Name, Earlier>
  : false;

type EntryOr<Registry extends string, Name, Otherwise> =
  Entry<Registry, Name> extends infer Found extends object ? Found : Otherwise;

/** Stands for a set that `Register` does not list. */
interface UnknownSet {
  readonly unknownSet: true;
}

type SetNamed<Name> = EntryOr<'lazySets', Name, UnknownSet>;

type Sets<Spec> = Spec extends { lazySet: infer Names }
  ? Names extends readonly unknown[]
    ? number extends Names['length']
      ? [UnknownSet]
      : { [I in keyof Names]: SetNamed<Names[I]> }
    : [SetNamed<Names>]
  : [];

type Listed = 'filters' | 'validators';
type Items<Spec, Key extends Listed> = Spec extends { [K in Key]: readonly (infer Item)[] } ? Item : never;
type Keyed<Spec, Key extends string> = Spec extends { [K in Key]: infer Value extends object }
  ? Value extends readonly (infer Item)[]
    ? Opened<Key, Item>
    : Value
  : unknown;

/** The entries that a set lists, as one object. */
type Opened<Registry extends string, Item> = (
  Item extends unknown
    ? (entry: Item extends string ? EntryOr<Registry, Item, unknown> : Item) => void
    : never
) extends (entry: infer All) => void
  ? All
  : never;

type Over<Earlier, Later> = Omit<Earlier, keyof Later | Listed | 'options' | 'attributes'> &
  Omit<Later, Listed | 'options' | 'attributes'> & {
    filters: readonly (
      | (Later extends { filters: false } ? never : Items<Earlier, 'filters'>)
      | Items<Later, 'filters'>
    )[];
    validators: readonly (Items<Earlier, 'validators'> | Items<Later, 'validators'>)[];
    options: Omit<Keyed<Earlier, 'options'>, keyof Keyed<Later, 'options'>> & Keyed<Later, 'options'>;
    attributes: Omit<Keyed<Earlier, 'attributes'>, keyof Keyed<Later, 'attributes'>> & Keyed<Later, 'attributes'>;
  };

type Fold<Layers, Sum = unknown> = Layers extends readonly [infer First, ...infer Rest]
  ? Fold<Rest, Over<Sum, First>>
  : Sum;

type WithSets<Specs> = Specs extends readonly [infer First, ...infer Rest]
  ? [...Extract<Sets<First>, readonly unknown[]>, First, ...WithSets<Rest>]
  : [];

/** What an element class's own `convert` gives, in place of its base type's value. */
type Converted<Instance> = Instance extends { convert(...args: never): infer Value } ? [{ converted: Value }] : [];

type Layered<Spec> = Spec extends { type: abstract new (...args: never) => infer Instance }
  ? Instance extends { '~data': unknown }
    ? Fold<WithSets<[Spec]>>
    : Fold<[...WithSets<[...SpecsOf<Instance>, Omit<Spec, 'type'>]>, ...Converted<Instance>]>
  : Spec extends { lazySet: unknown }
    ? Fold<WithSets<[Spec]>>
    : Spec;

/** A spec with its element class and its sets merged in, as the manager merges them. */
export type Flat<Spec> = Spec extends { type: SettledName; lazySet?: never }
  ? Spec
  : HasElements extends true
    ? Layered<WithClass<Spec>>
    : Layered<Spec>;

type Rule<Item> = Item extends string ? { name: Item } : Item;

type Plugin<Registry extends Listed, Item> = Item extends (...args: never) => unknown
  ? Item
  : Rule<Item> extends { name: infer Name extends string }
    ? Entry<Registry, Name> extends infer Preset extends string | object
      ? Rule<Preset>
      : Rule<Item>
    : never;

/** The filters or validators of a flat spec, each as a function or as `{ name }` with its plugin's name. */
export type Rules<Spec, Key extends Listed> = Plugin<Key, Items<Spec, Key>>;
