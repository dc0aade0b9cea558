import { z } from 'zod';
import { isAsyncFunction } from '../support/values.js';
import { defineFilter, type FilterCallback } from './define.js';

export const Callback = defineFilter({
  options: z.strictObject({
    callback: z
      .custom<FilterCallback>((value) => typeof value === 'function', 'Give a function')
      .refine((value) => !isAsyncFunction(value), 'A filter cannot be async. Do the waiting in a validator'),
  }),
  keeps: () => [],
  create: ({ callback }) => callback,
});
