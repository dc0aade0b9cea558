import * as z from 'zod';
import { issue } from '../support/issue.js';
import type { Constraints, JsonSchema } from '../support/rule.js';
import type { Check, JsonType } from './define.js';

export const flag = (fallback: boolean) => z.boolean().default(fallback);

export const fieldName = z.string().min(1);

const MIN_ABOVE_MAX = 'The option "min" is above "max", so nothing could pass. Swap them';

/** The options of a rule that counts characters or items. */
export const sizeRange = z
  .strictObject({ min: z.int().min(0).default(0), max: z.int().min(0).optional() })
  .refine(({ min, max = Infinity }) => min <= max, MIN_ABOVE_MAX);

/** A check of text with one key for text that fails and, unless `typeKey` differs, for any other value. */
export function textCheck(key: string, accepts: (text: string) => boolean, typeKey = key): Check {
  return (value) => (typeof value !== 'string' ? issue(typeKey) : accepts(value) ? undefined : issue(key));
}

/** The schema of a rule that accepts only one JSON type, whose keywords would let every other type through. */
export function schemaFor(accepted: JsonType, type: JsonType, keywords: JsonSchema): JsonSchema | undefined {
  const stated = Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
  if (type === undefined) return { type: accepted, ...stated };
  return type === accepted ? stated : undefined;
}

/** Describes a rule that accepts just the text matching a pattern, which must compile under the u and v flags. */
export function describedBy<O>(pattern: (options: O) => string) {
  return {
    constraints: (options: O): Constraints => ({ pattern: pattern(options) }),
    jsonSchema: (options: O, type: JsonType) => schemaFor('string', type, { pattern: `^${pattern(options)}$` }),
  };
}
