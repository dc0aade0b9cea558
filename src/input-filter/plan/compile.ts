import { stepsOf } from '../../filter/stepwise.js';
import type { Issue } from '../../support/issue.js';
import { checkKeys, DefinitionError } from '../../support/mistake.js';
import type { Scope } from '../../support/rule.js';
import { toList } from '../../support/values.js';
import { deriveConstraints } from './constraints.js';
import {
  type Binding,
  type Condition,
  type FieldType,
  type GroupNode,
  isData,
  type LeafNode,
  type ListNode,
  type NodeBase,
  type PlanNode,
  type VariantNode,
} from './nodes.js';
import { asyncRule, buildFilter, buildRule, byPriority, type Plugins } from './rules.js';
import { checkSiblings } from './siblings.js';
import { type CommonSpec, isSet, type When } from './spec.js';

/** One input, with its presets applied. */
export interface Source {
  readonly name: string;
  readonly spec: CommonSpec;
  readonly standalone: boolean;
  readonly plugins: Plugins;
}

/** `firstName` and `first_name` give "First name". */
export function humanize(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function condition(when: When): Condition {
  if (typeof when === 'function') return { field: undefined, is: [], test: when, clear: false };
  checkKeys('key of when', when, ['field', 'is', 'test', 'clear']);
  const clear = when.clear ?? false;
  if ('test' in when) return { field: undefined, is: [], test: when.test, clear };
  if (typeof when.field !== 'string' || when.is === undefined) {
    throw new DefinitionError('when needs { field, is }, { test } or a function.');
  }
  return { field: when.field, is: toList(when.is).map((value) => String(value ?? '')), test: undefined, clear };
}

const ENFORCED = /^(?:required|readonly|disabled|multiple|min|max|step|pattern|minlength|maxlength)$/i;

/** Throws for spellings that would be passed over: a browser would obey `maxLength`, and the server would not. */
function checkSpellings({ attributes = {}, messages = {} }: CommonSpec): void {
  for (const name of Object.keys(attributes)) {
    const lower = name.toLowerCase();
    if (name !== lower && ENFORCED.test(name))
      throw new DefinitionError(`Write the attribute "${name}" as "${lower}".`);
  }
  if ('required' in messages)
    throw new DefinitionError('The message for a required field has the key "isEmpty". Rename "required".');
}

function base(source: Source, requiredByDefault: boolean, wording: string | undefined, below: readonly PlanNode[]) {
  const { name, spec, standalone, plugins } = source;
  checkSpellings(spec);
  const { required: requiredAttribute, ...attributes } = spec.attributes ?? {};
  const all = byPriority(spec.validators ?? [], 1).map((each) => buildRule(each, plugins));
  const notEmpty = all.find((rule) => rule.name.toLowerCase() === 'notempty');
  const { message } = (notEmpty?.check(null, {} as Scope) ?? {}) as Partial<Issue>;
  const node: NodeBase = {
    name,
    label: spec.label ?? humanize(name),
    labelled: spec.label !== undefined,
    hint: spec.hint,
    attributes,
    options: spec.options ?? {},
    messages: spec.messages,
    required: notEmpty !== undefined || (spec.required ?? (isSet(requiredAttribute) || requiredByDefault)),
    readonly: spec.readonly === true || isSet(attributes.readonly) || isSet(attributes.disabled),
    standalone,
    breakOnFailure: spec.breakOnFailure ?? false,
    when: spec.when && condition(spec.when),
    rules: all.filter((rule) => rule !== notEmpty),
    schema: spec.schema,
    emptyIssue: {
      key: 'isEmpty',
      wording: standalone && wording !== 'isEmptyCollection' ? undefined : wording,
      message,
    },
    hasConditions: spec.when !== undefined || below.some((child) => child.hasConditions),
    hasFiles: below.some((child) => child.hasFiles),
    hasDependents: below.some((child) => child.hasDependents),
    hasSlowFilters: below.some((child) => child.hasSlowFilters),
    mayChangeAgain: below.some((child) => child.kind === 'field' && child.mayChangeAgain),
    size: below.reduce((sum, child) => sum + child.size, 1),
    loaders: below.flatMap((child) => child.loaders).map(([path, load]) => [`${name}.${path}`, load]),
  };
  return { node, listsNotEmpty: notEmpty !== undefined };
}

/** In any order and any number of times, these give what they gave the first time. */
const REPEATABLE = /^(?:StringTrim|StringToLower|CollapseWhitespace)$/i;

const isRepeatable = ({ name, options = {} }: LeafNode['filterSpecs'][number]): boolean =>
  REPEATABLE.test(name) && Object.keys(options).length === 0;

export function compileLeaf(source: Source, type: FieldType): LeafNode {
  const { name, spec, standalone, plugins } = source;
  const { node, listsNotEmpty } = base(source, standalone || type.verify !== undefined, type.emptyWording, []);
  const filterSpecs = byPriority(spec.filters || [], 1000);
  const filters = filterSpecs.map((each) => buildFilter(each, plugins));
  const allowEmpty = !listsNotEmpty && spec.allowEmpty === true;
  const continueIfEmpty = !listsNotEmpty && spec.continueIfEmpty === true;
  const mustFill = node.required && !allowEmpty && !continueIfEmpty;
  const lenient = spec.fallbackValue !== undefined || node.readonly;
  return Object.freeze({
    kind: 'field',
    ...node,
    attributes: { ...type.attributes, ...node.attributes },
    rules: type.verify ? [...node.rules, asyncRule(type.control, type.verify)] : node.rules,
    hasFiles: type.takes === 'file',
    hasDependents: type.dependsOn !== undefined,
    hasSlowFilters: filters.some(({ apply }) => stepsOf(apply) !== undefined),
    loaders: typeof type.choices === 'function' && !type.choices.isAtHand ? [[name, type.choices] as const] : [],
    type: uniform(type),
    filters: filters.map((filter) => filter.apply),
    filterSpecs,
    isPlain: type.takes === 'text' && !(node.readonly || type.role || type.multiple || type.toggle || type.dependsOn),
    mayChangeAgain: spec.schema !== undefined || !filterSpecs.every(isRepeatable),
    checks: (type.checks ?? []).map((each) => buildRule(each, plugins)),
    constraints: lenient ? {} : deriveConstraints(type, node.rules, filters, node.attributes, mustFill),
    allowEmpty,
    continueIfEmpty,
    default: spec.default,
    fallback: spec.fallbackValue,
  });
}

const TRAITS =
  'control takes multiple separator role secret toggle resting emptyWording choices takesNumbers dependsOn parts attributes ' +
  'constrains checks verify jsonType jsonSchema unexpressed convert finish format';
const NO_TRAITS = Object.fromEntries(TRAITS.split(' ').map((trait) => [trait, undefined]));

/** Gives every type one object shape, which keeps the engine's property reads fast. */
function uniform(type: FieldType): FieldType {
  return { ...NO_TRAITS, ...type };
}

const positionsOf = (children: readonly PlanNode[]): Map<string, number> =>
  new Map(children.map((child, index) => [child.name, index]));

export interface GroupParts {
  readonly children: readonly PlanNode[];
  readonly binding: Binding;
  readonly strict: boolean | undefined;
  /** The discriminator, when the group is one kind of a variant. */
  readonly discriminator?: string | undefined;
}

export function compileGroup(source: Source, { children, binding, strict, discriminator }: GroupParts): GroupNode {
  checkSiblings(children, toList(discriminator));
  return Object.freeze({
    kind: 'fieldset',
    ...base(source, true, undefined, children).node,
    children,
    positions: positionsOf(children),
    names: children.filter(isData).map((child) => child.name),
    binding,
    identifierAt: children.findIndex((child) => child.name === binding.identifier && child.kind === 'field'),
    strict,
  });
}

export type ListSettings = Pick<ListNode, 'count' | 'min' | 'max' | 'allowAdd' | 'allowRemove' | 'allowReorder'>;

export function compileList(source: Source, row: PlanNode, settings: ListSettings): ListNode {
  if (row.when)
    throw new DefinitionError('A row cannot have "when". Put it on the collection or on fields of the row.');
  if (row.kind === 'field' && row.hasDependents) {
    throw new DefinitionError('A row has no sibling for "dependsOn" to name. Make each row a fieldset.');
  }
  const { node } = base(source, source.standalone, 'isEmptyCollection', [row]);
  return Object.freeze({ kind: 'collection', ...node, size: 1, row, ...settings });
}

export function compileVariant(source: Source, children: VariantNode['children']): VariantNode {
  const { node } = base(source, true, undefined, children);
  return Object.freeze({ kind: 'variant', ...node, children, positions: positionsOf(children) });
}
