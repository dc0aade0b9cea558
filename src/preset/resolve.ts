import { type NamedValidator, named } from '../input-filter/rules.js';
import type { Attributes, CommonSpec, Placeholders } from '../input-filter/spec.js';
import { unknownName } from '../support/mistake.js';
import { type Data, own, sameData, toList } from '../support/values.js';
import type { ValidatorSpec } from '../validator/define.js';
import { fillPlaceholders } from './placeholders.js';
import type { LazySet, Registries } from './presets.js';

/** One source of a field's spec: an element class, the field's own spec, or an input filter laid over it. */
export interface Layer extends CommonSpec {
  readonly type?: unknown;
  readonly lazySet?: string | number | readonly (string | number)[];
}

/** Later values win, except that classes join. */
export function mergeAttributes(earlier: Attributes | undefined, later: Attributes | undefined): Attributes {
  const merged = { ...earlier, ...later };
  if (earlier?.class && later?.class)
    merged.class = [...new Set(`${earlier.class} ${later.class}`.split(/\s+/))].join(' ');
  return merged;
}

const isPurifier = (rule: NamedValidator): boolean => rule.name.toLowerCase() === 'htmlpurifier';

function sameOptions(a: Readonly<Data> = {}, b: Readonly<Data> = {}): boolean {
  return Object.keys({ ...a, ...b }).every((key) => sameData(a[key], b[key]));
}

/** A rule repeated with equal options runs once, in its first place and with its last settings. */
function append(rules: NamedValidator[], rule: NamedValidator): void {
  const name = rule.name.toLowerCase();
  const at = rules.findIndex((known) => known.name.toLowerCase() === name && sameOptions(known.options, rule.options));
  if (at < 0) rules.push(rule);
  else rules[at] = { ...rules[at], ...rule };
}

/** Applies presets to specs. */
export class PresetResolver {
  constructor(private readonly registries: Required<Registries>) {}

  /** The type that a spec names, itself or through its sets. */
  typeOf(layer: Layer): unknown {
    return layer.type ?? this.#sets(layer).findLast((set) => set.type !== undefined)?.type;
  }

  /** Element beats fieldset and form (`outer`), which beat set, which beats global. */
  placeholdersFor(layers: readonly Layer[], outer: Placeholders | undefined): Placeholders {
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

  /** A rule's name is first a preset's, exactly, and otherwise left for the plugins. */
  rule(registry: 'validators' | 'filters', spec: ValidatorSpec, placeholders: Placeholders): NamedValidator {
    const rule = named(spec);
    const entry = typeof spec === 'function' ? undefined : own(this.registries[registry], rule.name);
    if (entry === undefined) return rule;
    const { options = {}, ...preset } = named(entry as ValidatorSpec);
    // An option that the field gives itself needs no value for its placeholder.
    const open = Object.fromEntries(Object.entries(options).filter(([key]) => !Object.hasOwn(rule.options ?? {}, key)));
    const filled = fillPlaceholders({ ...preset, options: open }, placeholders);
    return { ...filled, ...rule, name: filled.name, options: { ...filled.options, ...rule.options } };
  }

  /** Merges layers left to right, each after its own sets. */
  resolve<L extends Layer>(layers: readonly L[], placeholders: Placeholders): L {
    const spec: Data = {};
    const validators: NamedValidator[] = [];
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
      for (const filter of layer.filters || [])
        append(filters, this.rule('filters', filter as ValidatorSpec, placeholders));
      for (const validator of layer.validators ?? [])
        append(validators, this.rule('validators', validator, placeholders));
    }
    return { ...spec, attributes, filters, validators } as Layer as L;
  }

  #sets({ lazySet }: Layer): LazySet[] {
    return toList(lazySet).map((name) => this.#entry('lazySets', 'lazy set', String(name)));
  }

  #entry<K extends 'lazySets' | 'attributes' | 'options'>(registry: K, what: string, name: string) {
    const entries = this.registries[registry];
    if (!Object.hasOwn(entries, name)) throw unknownName(what, name, Object.keys(entries));
    return entries[name] as Required<Registries>[K][string];
  }

  /** A set as a spec. */
  #open({ attributes = [], options = [], ...rest }: LazySet, placeholders: Placeholders): Layer {
    const entries = {
      attributes: attributes
        .map((each) => (typeof each === 'string' ? this.#entry('attributes', 'attributes preset', each) : each))
        .reduce(mergeAttributes, {}),
      options: Object.assign(
        {},
        ...options.map((each) => (typeof each === 'string' ? this.#entry('options', 'options preset', each) : each)),
      ),
    };
    return fillPlaceholders({ ...rest, ...entries, placeholders: undefined }, placeholders) as Layer;
  }
}
