import type { FilterCallback, FilterDefinition, FilterSpec } from '../../filter/define.js';
import type { Catalogue } from '../../messages/messages.js';
import type { Issue } from '../../support/issue.js';
import { atLine, checkKeys, DefinitionError } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import type { Constraints, RuleTools } from '../../support/rule.js';
import { own } from '../../support/values.js';
import type {
  Check,
  Rule,
  ValidatorCallback,
  ValidatorDefinition,
  ValidatorSpec,
  ValidatorTools,
  Verdict,
} from '../../validator/define.js';

/** Where rules come from. */
export interface Plugins extends RuleTools {
  filter(name: string): FilterDefinition;
  validator(name: string): ValidatorDefinition;
  /** Looks up a rule that stands inside another rule's options, where presets have not been applied yet. */
  inner(spec: ValidatorSpec): ValidatorSpec;
}

export type NamedValidator = Exclude<ValidatorSpec, string | ValidatorCallback>;

/** Brings the three ways to write a rule to one. */
export function named(spec: ValidatorSpec | FilterSpec): NamedValidator {
  if (typeof spec === 'string') return { name: spec };
  if (typeof spec === 'function') return { name: 'Callback', options: { callback: spec } };
  if (typeof spec?.name === 'string') return spec;
  throw new DefinitionError('A filter or validator is a name, { name, options } or a function.');
}

/** Higher priority first; ties keep their order. */
export function byPriority(specs: readonly (ValidatorSpec | FilterSpec)[], standard: number): NamedValidator[] {
  return specs.map(named).sort((a, b) => (b.priority ?? standard) - (a.priority ?? standard));
}

function optionsFor(
  definition: FilterDefinition | ValidatorDefinition,
  { name, options = {} }: NamedValidator,
): unknown {
  if (definition.options) return parseOptions(definition.options, options, name);
  const [given] = Object.keys(options);
  if (given !== undefined) throw new DefinitionError(`${name} takes no options. Remove "${given}".`);
  return options;
}

function reworded(check: Check, { message, messages }: NamedValidator, english: Catalogue | undefined): Check {
  if (message === undefined && messages === undefined && english === undefined) return check;
  const one = (issue: Issue): Issue => {
    const wording = own(messages, issue.key) ?? message ?? issue.message;
    return { ...issue, message: wording, english: issue.english ?? own(english, issue.key) };
  };
  const all = (verdict: Verdict): Verdict =>
    verdict && (Array.isArray(verdict) ? verdict.map(one) : one(verdict as Issue));
  return (value, scope) => {
    const verdict = check(value, scope);
    return verdict instanceof Promise ? verdict.then(all) : all(verdict);
  };
}

const VALIDATOR_KEYS = ['name', 'options', 'message', 'messages', 'priority', 'breakChainOnFailure'];

function checkRuleKeys(
  { line: _, ...spec }: NamedValidator,
  definition: { options?: object },
  known: readonly string[],
): void {
  const { shape = {} } = (definition.options ?? {}) as { shape?: object };
  const option = Object.keys(spec).find((key) => !known.includes(key) && Object.hasOwn(shape, key));
  if (option) throw new DefinitionError(`"${option}" is an option of ${spec.name}. Put it in options: { ${option} }.`);
  checkKeys(`key of ${spec.name}`, spec, known);
}

export function buildRule(given: ValidatorSpec, plugins: Plugins): Rule {
  const spec = named(given);
  return atLine(spec.line, () => namedRule(spec, plugins));
}

function namedRule(spec: NamedValidator, plugins: Plugins): Rule {
  const definition = plugins.validator(spec.name);
  checkRuleKeys(spec, definition, VALIDATOR_KEYS);
  const options = optionsFor(definition, spec);
  const { messages } = definition;
  const wording = messages && !Array.isArray(messages) ? (messages as Record<string, string>) : undefined;
  // A rule made of rules asks for them in each of its methods, which would multiply with every level of nesting.
  const built = new Map<ValidatorSpec, Rule>();
  const tools: ValidatorTools = {
    services: plugins.services,
    limits: plugins.limits,
    rule(inner) {
      const rule = built.get(inner) ?? buildRule(plugins.inner(inner), plugins);
      built.set(inner, rule);
      return rule;
    },
  };
  return {
    name: spec.name,
    check: reworded(definition.create(options, tools), spec, wording),
    async: definition.async?.(options, tools) ?? false,
    runsOnEmpty: definition.runsOnEmpty ?? false,
    breaksChain: spec.breakChainOnFailure ?? false,
    fields: definition.fields?.(options, tools) ?? [],
    constraints: definition.constraints?.(options),
    jsonSchema: (type) => definition.jsonSchema?.(options, type, tools),
  };
}

export function asyncRule(name: string, check: Check): Rule {
  const traits = { async: true, runsOnEmpty: false, breaksChain: false, fields: [], constraints: undefined };
  return { name, check, ...traits, jsonSchema: () => undefined };
}

export interface Filter {
  readonly apply: FilterCallback;
  readonly keeps: readonly (keyof Constraints)[];
}

export function buildFilter(spec: NamedValidator, plugins: Plugins): Filter {
  const definition = plugins.filter(spec.name);
  checkRuleKeys(spec, definition, ['name', 'options', 'priority']);
  const options = optionsFor(definition, spec);
  return {
    apply: definition.create(options, { services: plugins.services, limits: plugins.limits }),
    keeps: definition.keeps?.(options) ?? ['required'],
  };
}
