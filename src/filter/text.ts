import * as z from 'zod';
import { defineFilter, type FilterCallback } from './define.js';
import { checkPattern, compilePattern, patternShape } from './options.js';
import { onText } from './parts.js';

export const PregReplace = defineFilter({
  options: z.strictObject({ ...patternShape, replacement: z.string() }).superRefine(checkPattern),
  create(options) {
    const expression = compilePattern(options);
    return onText((text) => {
      // A sticky pattern would start where the last request's value ended.
      expression.lastIndex = 0;
      return text.replace(expression, options.replacement);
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
