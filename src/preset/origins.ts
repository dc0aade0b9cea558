import { type NamedValidator, named } from '../input-filter/plan/rules.js';
import type { Placeholders } from '../input-filter/plan/spec.js';
import { own, toList } from '../support/values.js';
import type { ValidatorSpec } from '../validator/define.js';
import { fillPlaceholders } from './placeholders.js';
import type { LazySet, MergedRegistries } from './presets.js';
import { type Layer, type PresetResolver, spelt } from './resolve.js';
import { isPurifier, isSameRule } from './rule-list.js';

type RuleList = 'filters' | 'validators';

/** Retraces what the resolver made of one field's layers, to say where each part came from. No request uses it. */
export class Origins {
  readonly #rules: Record<RuleList, { rule: NamedValidator; from: string[] }[]> = { filters: [], validators: [] };
  readonly #attributes = new Map<string, string[]>();
  readonly #registries: MergedRegistries;
  readonly sets: string[] = [];

  constructor(
    private readonly presets: PresetResolver,
    private readonly placeholders: Placeholders,
  ) {
    this.#registries = presets.registries;
  }

  /** Takes in the next layer, after its sets. `title` is what to call the layer itself. */
  add(layer: Layer, title: string): void {
    for (const name of toList(layer.lazySet).map(String)) {
      const set = this.#registries.lazySets[name] as LazySet;
      const { filters, validators, attributes = [] } = set;
      const from = `lazySets.${name}`;
      this.sets.push(name);
      this.#addRules(fillPlaceholders({ filters, validators }, this.placeholders), from);
      for (const entry of attributes) {
        if (typeof entry !== 'string') this.#addAttributes(entry, [from]);
        else this.#addAttributes(this.#registries.attributes[entry], [from, `attributes.${entry}`]);
      }
    }
    this.#addRules(layer, title);
    this.#addAttributes(layer.attributes, [title]);
  }

  ofRule(list: RuleList, rule: NamedValidator): string[] {
    return [...new Set(this.#rules[list].flatMap((each) => (isSameRule(each.rule, rule) ? each.from : [])))];
  }

  ofAttribute(name: string): string[] {
    return [...new Set(this.#attributes.get(name))];
  }

  #addRules(source: Pick<Layer, RuleList>, from: string): void {
    if (source.filters === false) this.#rules.filters = this.#rules.filters.filter(({ rule }) => isPurifier(rule));
    for (const list of ['filters', 'validators'] as const) {
      for (const spec of (source[list] || []) as readonly ValidatorSpec[]) {
        const rule = this.presets.rule(list, spec, this.placeholders);
        this.#rules[list].push({ rule, from: [from, ...this.#entries(list, spec)] });
      }
    }
  }

  /** The registry entries that lead from a rule's name to its plugin. */
  #entries(list: RuleList, spec: ValidatorSpec, previous?: string): string[] {
    if (typeof spec === 'function') return [];
    const entries = this.#registries[list];
    const rule = named(spec);
    const name = rule.line === undefined ? rule.name : spelt(rule.name, entries);
    const entry = own(entries, name) as ValidatorSpec | undefined;
    return entry === undefined || name === previous ? [] : [`${list}.${name}`, ...this.#entries(list, entry, name)];
  }

  #addAttributes(attributes: Layer['attributes'], from: string[]): void {
    for (const [name, value] of Object.entries(attributes ?? {})) {
      const joined = name === 'class' && value ? this.ofAttribute(name) : [];
      this.#attributes.set(name, [...joined, ...from]);
    }
  }
}
