import * as z from 'zod';
import { plainDecimal } from '../support/number.js';
import { readBoolean } from '../support/text.js';
import { isBlank, toList } from '../support/values.js';
import { defineFilter } from './define.js';

const KINDS = ['string', 'zero', 'array', 'boolean', 'integer', 'null', 'words'] as const;

type Kind = (typeof KINDS)[number];

function kinds(names: readonly Kind[]) {
  const kind = z.enum([...names, 'all']);
  return z.union([kind, z.array(kind)], `Give one of ${kind.options.join(', ')}, or a list of them`);
}

function chosen(type: string | readonly string[]): ReadonlySet<string> {
  const names = toList(type);
  return new Set(names.includes('all') ? KINDS : names);
}

/** The kind of a value that has a plain reading as true or false, and that reading. */
function classify(value: unknown): readonly [Kind, boolean] | undefined {
  if (value === null || value === undefined) return ['null', false];
  if (typeof value === 'boolean') return ['boolean', value];
  if (value === 0 || value === 1) return ['integer', value === 1];
  if (Array.isArray(value)) return value.length === 0 ? ['array', false] : undefined;
  if (typeof value !== 'string') return undefined;
  if (value === '') return ['string', false];
  const meaning = readBoolean(value);
  return meaning === undefined ? undefined : [/\d/.test(value) ? 'zero' : 'words', meaning];
}

export const ToBoolean = defineFilter({
  options: z.strictObject({ type: kinds(KINDS).default('all'), casting: z.boolean().default(true) }),
  create({ type, casting }) {
    const read = chosen(type);
    return (value) => {
      const found = classify(typeof value === 'string' && isBlank(value) ? '' : value);
      if (found && (found[0] === 'boolean' || read.has(found[0]))) return found[1];
      // A field that was not sent must never turn into a yes.
      return casting ? !isBlank(value) : value;
    };
  },
});

export const ToNull = defineFilter({
  options: z.strictObject({
    type: kinds(['string', 'zero', 'array', 'boolean', 'integer']).default(['string', 'array']),
  }),
  create({ type }) {
    const read = chosen(type);
    return (value) => {
      const found = classify(value);
      // Even with 'all', "no" and "off" are answers.
      return found && !found[1] && found[0] !== 'words' && read.has(found[0]) ? null : value;
    };
  },
});

export const ToString = defineFilter({
  create: () => (value) => {
    if (typeof value === 'number') return Number.isFinite(value) ? plainDecimal(value) : value;
    return typeof value === 'boolean' || typeof value === 'bigint' ? String(value) : value;
  },
});
