import * as z from 'zod';
import { type Issue, issue } from '../support/issue.js';
import { type Data, isEmpty, isPlainObject, own } from '../support/values.js';
import { defineValidator } from './define.js';
import { fieldName, flag, schemaFor, sizeRange } from './parts.js';

export const Count = defineValidator({
  options: sizeRange,
  messages: ['notList', 'countTooFew', 'countTooMany'],
  jsonSchema: ({ min, max }, type) => schemaFor('array', type, { minItems: min || undefined, maxItems: max }),
  create:
    ({ min, max = Infinity }) =>
    (value) => {
      if (!Array.isArray(value)) return issue('notList');
      if (value.length < min) return issue('countTooFew', { min });
      if (value.length > max) return issue('countTooMany', { max });
    },
});

/** Text that two values share only if they are equal. Instances, such as uploads, are numbered by identity. */
function fingerprint(value: unknown, ignoreCase: boolean, instances: Map<unknown, number>): string {
  if (typeof value === 'string') return JSON.stringify(ignoreCase ? value.toUpperCase().toLowerCase() : value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return `@${value.getTime()}`;
  const inner = (part: unknown): string => fingerprint(part, ignoreCase, instances);
  if (Array.isArray(value)) return `[${value.map(inner)}]`;
  if (isPlainObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${JSON.stringify(key)}:${inner(value[key])}`)}}`;
  }
  if (!instances.has(value)) instances.set(value, instances.size);
  return `#${instances.get(value)}`;
}

const fieldOf = (row: unknown, field: string): unknown =>
  typeof row === 'object' && row !== null ? own(row as Data, field) : undefined;

export const Unique = defineValidator({
  options: z.strictObject({ field: fieldName.optional(), ignoreCase: flag(false) }),
  messages: ['notList', 'notUnique'],
  jsonSchema: ({ field, ignoreCase }, type) =>
    field === undefined && !ignoreCase ? schemaFor('array', type, { uniqueItems: true }) : undefined,
  create:
    ({ field, ignoreCase }) =>
    (value) => {
      if (!Array.isArray(value)) return issue('notList');
      const seen = new Set<string>();
      const instances = new Map<unknown, number>();
      const repeats: Issue[] = [];
      for (let index = 0; index < value.length; index++) {
        const item: unknown = field === undefined ? value[index] : fieldOf(value[index], field);
        if (field !== undefined && isEmpty(item)) continue;
        const print = fingerprint(item, ignoreCase, instances);
        if (seen.has(print)) repeats.push({ key: 'notUnique', path: field ? `${index}.${field}` : `${index}` });
        seen.add(print);
      }
      return repeats.length > 0 ? repeats : undefined;
    },
});
