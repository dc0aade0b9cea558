import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Class, Hydrator } from '../../hydrator/hydrator.js';
import { derive } from '../../schema/derive/derive.js';
import { DefinitionError, suggestion } from '../../support/mistake.js';
import { type Data, isOwnKey } from '../../support/values.js';
import type { CheckedFields, CheckedSettings } from '../types/checks.js';
import type { AnyClass, Extended, TypedGroup } from '../types/classes.js';
import type { CheckedOverlays, DerivedGroup } from '../types/derived.js';
import { Definition, Draft } from './definition.js';
import { anonymousSubclass, Part, PLACEMENT, placementOf, titleOf } from './part.js';
import type { FieldSpec, InputFilterSource, InputSpecs, NamedFieldSpec, Settings } from './spec.js';

export const DEFINITION: unique symbol = Symbol('definition');
export const DRAFT: unique symbol = Symbol('draft');

type Fields = Readonly<Record<string, FieldSpec | null>>;

export const groupTitle = (group: Group): string => titleOf(group, `Form "${group[PLACEMENT]?.name ?? 'form'}"`);

/** What forms and fieldsets have in common: fields, and the ways to define them. */
export abstract class Group<T = unknown> extends Part {
  /** @internal */
  static [DEFINITION]: Definition = new Definition();

  /** A subclass with these fields and settings besides. A name used again replaces its field; `null` removes it. */
  static with<Base extends AnyClass<Group>, const F extends Fields, const S extends Settings = Record<never, never>>(
    this: Base,
    fields: F & NoInfer<CheckedFields<InstanceType<Base>, F, S>>,
    // The default of S would otherwise leave the parameters of a rule untyped.
    settings?: S & Pick<Settings, 'validators'> & NoInfer<CheckedSettings<S>>,
  ): Extended<Base, TypedGroup<InstanceType<Base>, F, S>> {
    // biome-ignore lint/complexity/noThisInStatic: it extends whichever subclass it is called on
    return extend(this, fields, [settings]) as never;
  }

  /**
   * A subclass with the fields of a Zod schema or a Standard JSON Schema, which runs last and gives the data.
   * `fields` lays specs over the derived ones by name or dotted path, adds to them, or removes one with `null`.
   */
  static from<
    Base extends AnyClass<Group>,
    Schema extends StandardSchemaV1,
    const F extends Fields = Record<never, never>,
    const S extends Settings = Record<never, never>,
  >(
    this: Base,
    schema: Schema,
    fields?: F & NoInfer<CheckedOverlays<Schema, F>> & Fields,
    settings?: S & Pick<Settings, 'validators'> & NoInfer<CheckedSettings<S>>,
  ): Extended<Base, DerivedGroup<InstanceType<Base>, Schema, F, S>> {
    // biome-ignore-start lint/complexity/noThisInStatic: it extends whichever subclass it is called on
    const derived = derive(schema, fields ?? {}, `${this.name || 'Form'}.from()`);
    return extend(this, derived.fields as Fields, [derived.settings, settings]) as never;
    // biome-ignore-end lint/complexity/noThisInStatic: as above
  }

  /** Carries the type of the data. It does not exist at run time. */
  declare readonly '~data': () => T;

  /** @internal */
  readonly [DRAFT]: Draft = new Draft((this.constructor as typeof Group)[DEFINITION]);

  /** Override this to give further rules for the fields. It runs after `init`. */
  getInputFilterSpecification?(): InputSpecs;

  /** Adds a field: a spec with a name, or an element or fieldset from `forms.get`. */
  add(field: NamedFieldSpec | Part): this {
    const named =
      field instanceof Part ? { name: field.name, type: field, options: placementOf(field).options } : field;
    // A rest pattern would take several times as long, on every request.
    const spec: Data = {};
    for (const key in named)
      if (isOwnKey.call(named, key) && key !== 'name' && key !== '__proto__') spec[key] = (named as Data)[key];
    this[DRAFT].edit().add(named.name, spec as FieldSpec, groupTitle(this));
    return this;
  }

  has(name: string): boolean {
    return this[DRAFT].definition.fields.has(name);
  }

  remove(name: string): this {
    assertField(this, name);
    this[DRAFT].edit().remove(name);
    return this;
  }

  /** Gives a placeholder its value, for all fields or for the one at a path. */
  setPlaceholderParameter(placeholder: `:${string}`, value: unknown, path?: string): this {
    const placeholders = { [placeholder]: value };
    if (path === undefined) this[DRAFT].edit().set({ placeholders });
    else this[DRAFT].edit().patch(path.split('.'), { placeholders });
    return this;
  }

  setHydrator(hydrator: string | Hydrator): this {
    this[DRAFT].edit().set({ hydrator });
    return this;
  }

  /** Sets the class that is constructed when nothing is bound. */
  setObject(object: Class): this {
    this[DRAFT].edit().set({ object });
    return this;
  }

  /** Adds an input filter's rules to those of the fields. */
  setInputFilter(inputFilter: InputSpecs | InputFilterSource): this {
    this[DRAFT].edit().set({ inputFilter });
    return this;
  }
}

function extend(base: AnyClass<Group>, fields: Fields, settings: readonly (Settings | undefined)[]): unknown {
  const subclass = anonymousSubclass(base as typeof Group);
  const definition = subclass[DEFINITION].copy();
  for (const [name, spec] of Object.entries(fields)) {
    if (spec === null) definition.remove(name);
    else definition.fields.set(name, spec);
  }
  for (const each of settings) if (each) definition.set(each);
  subclass[DEFINITION] = definition;
  return subclass;
}

export function assertField(group: Group, name: string): void {
  const { fields } = group[DRAFT].definition;
  if (fields.has(name)) return;
  throw new DefinitionError(`${groupTitle(group)}: Unknown field "${name}". ${suggestion(name, fields.keys())}`);
}

/** Takes in what `getInputFilterSpecification` gives. */
export function addOwnRules(group: Group): void {
  const inputs = group.getInputFilterSpecification?.();
  if (inputs) group.setInputFilter(inputs);
}
