import * as z from 'zod';
import { functionOption } from '../filter/options.js';
import { dateLayout, EXAMPLE, readInstant } from '../support/date.js';
import { type Issue, issue } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import type { Scope } from '../support/rule.js';
import { memoize, own } from '../support/values.js';
import { comparisonWith, htmlBound, isInside, isMoment, leavesRoom, NO_ROOM, shown } from './bound.js';
import { defineValidator } from './define.js';
import { fieldName, flag, schemaFor, textCheck } from './parts.js';

const layoutOption = z
  .string()
  .min(1)
  .superRefine((format, context) => {
    try {
      dateLayout(format);
    } catch (error) {
      context.addIssue((error as DefinitionError).message);
    }
  });

export const DateRule = defineValidator({
  options: z.strictObject({ format: layoutOption.default('Y-m-d') }),
  messages: ['dateInvalid', 'dateInvalidDate'],
  jsonSchema: ({ format }, type) =>
    format === 'Y-m-d' ? schemaFor('string', type, { format: 'date', pattern: '^(?!0000)' }) : undefined,
  create({ format }) {
    const layout = dateLayout(format);
    const unreadable = issue('dateInvalidDate', { example: layout.write(EXAMPLE) });
    return (value) => {
      if (typeof value === 'string') return layout.read(value) ? undefined : unreadable;
      if (readInstant(value) === undefined) return issue('dateInvalid');
    };
  },
});

type Moment = string | Date;

const limitOption = z
  .union(
    [z.custom<Moment>(isMoment), z.strictObject({ field: fieldName }), functionOption<(scope: Scope) => Moment>()],
    'Give an ISO date or time, a Date, { field: "name" } or a function',
  )
  .optional();

type Limit = z.output<typeof limitOption>;
type LimitCheck = (value: unknown, scope: Scope) => Issue | undefined;

const siblingOf = (limit: Limit): string[] => (typeof limit === 'object' && 'field' in limit ? [limit.field] : []);

function limitCheck(limit: Limit, side: 1 | -1, inclusive: boolean): LimitCheck {
  if (limit === undefined) return () => undefined;
  const key = `${side === 1 ? 'dateNotAfter' : 'dateNotBefore'}${inclusive ? 'Inclusive' : ''}`;
  const against = (moment: Moment, other: unknown = shown(moment)): LimitCheck => {
    const compare = comparisonWith(moment);
    return (value) => (isInside(compare(value), side, inclusive) ? undefined : issue(key, { other }));
  };
  if (isMoment(limit)) return against(limit);
  if (typeof limit === 'function') {
    return (value, scope) => {
      const moment = limit(scope);
      if (isMoment(moment)) return against(moment)(value, scope);
      throw new DefinitionError('DateComparison: a function for "min" or "max" must return a Date or an ISO string.');
    };
  }
  return (value, scope) => {
    // A sibling that holds no date has its own rules to say so.
    const moment = own(scope.data, limit.field);
    return isMoment(moment) ? against(moment, limit.field)(value, scope) : undefined;
  };
}

export const DateComparison = defineValidator({
  options: z
    .strictObject({ min: limitOption, max: limitOption, inclusive: flag(true) })
    .refine(({ min, max }) => min !== undefined || max !== undefined, 'Give "min", "max" or both')
    .refine(({ min, max, inclusive }) => !isMoment(min) || !isMoment(max) || leavesRoom(min, max, inclusive), NO_ROOM),
  messages: ['dateInvalid', 'dateNotAfter', 'dateNotAfterInclusive', 'dateNotBefore', 'dateNotBeforeInclusive'],
  fields: ({ min, max }) => [...siblingOf(min), ...siblingOf(max)],
  constraints: ({ min, max }) => ({
    min: isMoment(min) ? htmlBound(min) : undefined,
    max: isMoment(max) ? htmlBound(max) : undefined,
  }),
  create({ min, max, inclusive }) {
    const [early, late] = [limitCheck(min, 1, inclusive), limitCheck(max, -1, inclusive)];
    return (value, scope) => (isMoment(value) ? (early(value, scope) ?? late(value, scope)) : issue('dateInvalid'));
  },
});

const ZONE_NAME = /^[A-Z][\w+-]{1,20}(?:\/[A-Z][\w+-]{0,30}){0,2}$/;
// Intl also knows ids that IANA does not, and reads "BST" as Bangladesh.
const ICU_ONLY = /^(?:SystemV\/|(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)\w{3}$)/i;

const isZone = memoize((name) => {
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions();
    return timeZone === name || timeZone.toLowerCase() !== name.toLowerCase();
  } catch {
    return false;
  }
}, 1000);

export const Timezone = defineValidator({
  messages: ['invalidTimezone'],
  create: () => textCheck('invalidTimezone', (name) => ZONE_NAME.test(name) && !ICU_ONLY.test(name) && isZone(name)),
});
