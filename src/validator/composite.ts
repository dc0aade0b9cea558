import * as z from 'zod';
import { type Issue, issue } from '../support/issue.js';
import type { JsonSchema, Scope } from '../support/rule.js';
import { abandon, isPlainObject, toList } from '../support/values.js';
import { type Reporter, runRules } from './chain.js';
import { defineValidator, type JsonType, type Rule, type ValidatorSpec, type ValidatorTools } from './define.js';
import { schemaFor } from './parts.js';

type Specs = ValidatorSpec | readonly ValidatorSpec[];
type Issues = readonly Issue[];
type Later<T> = T | Promise<T>;

const NONE: Issues = [];

const spec = z.custom<ValidatorSpec>(
  (value) => typeof value === 'string' || typeof value === 'function' || isPlainObject(value),
  'Give a validator: a name, { name, options } or a function',
);
const specs = z.array(spec).min(1);

const priorityOf = (given: ValidatorSpec): number => (typeof given === 'object' ? given.priority : undefined) ?? 1;

/** The rules in the order of a field's own: by priority, with the async ones last. */
function chainOf(given: Specs, tools: ValidatorTools): Rule[] {
  return toList(given)
    .toSorted((a, b) => priorityOf(b) - priorityOf(a))
    .map((each) => tools.rule(each))
    .sort((a, b) => Number(a.async) - Number(b.async));
}

const isAsync = (given: Specs, tools: ValidatorTools): boolean => chainOf(given, tools).some((rule) => rule.async);

const fieldsOf = (given: Specs, tools: ValidatorTools): string[] =>
  chainOf(given, tools).flatMap((rule) => rule.fields);

function chainSchema(given: Specs, type: JsonType, tools: ValidatorTools): JsonSchema | undefined {
  const allOf = chainOf(given, tools).map((rule) => rule.jsonSchema(type));
  if (allOf.includes(undefined)) return undefined;
  return allOf.length === 1 ? allOf[0] : { allOf };
}

const intoList: Reporter<Issue[]> = { report: (issues, issue) => issues.push(issue) };

function issuesOf(rules: readonly Rule[], value: unknown, scope: Scope): Later<Issues> {
  const issues: Issue[] = [];
  const passed = runRules(rules, value, scope, issues, intoList);
  if (passed === true) return NONE;
  return passed ? passed.then(() => issues) : issues;
}

const onItem = (index: number, issues: Issues): Issues =>
  issues.map((each) => ({ ...each, path: each.path ? `${index}.${each.path}` : `${index}` }));

function gather(results: readonly Issues[]): Issues | undefined {
  const issues = results.flat();
  return issues.length > 0 ? issues : undefined;
}

function checkItems(rules: readonly Rule[], items: readonly unknown[], scope: Scope): Later<Issues | undefined> {
  let results: Later<Issues>[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const found = issuesOf(rules, items[index], scope);
    if (found === NONE) continue;
    const placed = found instanceof Promise ? found.then((issues) => onItem(index, issues)) : onItem(index, found);
    if (placed instanceof Promise) abandon(placed);
    results ??= [];
    results.push(placed);
  }
  if (results === undefined) return undefined;
  return results.some((each) => each instanceof Promise)
    ? Promise.all(results).then(gather)
    : gather(results as Issues[]);
}

export const Each = defineValidator({
  options: z.strictObject({ validators: specs }),
  messages: ['notList'],
  async: ({ validators }, tools) => isAsync(validators, tools),
  fields: ({ validators }, tools) => fieldsOf(validators, tools),
  jsonSchema({ validators }, type, tools) {
    const items = chainSchema(validators, undefined, tools);
    return items && schemaFor('array', type, { items });
  },
  create({ validators }, tools) {
    const rules = chainOf(validators, tools);
    return (value, scope) => (Array.isArray(value) ? checkItems(rules, value, scope) : issue('notList'));
  },
});

function tryChains(chains: readonly Rule[][], value: unknown, scope: Scope, from = 0): Later<Issue | undefined> {
  const chain = chains[from];
  if (chain === undefined) return issue('noneMatched');
  const found = issuesOf(chain, value, scope);
  if (found === NONE) return undefined;
  const proceed = (issues: Issues) => (issues.length === 0 ? undefined : tryChains(chains, value, scope, from + 1));
  return found instanceof Promise ? found.then(proceed) : proceed(found);
}

export const AnyOf = defineValidator({
  options: z.strictObject({ validators: z.array(z.union([spec, specs], 'Give a validator or a list of them')).min(1) }),
  messages: ['noneMatched'],
  async: ({ validators }, tools) => isAsync(validators.flat(), tools),
  fields: ({ validators }, tools) => fieldsOf(validators.flat(), tools),
  jsonSchema({ validators }, type, tools) {
    const anyOf = validators.map((choice) => chainSchema(choice, type, tools));
    return anyOf.includes(undefined) ? undefined : { anyOf };
  },
  create({ validators }, tools) {
    const chains = validators.map((choice) => chainOf(choice, tools));
    return (value, scope) => tryChains(chains, value, scope);
  },
});

const inverted = (issues: Issues): Issue | undefined => (issues.length === 0 ? issue('notAllowed') : undefined);

export const Not = defineValidator({
  options: z.strictObject({ validator: spec }),
  messages: ['notAllowed'],
  async: ({ validator }, tools) => isAsync(validator, tools),
  fields: ({ validator }, tools) => fieldsOf(validator, tools),
  jsonSchema({ validator }, type, tools) {
    const not = chainSchema(validator, type, tools);
    return not && { not };
  },
  create({ validator }, tools) {
    const rules = chainOf(validator, tools);
    return (value, scope) => {
      const found = issuesOf(rules, value, scope);
      return found instanceof Promise ? found.then(inverted) : inverted(found);
    };
  },
});
