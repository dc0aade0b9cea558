import * as z from 'zod';
import { issue } from '../support/issue.js';
import { isOnStep } from '../support/number.js';
import type { JsonSchema } from '../support/rule.js';
import {
  type Bound,
  boundOption,
  comparisonWith,
  htmlBound,
  isInside,
  isNumeric,
  jsonBound,
  leavesRoom,
  NO_ROOM,
  shown,
} from './bound.js';
import { type Check, defineValidator, type JsonType } from './define.js';
import { flag } from './parts.js';

interface Range {
  readonly min?: Bound;
  readonly max?: Bound;
  readonly inclusive: boolean;
}

// These rules also read numeric text, which no keyword can compare, so only a number field has a schema.
function rangeSchema({ min, max, inclusive }: Range, type: JsonType): JsonSchema | undefined {
  const sides = [
    [inclusive ? 'minimum' : 'exclusiveMinimum', min],
    [inclusive ? 'maximum' : 'exclusiveMaximum', max],
  ] as const;
  const keywords = sides.flatMap(([keyword, bound]) => (bound === undefined ? [] : [[keyword, jsonBound(bound)]]));
  return type === 'number' && keywords.every(([, limit]) => limit !== undefined)
    ? Object.fromEntries(keywords)
    : undefined;
}

function oneSided(bound: Bound, side: 1 | -1, inclusive: boolean, key: string): Check {
  const compare = comparisonWith(bound);
  const outside = issue(inclusive ? `${key}Inclusive` : key, { [side === 1 ? 'min' : 'max']: shown(bound) });
  return (value) => (isInside(compare(value), side, inclusive) ? undefined : outside);
}

export const Between = defineValidator<Required<Range>>({
  options: z
    .strictObject({ min: boundOption, max: boundOption, inclusive: flag(true) })
    .refine(({ min, max, inclusive }) => leavesRoom(min, max, inclusive), NO_ROOM),
  messages: ['notBetween', 'notBetweenStrict', 'valueNotNumeric'],
  constraints: ({ min, max }) => ({ min: htmlBound(min), max: htmlBound(max) }),
  jsonSchema: rangeSchema,
  create({ min, max, inclusive }) {
    const [toMin, toMax] = [comparisonWith(min), comparisonWith(max)];
    const outside = issue(inclusive ? 'notBetween' : 'notBetweenStrict', { min: shown(min), max: shown(max) });
    const unreadable = isNumeric(min) ? issue('valueNotNumeric') : outside;
    return (value) => {
      const order = toMin(value);
      if (order === undefined) return unreadable;
      if (!isInside(order, 1, inclusive) || !isInside(toMax(value), -1, inclusive)) return outside;
    };
  },
});

export const GreaterThan = defineValidator({
  options: z.strictObject({ min: boundOption, inclusive: flag(false) }),
  messages: ['notGreaterThan', 'notGreaterThanInclusive'],
  constraints: ({ min }) => ({ min: htmlBound(min) }),
  jsonSchema: rangeSchema,
  create: ({ min, inclusive }) => oneSided(min, 1, inclusive, 'notGreaterThan'),
});

export const LessThan = defineValidator({
  options: z.strictObject({ max: boundOption, inclusive: flag(false) }),
  messages: ['notLessThan', 'notLessThanInclusive'],
  constraints: ({ max }) => ({ max: htmlBound(max) }),
  jsonSchema: rangeSchema,
  create: ({ max, inclusive }) => oneSided(max, -1, inclusive, 'notLessThan'),
});

const numeric = z.custom<number | string>(isNumeric, 'Give a number');

export const Step = defineValidator({
  options: z.strictObject({
    step: numeric.refine((step) => Number(step) > 0, 'Give a number above 0').default(1),
    baseValue: numeric.default(0),
  }),
  messages: ['stepInvalid', 'typeInvalid'],
  constraints: ({ step, baseValue }) => (isOnStep(baseValue, step, 0) ? { step } : undefined),
  // Schema validators divide in floating point, which gets fractional steps wrong.
  jsonSchema: ({ step, baseValue }, type) =>
    type === 'number' && Number.isSafeInteger(jsonBound(step)) && isOnStep(baseValue, step, 0)
      ? { multipleOf: Number(step) }
      : undefined,
  create:
    ({ step, baseValue }) =>
    (value) => {
      if (!isNumeric(value)) return issue('typeInvalid');
      if (!isOnStep(value, step, baseValue)) return issue('stepInvalid', { step, base: baseValue });
    },
});
