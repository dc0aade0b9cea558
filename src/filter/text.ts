import { z } from 'zod';
import { defineFilter, type FilterCallback } from './define.js';
import { onText } from './parts.js';

const written = z.strictObject({
  pattern: z.union([z.string(), z.instanceof(RegExp)]),
  flags: z.string().optional(),
  replacement: z.string(),
});

export const PregReplace = defineFilter({
  options: written.superRefine(({ pattern, flags }, context) => {
    try {
      new RegExp(pattern, flags);
    } catch (error) {
      context.addIssue({ code: 'custom', path: ['pattern'], message: (error as Error).message });
    }
  }),
  create({ pattern, flags, replacement }) {
    const expression = new RegExp(pattern, flags);
    return onText((text) => {
      // A sticky pattern would start where the last request's value ended.
      expression.lastIndex = 0;
      return text.replace(expression, replacement);
    });
  },
});

function affix(before: string, after: string): FilterCallback {
  return (value) =>
    typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? before + value + after : value;
}

export const StringPrefix = defineFilter({
  options: z.strictObject({ prefix: z.string() }),
  create: ({ prefix }) => affix(prefix, ''),
});

export const StringSuffix = defineFilter({
  options: z.strictObject({ suffix: z.string() }),
  create: ({ suffix }) => affix('', suffix),
});
