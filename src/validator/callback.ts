import * as z from 'zod';
import { functionOption } from '../filter/options.js';
import { type Issue, issue } from '../support/issue.js';
import { isAsyncFunction, isPromise } from '../support/values.js';
import { defineValidator, type PathMessage, type ValidatorCallback, type Verdict } from './define.js';
import { fieldName } from './parts.js';

const text = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

function failure(answer: unknown): Issue {
  if (typeof answer !== 'object' || answer === null) return { ...issue('callbackValue'), message: text(answer) };
  const { path, message } = answer as Partial<PathMessage>;
  return { ...issue('callbackValue'), path: text(path), message: text(message) };
}

/** Anything unforeseen, such as the null of a failed look-up, fails: a slip must not let a value in. */
function verdictOf(answer: unknown): Verdict {
  if (answer === true || answer === undefined) return undefined;
  if (!Array.isArray(answer)) return failure(answer);
  return answer.length > 0 ? answer.map(failure) : undefined;
}

export const Callback = defineValidator({
  options: z.strictObject({ callback: functionOption<ValidatorCallback>(), fields: z.array(fieldName).default([]) }),
  messages: ['callbackValue'],
  async: ({ callback }) => isAsyncFunction(callback),
  fields: ({ fields }) => fields,
  create:
    ({ callback }) =>
    (value, scope) => {
      const answer = callback(value, scope);
      return isPromise(answer) ? Promise.resolve(answer).then(verdictOf) : verdictOf(answer);
    },
});
