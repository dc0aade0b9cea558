import * as z from 'zod';
import { DefinitionError } from '../support/mistake.js';
import { isAsyncFunction } from '../support/values.js';
import { defineFilter, type FilterCallback } from './define.js';
import { functionOption } from './options.js';

const NOT_ASYNC = 'A filter cannot be async. Do the waiting in a validator.';

export const Callback = defineFilter({
  options: z.strictObject({
    callback: functionOption<FilterCallback>().refine((value) => !isAsyncFunction(value), NOT_ASYNC),
  }),
  keeps: () => [],
  create:
    ({ callback }) =>
    (value, scope) => {
      const result = callback(value, scope);
      if (!(result instanceof Promise)) return result;
      result.catch(() => {});
      throw new DefinitionError(`The filter ${callback.name || 'function'} returned a promise. ${NOT_ASYNC}`);
    },
});
