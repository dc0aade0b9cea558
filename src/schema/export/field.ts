import type { LeafNode } from '../../input-filter/plan/nodes.js';
import type { JsonSchema } from '../../support/rule.js';
import type { JsonType, Rule } from '../../validator/define.js';
import { allOf, type Described, listOf, oneOfValues, type Skip } from './keywords.js';

/** Filters that only tidy text. Clean JSON is tidy already, so they need no keyword. */
const TIDYING = new Set(
  [
    ['stringtrim', 'collapsewhitespace', 'stripnewlines', 'striptags', 'normalize', 'normalizeemail', 'urinormalize'],
    ['stringtolower', 'stringtoupper', 'uppercasewords', 'slug', 'digits', 'alnum', 'alpha', 'basename'],
    ['stripcontrols', 'normalizephone', 'normalizeiban', 'normalizepostcode'],
  ].flat(),
);
const TO_NUMBER = /^to(?:int|float)$/i;
const IS_NUMBER = /^is(?:int|float)$/i;
const SCALARS: readonly unknown[] = ['string', 'number', 'boolean'];
const SCALAR: JsonSchema = { anyOf: SCALARS.map((type) => ({ type })) };
const NOT_BLANK: JsonSchema = { pattern: '\\S' };

const isUntyped = ({ type }: LeafNode): boolean => type.takes === 'scalar' || type.takes === 'any';

/** The JSON type of one value: the element's, its choices', or else the only one that a rule lets through. */
function jsonTypeOf(node: LeafNode): JsonType {
  const offered = new Set((node.type.jsonSchema?.enum as unknown[] | undefined)?.map((value) => typeof value));
  if (offered.size === 1) return [...offered].find((type) => SCALARS.includes(type)) as JsonType;
  if (!isUntyped(node)) return node.type.jsonType;
  if (node.rules.some(({ name }) => IS_NUMBER.test(name))) return 'number';
  const allowed = node.type.takes === 'any' ? [...SCALARS, 'array', 'object'] : SCALARS;
  return node.rules.map((rule) => rule.jsonSchema(undefined)?.type).find((type) => allowed.includes(type)) as JsonType;
}

/** The filters after which nothing is known of the value that the rules see. */
export function opaqueFilters(node: LeafNode): string[] {
  const isHarmless = (name: string): boolean =>
    TIDYING.has(name.toLowerCase()) || (TO_NUMBER.test(name) && jsonTypeOf(node) === 'number');
  return node.filterSpecs.map(({ name }) => name).filter((name) => !isHarmless(name));
}

/** The value that stands when nothing is sent. A box that is not ticked sends nothing, so it has no default. */
export function defaultOf(node: LeafNode): unknown {
  return node.type.toggle && !node.standalone && !node.readonly ? undefined : node.default;
}

/** The keywords of the rules that have some. `describe` may refuse for reasons of its own. */
export function keywordsOf(rules: readonly Rule[], describe: (rule: Rule) => JsonSchema | undefined, skip: Skip) {
  return rules.flatMap((rule): JsonSchema[] => {
    const keywords = describe(rule);
    if (keywords === undefined) skip(rule.name);
    return keywords === undefined ? [] : [keywords];
  });
}

function emptyValues(node: LeafNode, type: JsonType): unknown[] {
  const takesText = type === 'string' || type === undefined || isUntyped(node);
  return [null, ...(takesText ? [''] : []), ...(node.type.takes === 'any' ? [[]] : [])];
}

function filled(node: LeafNode, type: JsonType, schema: JsonSchema): JsonSchema[] {
  if (type === 'array') return [{ minItems: 1 }];
  if ('enum' in schema || 'format' in schema) return [];
  if (type !== undefined) return type === 'string' ? [NOT_BLANK] : [];
  const blank = { type: 'string', not: NOT_BLANK };
  return [{ not: node.type.takes === 'any' ? { anyOf: [{ enum: [null, []] }, blank] } : blank }];
}

function orEmpty(node: LeafNode, type: JsonType, schema: JsonSchema, skip: Skip): JsonSchema {
  if (node.continueIfEmpty && node.rules.length > 0) skip('continueIfEmpty');
  const insistent = node.rules.filter((rule) => rule.runsOnEmpty);
  const onEmpty = keywordsOf(insistent, (rule) => rule.jsonSchema(undefined), skip);
  if (onEmpty.length === 0 && Object.keys(schema).join() === 'type' && !isUntyped(node)) {
    return { type: [type, 'null'] };
  }
  return { anyOf: [schema, allOf({ enum: emptyValues(node, type) }, onEmpty)] };
}

/** One value as its type takes it, before any rule. */
function shapeOf(node: LeafNode, type: JsonType, own: JsonSchema | undefined): JsonSchema {
  if (type !== undefined) return { type, ...own };
  if (Array.isArray(own?.enum)) return oneOfValues(own.enum);
  return node.type.takes === 'any' ? {} : SCALAR;
}

export function describeField(node: LeafNode, locale: string, skip: Skip): Described {
  const { type: kind } = node;
  // Whatever is wrong with it, it is replaced.
  if (node.fallback !== undefined) return { schema: {}, needed: false };
  const opaque = opaqueFilters(node);
  const followsLocale = kind.format('1.5', locale) !== kind.format('1.5', 'en');
  for (const name of [...opaque, ...(kind.unexpressed ?? []), ...(followsLocale ? ['locale'] : [])]) skip(name);

  const isDirect = opaque.length === 0 && !followsLocale;
  const holdsEntities =
    typeof kind.choices === 'object' && kind.choices.all.some(({ value }) => value instanceof Object);
  const type = isDirect ? jsonTypeOf(node) : kind.jsonType;
  const seen = kind.multiple ? 'array' : type;
  const ifSeen = (isSeen: boolean) => (rule: Rule) => {
    // A list or a box that was not sent is still checked, which keywords on its value cannot say.
    const runsUnsent = kind.toggle && !node.required && (rule.runsOnEmpty || !kind.multiple);
    return isSeen && !runsUnsent ? rule.jsonSchema(seen) : undefined;
  };
  const rules = [
    ...keywordsOf(node.checks, ifSeen(isDirect), skip),
    ...keywordsOf(node.rules, ifSeen(isDirect && !kind.finish && !holdsEntities), skip),
  ];
  const shape = shapeOf(node, type, isDirect ? kind.jsonSchema : undefined);
  const mustFill = node.required && !node.allowEmpty && !node.continueIfEmpty;
  const needed = node.required && defaultOf(node) === undefined;

  if (kind.multiple) {
    if (!mustFill && node.rules.some((rule) => node.continueIfEmpty || rule.runsOnEmpty)) skip('continueIfEmpty');
    return { schema: listOf({ type: 'array', items: shape, ...(mustFill && { minItems: 1 }) }, rules), needed };
  }
  if (kind.toggle) {
    return { schema: allOf(shape, mustFill && !node.standalone ? [{ const: true }, ...rules] : rules), needed };
  }
  const schema = allOf(shape, rules);
  return {
    schema: mustFill ? allOf(shape, [...rules, ...filled(node, type, schema)]) : orEmpty(node, type, schema, skip),
    needed,
  };
}
