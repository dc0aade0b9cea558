import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { type DateParts, dateLayout, EXAMPLE, readInstant, utcParts } from '../support/date.js';
import { Refusal, refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { isOnStep } from '../support/number.js';
import { asTyped } from '../support/text.js';
import { type Calendar, calendars, dayOf, instantsIn, zoneOffset } from './calendar.js';
import { checkOrder, defineKind, numberAttribute } from './kind.js';
import { formatText } from './text.js';

type Control = keyof typeof calendars;

const HAS_OFFSET = /T.*(?:Z|[+-]\d\d:\d\d)$/;

function bound(calendar: Calendar, attributes: Attributes, name: string): DateParts | undefined {
  if (!isSet(attributes[name])) return undefined;
  const parts = calendar.read(String(attributes[name]));
  if (parts) return parts;
  throw new DefinitionError(
    `The attribute "${name}" must be written like "${calendar.write(EXAMPLE)}", not "${attributes[name]}".`,
  );
}

function rangeCheck(calendar: Calendar, attributes: Attributes, show: (parts: DateParts) => string) {
  const [first, last] = [bound(calendar, attributes, 'min'), bound(calendar, attributes, 'max')];
  const [min, max] = [first && calendar.count(first), last && calendar.count(last)];
  const step = numberAttribute(attributes, 'step');
  checkOrder(min, max);
  return (parts: DateParts): Refusal | undefined => {
    const count = calendar.count(parts);
    if (first && count < (min as number)) return refuse('dateTooEarly', { min: show(first) });
    if (last && count > (max as number)) return refuse('dateTooLate', { max: show(last) });
    return step === undefined || isOnStep(count, step, min ?? 0) ? undefined : refuse('dateOffStep');
  };
}

interface DateOptions {
  readonly format?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly repeatedTime?: 'earlier' | 'later' | undefined;
}

function dateType(
  control: Control,
  { format, timeZone, repeatedTime }: DateOptions,
  attributes: Attributes,
): FieldType {
  const calendar: Calendar = calendars[control];
  const layout = format === undefined ? calendar : dateLayout(format, true);
  const outOfRange = rangeCheck(calendar, attributes, layout.write);
  const hasClock = control === 'time' || control === 'datetime-local';
  const wording = hasClock ? undefined : 'notCalendarDate';

  const partsAt = (time: number): DateParts =>
    hasClock ? utcParts(time + (timeZone ? zoneOffset(timeZone, time) : 0)) : dayOf(new Date(time));

  function show(value: unknown): string {
    const parts = typeof value === 'string' ? calendar.read(value) : undefined;
    if (parts) return layout.write(parts);
    const time = readInstant(value);
    return time === undefined ? formatText(value) : layout.write(partsAt(time));
  }

  function inZone(zone: string, parts: DateParts, stored: unknown): Date | Refusal {
    const [earlier, later] = instantsIn(zone, parts);
    if (earlier === undefined) return refuse('timeSkipped', { timeZone: zone });
    if (later === undefined || repeatedTime === 'earlier') return new Date(earlier);
    if (repeatedTime === 'later') return new Date(later);
    const time = readInstant(stored);
    return time !== undefined && show(stored) === layout.write(parts)
      ? new Date(time)
      : refuse('timeRepeated', { timeZone: zone });
  }

  return {
    // A date input only ever sends ISO text, so another format needs a text box.
    control: format === undefined ? control : 'text',
    takes: 'text',
    convert(value, field) {
      const text = typeof value === 'string' ? asTyped(value) : show(value);
      const exact = timeZone && HAS_OFFSET.test(text) ? readInstant(text) : undefined;
      if (exact !== undefined) return outOfRange(partsAt(exact)) ?? new Date(exact);
      const parts = layout.read(text) ?? calendar.read(text);
      if (!parts) return new Refusal({ key: 'notDate', wording, params: { example: layout.write(EXAMPLE) } });
      return outOfRange(parts) ?? (timeZone ? inZone(timeZone, parts, field.bound) : calendar.write(parts));
    },
    format: show,
    constrains: control === 'date' && format === undefined ? ['min', 'max'] : [],
    jsonType: 'string',
    jsonSchema:
      control === 'date'
        ? { format: 'date', pattern: '^(?!0000)' }
        : { pattern: `^(?!0000)${calendar.pattern}${timeZone ? '((\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d))?' : ''}$` },
    unexpressed: [
      ...['min', 'max', 'step'].filter((name) => isSet(attributes[name])),
      // A pattern cannot tell which days and weeks a year has.
      ...(control === 'week' || control === 'datetime-local' ? ['calendar'] : []),
      ...(timeZone ? ['timeZone'] : []),
      ...(format ? ['format'] : []),
    ],
  };
}

const format = z.string().optional();

const timeZone = z.string().refine((zone) => {
  try {
    return Number.isFinite(zoneOffset(zone, 0));
  } catch {
    return false;
  }
}, 'expected an IANA time zone, such as "Europe/Paris"');

export const dateKinds = {
  date: defineKind({ format }, (options, attributes) => dateType('date', options, attributes)),
  month: defineKind({ format }, (options, attributes) => dateType('month', options, attributes)),
  week: defineKind({}, (_, attributes) => dateType('week', {}, attributes)),
  time: defineKind({ format }, (options, attributes) => dateType('time', options, attributes)),
  'datetime-local': defineKind(
    { format, timeZone: timeZone.optional(), repeatedTime: z.enum(['earlier', 'later']).optional() },
    (options, attributes) => dateType('datetime-local', options, attributes),
  ),
};
