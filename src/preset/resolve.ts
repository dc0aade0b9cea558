import { type NamedValidator, named } from '../input-filter/plan/rules.js';
import { type Attributes, type CommonSpec, mergeAttributes, type Placeholders } from '../input-filter/plan/spec.js';
import { atLine, unknownName } from '../support/mistake.js';
import { parseOptions } from '../support/options.js';
import { type Data, own, toList } from '../support/values.js';
import type { ValidatorSpec } from '../validator/define.js';
import { shapes } from './merge.js';
import { fillPlaceholders, placeholdersIn } from './placeholders.js';
import type { LazySet, MergedRegistries } from './presets.js';
import { appendRule, checkCircles, isPurifier, mergeRules, reworded } from './rule-list.js';

/** One source of a field's spec: an element class, the field's own spec, or an input filter laid over it. */
export interface Layer extends CommonSpec {
  readonly type?: unknown;
  readonly lazySet?: string | number | readonly (string | number)[];
}

/** A validation map may write the name of an entry in any letter case. */
export function spelt(name: string, entries: object): string {
  if (Object.hasOwn(entries, name)) return name;
  return Object.keys(entries).find((known) => known.toLowerCase() === name.toLowerCase()) ?? name;
}

/** Applies presets to specs. */
export class PresetResolver {
  /** Those that the presets use or give a value. Any other could have no effect, and so is a mistake. */
  readonly #placeholders: ReadonlySet<string>;

  constructor(readonly registries: MergedRegistries) {
    const { validators, filters, attributes, options, lazySets, placeholders } = registries;
    checkCircles('validators', validators);
    checkCircles('filters', filters);
    const given = [placeholders, ...Object.values(lazySets).map((set) => set.placeholders ?? {})];
    const used = placeholdersIn([validators, filters, attributes, options, lazySets]);
    this.#placeholders = new Set([...used, ...given.flatMap(Object.keys)]);
  }

  /** The type that a spec names, itself or through its sets. */
  typeOf(layer: Layer): unknown {
    return layer.type ?? this.#sets(layer).findLast((set) => set.type !== undefined)?.type;
  }

  /** Element beats fieldset and form (`outer`), which beat set, which beats global. */
  placeholdersFor(layers: readonly Layer[], outer: Placeholders | undefined): Placeholders {
    for (const name of layers.flatMap((layer) => Object.keys(layer.placeholders ?? {}))) {
      if (!this.#placeholders.has(name)) throw unknownName('placeholder', name, this.#placeholders);
    }
    const fromSets = layers.flatMap((layer) => this.#sets(layer)).map((set) => set.placeholders);
    return Object.assign(
      {},
      this.registries.placeholders,
      ...fromSets,
      outer,
      ...layers.map((layer) => layer.placeholders),
    );
  }

  /** The merged options alone, for a class that is given them before its spec is complete. */
  optionsOf(layers: readonly Layer[], outer: Placeholders | undefined): Data {
    const fromSets = (layer: Layer) =>
      this.#sets(layer).map(({ options }) => this.#open({ options }, this.placeholdersFor(layers, outer)).options);
    return Object.assign({}, ...layers.flatMap((layer) => [...fromSets(layer), layer.options]));
  }

  /** A rule's name is first a preset's, exactly, and otherwise left for the plugins. An entry may build on another. */
  rule(registry: 'validators' | 'filters', spec: ValidatorSpec, placeholders: Placeholders): NamedValidator {
    const rule = named(spec);
    const entries = this.registries[registry];
    const name = rule.line === undefined ? rule.name : spelt(rule.name, entries);
    const entry = typeof spec === 'function' ? undefined : (own(entries, name) as ValidatorSpec | undefined);
    if (entry === undefined) return rule;
    const { options = {}, ...preset } = named(entry);
    // An option that is already given needs no value for its placeholder.
    const open = Object.fromEntries(Object.entries(options).filter(([key]) => rule.options?.[key] === undefined));
    const filled = atLine(rule.line, () => fillPlaceholders({ ...preset, options: open }, placeholders));
    const merged = { ...mergeRules(filled, rule), name: filled.name, options: { ...rule.options, ...filled.options } };
    const buildsOnEntry = typeof entry !== 'function' && preset.name !== name && Object.hasOwn(entries, preset.name);
    return buildsOnEntry ? this.rule(registry, merged, placeholders) : merged;
  }

  /** Merges layers left to right, each after its own sets. */
  resolve<L extends Layer>(layers: readonly L[], placeholders: Placeholders): L {
    const spec: Data = {};
    let validators: NamedValidator[] = [];
    let filters: NamedValidator[] = [];
    let attributes: Attributes = {};
    const expand = (layer: L): Layer[] => [...this.#sets(layer).map((set) => this.#open(set, placeholders)), layer];
    for (const layer of layers.flatMap(expand)) {
      for (const [key, value] of Object.entries(layer)) {
        if (value === undefined) continue;
        spec[key] = key === 'options' || key === 'messages' ? { ...(spec[key] as Data), ...value } : value;
      }
      attributes = mergeAttributes(attributes, layer.attributes);
      if (layer.filters === false) filters = filters.filter(isPurifier);
      for (const filter of layer.filters || []) {
        appendRule(filters, this.rule('filters', filter as ValidatorSpec, placeholders));
      }
      // A field's wording beats what came with a preset's rule, but not what it wrote on a rule itself.
      validators = validators.map((rule) => reworded(rule, layer.messages));
      for (const given of layer.validators ?? []) {
        const rule = reworded(this.rule('validators', given, placeholders), layer.messages);
        appendRule(validators, { ...mergeRules(rule, named(given)), name: rule.name, options: rule.options ?? {} });
      }
    }
    return { ...spec, attributes, filters, validators } as Layer as L;
  }

  #sets({ lazySet }: Layer): LazySet[] {
    return toList(lazySet).map((name) => this.#entry('lazySets', 'lazy set', String(name)));
  }

  #entry<K extends 'lazySets' | 'attributes' | 'options'>(registry: K, what: string, name: string) {
    const entries = this.registries[registry];
    if (Object.hasOwn(entries, name)) return entries[name] as MergedRegistries[K][string];
    const error = unknownName(what, name, Object.keys(entries));
    if (registry === 'lazySets' && Object.keys(entries).length === 0) {
      error.message += " Give the manager presets, such as standardPresets from 'fieldloom/presets'.";
    }
    throw error;
  }

  /** A set as a spec. */
  #open({ attributes = [], options = [], ...rest }: LazySet, placeholders: Placeholders): Layer {
    const entries = (registry: 'attributes' | 'options', listed: readonly (string | Readonly<Data>)[]) =>
      listed.map((each) =>
        fillPlaceholders(
          typeof each === 'string' ? this.#entry(registry, `${registry} preset`, each) : each,
          placeholders,
        ),
      );
    return {
      ...fillPlaceholders({ ...rest, placeholders: undefined }, placeholders),
      attributes: entries('attributes', attributes)
        .map((entry) => parseOptions(shapes.attributes, entry, '', 'attribute'))
        .reduce(mergeAttributes, {}),
      options: Object.assign({}, ...entries('options', options)),
    } as Layer;
  }
}
