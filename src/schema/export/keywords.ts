import type { JsonSchema } from '../../support/rule.js';
import { sameData } from '../../support/values.js';

/** What a node takes, and whether input without it is refused. */
export interface Described {
  readonly schema: JsonSchema;
  readonly needed: boolean;
}

/** Notes a rule that the schema leaves out. */
export type Skip = (rule: string) => void;

/** JSON Schema validators refuse an empty `enum`. */
export const oneOfValues = (values: readonly unknown[]): JsonSchema =>
  values.length > 0 ? { enum: values } : { not: {} };

/** Keywords whose meaning does not depend on their neighbours, so that they can move to another schema. */
const STANDS_ALONE =
  /^(?:type|enum|const|format|pattern|multipleOf|uniqueItems|not|anyOf)$|^(?:exclusiveM|m)(?:in|ax)(?!Contains)/;

/** The value of a keyword that says what both say, if there is one. */
function both(keyword: string, known: unknown, next: unknown): unknown {
  if (known === undefined || sameData(known, next)) return next;
  if (keyword === 'type') return known === 'number' && next === 'integer' ? next : undefined;
  if (typeof known !== 'number' || typeof next !== 'number') return undefined;
  return /min/i.test(keyword) ? Math.max(known, next) : /max/i.test(keyword) ? Math.min(known, next) : undefined;
}

/** A schema that takes what all of these take, as flat as it can be. */
export function allOf(first: JsonSchema, others: readonly JsonSchema[]): JsonSchema {
  const merged = { ...first };
  const apart: JsonSchema[] = [];
  for (const part of others) {
    const entries = Object.entries(part).map(([keyword, value]) => [keyword, both(keyword, merged[keyword], value)]);
    const fits = entries.every(([keyword, value]) => value !== undefined && STANDS_ALONE.test(keyword as string));
    // Strict validators refuse a `type` beside an `anyOf` that names other types.
    const clashes = 'type' in part && !('type' in first);
    if (fits && !clashes) Object.assign(merged, Object.fromEntries(entries));
    else apart.push(part);
  }
  return apart.length === 0 ? merged : { ...merged, allOf: [...((merged.allOf as JsonSchema[]) ?? []), ...apart] };
}

/** A list that, if it may be empty, is held to its rules only when it has items. */
export function listOf(shape: JsonSchema, rules: readonly JsonSchema[]): JsonSchema {
  const mayBeEmpty = !shape.minItems;
  const passesEmpty = (rule: JsonSchema): boolean =>
    Object.keys(rule).every((keyword) => ['maxItems', 'uniqueItems', 'items'].includes(keyword));
  return allOf(
    shape,
    rules.map((rule) => (mayBeEmpty && !passesEmpty(rule) ? { anyOf: [{ maxItems: 0 }, rule] } : rule)),
  );
}

export const orNull = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: 'null' }] });
