import * as z from 'zod';
import { issue } from '../support/issue.js';
import { quickSibling } from '../support/rule.js';
import { isEmpty, sameData } from '../support/values.js';
import { defineValidator } from './define.js';
import { flag } from './parts.js';

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()], 'Give a string, number, boolean or null');

const inArrayOptions = z.strictObject({ haystack: z.array(scalar), strict: flag(false) });

/** A loose list holds each number in both its forms, so that a look-up converts nothing. */
function accepted({ haystack, strict }: z.output<typeof inArrayOptions>): Set<unknown> {
  const values = new Set<unknown>(haystack);
  for (const item of strict ? [] : haystack) {
    if (typeof item === 'number') values.add(String(item));
    else if (Number.isFinite(Number(item)) && String(Number(item)) === item) values.add(Number(item));
  }
  return values;
}

export const InArray = defineValidator({
  options: inArrayOptions,
  messages: ['notInArray'],
  jsonSchema(options, type) {
    const values = [...accepted(options)].filter((item) => type === undefined || typeof item === type);
    return values.length > 0 ? { enum: values } : { not: {} };
  },
  create(options) {
    const values = accepted(options);
    return (value) => (values.has(value) ? undefined : issue('notInArray'));
  },
});

const isSame = (a: unknown, b: unknown): boolean => sameData(a, b) || (isEmpty(a) && isEmpty(b));

export const Identical = defineValidator({
  options: z
    .strictObject({ token: scalar, literal: flag(false) })
    .refine(
      ({ token, literal }) => literal || (typeof token === 'string' && token !== ''),
      'The option "token" names a sibling field. To compare with the token itself, add literal: true',
    ),
  messages: ['notSame'],
  runsOnEmpty: true,
  fields: ({ token, literal }) => (literal ? [] : [String(token)]),
  jsonSchema: ({ token, literal }) => (literal && !isEmpty(token) ? { const: token } : undefined),
  create({ token, literal }) {
    const other = String(token);
    const differs = issue('notSame', { other });
    if (literal) return (value) => (isSame(value, token) ? undefined : differs);
    return (value, scope) => {
      const known = quickSibling(scope, other);
      if (known === undefined && !Object.hasOwn(scope.data, other)) return differs;
      return isSame(value, known === undefined ? scope.data[other] : known) ? undefined : differs;
    };
  },
});
