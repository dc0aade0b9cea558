import type { Hydrator } from '../../hydrator/hydrator.js';
import { type Attributes, mergeAttributes } from '../../input-filter/plan/spec.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Element, LAYERS } from './element.js';
import type { FieldSpec, FormDefinition, NamedFieldSpec, Presets, Settings } from './spec.js';

/** More spec for the field at a path. Under a collection the path may leave out the row, `*`. */
export interface Patch {
  readonly keys: readonly string[];
  readonly spec: FieldSpec;
}

/** The fields and settings of a form or fieldset, as they were written. */
export class Definition {
  fields = new Map<string, FieldSpec>();
  /** Each `with` adds its own. */
  settings: readonly Settings[] = [];
  patches: readonly Patch[] = [];
  /** Fields that were taken out, so that no hook puts them back and rules for them are no mistake. */
  dropped: readonly string[] = [];
  /** Fields that a `'*'` hook added. */
  supplied: readonly string[] = [];

  copy(): Definition {
    const copy = new Definition();
    copy.fields = new Map(this.fields);
    copy.settings = this.settings;
    copy.patches = this.patches;
    copy.dropped = this.dropped;
    copy.supplied = this.supplied;
    return copy;
  }

  /** Adds a field at the end. Only one that a hook supplied gives way to it. */
  add(name: string, spec: FieldSpec, title: string): void {
    if (typeof name !== 'string') throw new DefinitionError(`${title}: a field needs a name. Write { name, type }.`);
    if (this.fields.has(name)) {
      if (!this.supplied.includes(name)) {
        throw new DefinitionError(
          `${title}, field "${name}": there is already a field of that name. Rename it, or remove() the first.`,
        );
      }
      this.remove(name);
    }
    this.fields.set(name, spec);
  }

  remove(name: string): void {
    this.fields.delete(name);
    this.dropped = [...this.dropped, name];
    this.supplied = this.supplied.filter((other) => other !== name);
    this.patches = this.patches.filter(({ keys }) => keys[0] !== name);
  }

  set(settings: Settings): void {
    this.settings = [...this.settings, settings];
  }

  /** The value that the last `with` to have one gave a setting. */
  setting<Key extends keyof Settings>(key: Key): Settings[Key] {
    return this.settings.findLast((settings) => settings[key] !== undefined)?.[key];
  }

  patch(keys: readonly string[], spec: FieldSpec): void {
    this.patches = [...this.patches, { keys, spec }];
  }
}

/** A definition that belongs to its class until the first change. */
export class Draft {
  isOwn = false;
  /** Counts the changes. */
  revision = 0;

  constructor(public definition: Definition) {}

  edit(): Definition {
    if (!this.isOwn) this.definition = this.definition.copy();
    this.isOwn = true;
    this.revision++;
    return this.definition;
  }
}

/** What the `'*'` hooks asked for, to be applied to a form class's definition. */
export class Hooks implements FormDefinition {
  readonly #fields = new Map<string, FieldSpec>();
  readonly #removed = new Set<string>();
  #settings: Settings = {};

  constructor(
    presets: readonly Presets[],
    private readonly typeOf: (spec: FieldSpec) => unknown,
  ) {
    for (const each of presets) each['*']?.(this);
  }

  add({ name, ...spec }: NamedFieldSpec): this {
    if (typeof name !== 'string') throw new DefinitionError(`The '*' hook added a field with no name. Give it one.`);
    this.#fields.set(name, spec);
    return this;
  }

  remove(name: string): this {
    if (!this.#fields.delete(name)) this.#removed.add(name);
    return this;
  }

  setAttribute(name: string, value: Attributes[string]): this {
    this.#settings = { ...this.#settings, attributes: mergeAttributes(this.#settings.attributes, { [name]: value }) };
    return this;
  }

  setHydrator(hydrator: string | Hydrator): this {
    this.#settings = { ...this.#settings, hydrator };
    return this;
  }

  /** No preset may take away a form's own CSRF check. */
  #isToken(spec: FieldSpec | undefined): boolean {
    const type = spec && this.typeOf(spec);
    if (typeof type !== 'function') return String(type).toLowerCase() === 'csrf';
    return (type as Partial<typeof Element>)[LAYERS]?.some((layer) => this.#isToken(layer)) ?? false;
  }

  applyTo(own: Definition): Definition {
    const definition = own.copy();
    for (const name of this.#removed) if (!this.#isToken(own.fields.get(name))) definition.remove(name);
    for (const [name, spec] of this.#fields) {
      if (definition.fields.has(name) || own.dropped.includes(name)) continue;
      definition.fields.set(name, spec);
      definition.supplied = [...definition.supplied, name];
    }
    definition.settings = [this.#settings, ...definition.settings];
    return definition;
  }
}
