import type { FieldType } from '../input-filter/plan/nodes.js';
import type { Attributes } from '../input-filter/plan/spec.js';
import { refuse } from '../support/issue.js';
import { compareNumbers, plainDecimal, readNumber } from '../support/number.js';
import { asTyped } from '../support/typed.js';
import type { ValidatorSpec } from '../validator/define.js';
import { affixOptions, checkOrder, defineKind, numberAttribute } from './kind.js';
import { formatText } from './stored.js';

export function rangeChecks(attributes: Attributes): ValidatorSpec[] {
  const [min, max, step] = ['min', 'max', 'step'].map((name) => numberAttribute(attributes, name));
  checkOrder(min, max);
  const checks: ValidatorSpec[] = [];
  if (min !== undefined) checks.push({ name: 'GreaterThan', options: { min, inclusive: true } });
  if (max !== undefined) checks.push({ name: 'LessThan', options: { max, inclusive: true } });
  if (step !== undefined) checks.push({ name: 'Step', options: { step, baseValue: min ?? 0 } });
  return checks;
}

const NOT_NUMBER = refuse('notNumber', { example: '12.5' });
export const TOO_LONG = refuse('numberTooLong');

function toNumber(value: unknown): unknown {
  const number = readNumber(value) ?? (typeof value === 'string' ? readNumber(asTyped(value)) : undefined);
  if (number === undefined) return NOT_NUMBER;
  // Adding zero turns -0 into 0.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? TOO_LONG : number + 0;
}

/** One spelling for `7`, `'7.0'` and `7n`, with every digit of a value that a `number` would round. */
function formatNumber(value: unknown): string {
  const text = formatText(value);
  const number = typeof value === 'number' ? undefined : readNumber(text);
  if (number === undefined) return text;
  return compareNumbers(number, text) === 0 ? formatText(number) : plainDecimal(text);
}

function numberType(control: string, own: Attributes, attributes: Attributes): FieldType {
  return {
    control,
    takes: 'text',
    takesNumbers: true,
    convert: toNumber,
    format: formatNumber,
    attributes: own,
    checks: rangeChecks({ ...own, ...attributes }),
    constrains: control === 'number' ? ['min', 'max', 'step'] : [],
    jsonType: 'number',
  };
}

/** The value that a browser gives a slider that has none. */
function midpoint(attributes: Attributes): string {
  const [min = 0, max = 100, step] = ['min', 'max', 'step'].map((name) => numberAttribute(attributes, name));
  const half = (max - min) / 2;
  return String(Number((min + (step === undefined ? half : Math.round(half / step) * step)).toPrecision(15)));
}

const SLIDER = { min: 0, max: 100, step: 1 };

export const numberKinds = {
  number: defineKind(affixOptions, (_, attributes) => numberType('number', {}, attributes)),
  range: defineKind({}, (_, attributes) => ({
    ...numberType('range', SLIDER, attributes),
    resting: midpoint({ ...SLIDER, ...attributes }),
  })),
};
