import type { LeafNode, PlanNode } from '../input-filter/plan/nodes.js';
import { byPriority, type NamedValidator, named } from '../input-filter/plan/rules.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { Origins } from '../preset/origins.js';
import type { Constraints } from '../support/rule.js';
import { copyData, type Data, isPlainObject, joinPath } from '../support/values.js';
import { shownAttributes } from '../view/leniency.js';
import { NodeCache } from './compile/node-cache.js';
import { compile } from './compile/plan-builder.js';
import type { Environment, Resolved } from './compile/site.js';
import type { Definition } from './define/definition.js';
import { DRAFT } from './define/group.js';
import type { FieldSpec } from './define/spec.js';
import { type Form, stateOf } from './form.js';

/** A filter or validator. `from` has `spec`, `type`, `*`, and places in presets such as `lazySets.email`. */
export interface RuleDescription {
  readonly name: string;
  readonly options?: Readonly<Data>;
  readonly from: readonly string[];
}

/** A field with its presets applied. */
export interface FieldDescription {
  /** A short name, or the name of a class. */
  readonly type: string;
  readonly required: boolean;
  /** What added the field: `spec`, or `*` for the hook. */
  readonly from: string;
  readonly lazySets: readonly string[];
  /** In the order in which they run. */
  readonly filters: readonly RuleDescription[];
  readonly validators: readonly RuleDescription[];
  readonly attributes: Readonly<
    Record<string, { readonly value: Attributes[string]; readonly from: readonly string[] }>
  >;
}

/** Fields by path. The form itself is `''`, and the row of a collection is `*`. */
export type FormDescription = Readonly<Record<string, FieldDescription>>;

/** Options may hold functions, patterns and services, which JSON would lose. */
function printable(value: unknown): unknown {
  if (typeof value === 'function') return `[function${value.name && ` ${value.name}`}]`;
  if (typeof value === 'bigint' || value instanceof RegExp) return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  return '~standard' in value ? '[schema]' : `[${value.constructor?.name}]`;
}

function describeRule({ name, options = {} }: NamedValidator, from: readonly string[]): RuleDescription {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { name, ...(given.length > 0 && { options: copyData(Object.fromEntries(given), printable) }), from };
}

function attributesOf(
  node: PlanNode,
  origins: Origins,
  rules: readonly RuleDescription[],
): FieldDescription['attributes'] {
  const shown = node.kind === 'field' ? shownAttributes(node, 0) : node.attributes;
  const originOf = (name: string, value: unknown): readonly string[] => {
    if (name in node.attributes) return origins.ofAttribute(name).length > 0 ? origins.ofAttribute(name) : ['type'];
    if (name === 'required') return ['required'];
    const at = node.rules.findIndex((rule) => rule.constraints?.[name as keyof Constraints] === value);
    return rules[at] ? [...rules[at].from, rules[at].name] : ['type'];
  };
  const all = Object.entries(shown).filter(([, value]) => isSet(value));
  return Object.fromEntries(all.map(([name, value]) => [name, { value, from: originOf(name, value) }]));
}

const builtInChecks = ({ type }: LeafNode): RuleDescription[] =>
  (type.checks ?? []).map((check) => describeRule(named(check), ['type']));

function typeOf(node: PlanNode, { type }: FieldSpec): string {
  const name = typeof type === 'string' ? type : (typeof type === 'object' ? (type as object).constructor : type)?.name;
  return name || (node.kind === 'field' ? node.type.control : node.kind);
}

function describeField(node: PlanNode, spec: FieldSpec, origins: Origins, from: string): FieldDescription {
  const listed = byPriority(spec.validators ?? [], 1).map((rule) =>
    describeRule(rule, origins.ofRule('validators', rule)),
  );
  // NotEmpty makes a field required, and so comes before all else.
  const isNotEmpty = ({ name }: RuleDescription): boolean => name.toLowerCase() === 'notempty';
  const rules = listed.filter((rule) => !isNotEmpty(rule));
  const filters = node.kind === 'field' ? node.filterSpecs : [];
  return {
    type: typeOf(node, spec),
    required: node.required,
    from,
    lazySets: origins.sets,
    filters: filters.map((filter) => describeRule(filter, origins.ofRule('filters', filter))),
    validators: [
      ...listed.filter(isNotEmpty),
      ...(node.kind === 'field' ? builtInChecks(node) : []),
      ...rules,
      ...(node.schema ? [{ name: 'schema', from: ['spec'] }] : []),
    ],
    attributes: attributesOf(node, origins, rules),
  };
}

/** `console.log` would stop at the second level. */
function printingWhole<T extends object>(data: T): T {
  const print = (_: number, options: object, inspect: (value: unknown, options: object) => string): string =>
    inspect({ ...data }, { ...options, depth: null, compact: 3, breakLength: 120 });
  return Object.defineProperty(data, Symbol.for('nodejs.util.inspect.custom'), { value: print });
}

function isFromHook(definition: Definition, path: string, layer: FieldSpec): boolean {
  if (path !== '') return definition.supplied.includes(path) && layer === definition.fields.get(path);
  return isPlainObject(layer.attributes) && layer.attributes === definition.settings[0]?.attributes;
}

/** Compiles a form anew, watching what the presets make of each field, so that ordinary plans need keep no record. */
export function describeForm(form: Form): FormDescription {
  const { environment, type, request } = stateOf(form);
  const { definition } = form[DRAFT];
  const seen = new Map<string, { spec: FieldSpec; origins: Origins }>();
  const onResolved = (path: string, layers: readonly FieldSpec[], { spec, placeholders }: Resolved): void => {
    const origins = new Origins(environment.presets, placeholders);
    for (const layer of layers) origins.add(layer, isFromHook(definition, path, layer) ? '*' : 'spec');
    seen.set(path, { spec, origins });
  };
  const watched: Environment = Object.create(environment, {
    nodes: { value: new NodeCache() },
    onResolved: { value: onResolved },
  });
  const { plan } = compile(watched, { title: type.title, context: request.context, definition });

  function* walk(node: PlanNode, path: string): Generator<[string, FieldDescription]> {
    const found = seen.get(path);
    const from = definition.supplied.includes(path) ? '*' : 'spec';
    if (found) {
      const spec = path === '' ? { ...found.spec, type: 'form' } : found.spec;
      yield [path, printingWhole(describeField(node, spec, found.origins, from))];
    }
    const below = node.kind === 'field' ? [] : node.kind === 'collection' ? [node.row] : node.children;
    for (const child of below) yield* walk(child, joinPath(path, child.name));
  }
  return printingWhole(Object.fromEntries(walk(plan, '')));
}
