import * as z from 'zod';
import { readInstant, utcTime } from '../support/date.js';
import { compareNumbers, readNumber } from '../support/number.js';
import { week } from '../support/week.js';

/** A limit as a programmer writes it: a number, exact decimal text, an ISO string or a `Date`. */
export type Bound = number | string | Date;

/** Negative, zero or positive as the value lies below, on or above a bound. Nothing if it is of another kind. */
type Comparison = (value: unknown) => number | undefined;

const MONTH = /^\d{4}-\d\d$/;
const WEEK = /^\d{4}-W\d\d$/;
const TIME = /^\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?$/;

function readWeek(text: string): number | undefined {
  const monday = WEEK.test(text) ? week.read(text) : undefined;
  return monday && utcTime(monday);
}

/** A month, a week or a day stands for its first moment. */
function readCalendar(value: unknown): number | undefined {
  if (typeof value !== 'string') return readInstant(value);
  return readInstant(MONTH.test(value) ? `${value}-01` : value) ?? readWeek(value);
}

const readClock = (value: unknown): number | undefined =>
  typeof value === 'string' && TIME.test(value) ? readInstant(`1970-01-01T${value}`) : undefined;

export const isMoment = (value: unknown): value is string | Date =>
  (readCalendar(value) ?? readClock(value)) !== undefined;

export const isNumeric = (value: unknown): value is number | string => readNumber(value) !== undefined;

export function comparisonWith(bound: Bound): Comparison {
  if (isNumeric(bound)) return (value) => (isNumeric(value) ? compareNumbers(value, bound) : undefined);
  const read = readClock(bound) === undefined ? readCalendar : readClock;
  const limit = read(bound) as number;
  return (value) => {
    const moment = read(value);
    return moment === undefined ? undefined : moment - limit;
  };
}

/** Whether a comparison came out above a lower bound (`side` 1) or below an upper one (`side` -1). */
export function isInside(order: number | undefined, side: 1 | -1, inclusive: boolean): boolean {
  return order !== undefined && (order === 0 ? inclusive : order * side > 0);
}

export const boundOption = z.custom<Bound>(
  (value) => isNumeric(value) || isMoment(value),
  'Give a number, a Date, or an ISO date or time such as "2030-12-31"',
);

export const NO_ROOM = 'Nothing lies between "min" and "max". Give bounds of one kind, with "min" the lower';

export const leavesRoom = (min: Bound, max: Bound, inclusive: boolean): boolean =>
  isInside(comparisonWith(min)(max), 1, inclusive);

/** A bound as a message parameter. */
export const shown = (bound: Bound): number | string =>
  bound instanceof Date ? bound.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, '') : bound;

/** A bound as an HTML `min` or `max`, which cannot name a time zone. */
export function htmlBound(bound: Bound): number | string | undefined {
  if (typeof bound !== 'string') return typeof bound === 'number' ? bound : undefined;
  return /Z$|[+-]\d\d:\d\d$/.test(bound) ? undefined : bound.replace(/^\+/, '');
}

/** A bound as a JSON number, if none of it is lost. */
export function jsonBound(bound: Bound): number | undefined {
  return isNumeric(bound) && compareNumbers(Number(bound), bound) === 0 ? Number(bound) : undefined;
}
