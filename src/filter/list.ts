import * as z from 'zod';
import { defineFilter, type FilterDefinition } from './define.js';
import { onText } from './parts.js';

const entry = z.union([z.string(), z.number(), z.boolean()]);

function byList(keepListed: boolean): FilterDefinition<{ list: z.output<typeof entry>[] }> {
  return {
    options: z.strictObject({ list: z.array(entry).default([]) }),
    create({ list }) {
      // Forms send text, so "2" is the entry 2. "2.0" and "02" are not.
      const listed = new Set(list.map(String));
      return (value) => {
        if (value === undefined || Array.isArray(value)) return value;
        return (typeof value !== 'object' && listed.has(String(value))) === keepListed ? value : null;
      };
    },
  };
}

export const AllowList = byList(true);

export const DenyList = byList(false);

export const Split = defineFilter({
  options: z.strictObject({
    separator: z.string().min(1).default(','),
    trim: z.boolean().default(true),
    keepEmpty: z.boolean().default(false),
  }),
  create: ({ separator, trim, keepEmpty }) =>
    onText((text) => {
      const items = text === '' ? [] : text.split(separator);
      return (trim ? items.map((item) => item.trim()) : items).filter((item) => keepEmpty || item !== '');
    }),
});
