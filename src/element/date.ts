import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { DAY, type DateParts, dateLayout, EXAMPLE, utcParts, utcTime } from '../support/date.js';
import { Refusal, refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { asTyped } from '../support/typed.js';
import { type Calendar, calendars, dayOf } from './calendar.js';
import { inParts } from './date-parts.js';
import { dateRange } from './date-range.js';
import { defineKind } from './kind.js';
import { formatText, type Stamp, stampOf } from './stored.js';
import { instantsIn, type Zone, zoneNamed } from './zone.js';

type Control = keyof typeof calendars;

interface DateOptions {
  readonly format?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly repeatedTime?: 'earlier' | 'later' | undefined;
}

const instantOf = (stamp: Stamp | undefined): number | undefined =>
  stamp?.hasDay && stamp.offset !== undefined ? utcTime(stamp.parts) - stamp.offset : undefined;

/** What a control shows of a stored value. An instant is in the field's zone, or else in its own, or else in UTC. */
function partsShown(stamp: Stamp, hasClock: boolean, zone: Zone | undefined): DateParts {
  const time = instantOf(stamp);
  if (time === undefined) return stamp.parts;
  if (zone) return utcParts(time + zone.offsetAt(time));
  if (stamp.isZoned) return stamp.parts;
  if (hasClock) return utcParts(time);
  const isMidnight = utcTime(stamp.parts) % DAY === 0;
  return isMidnight ? stamp.parts : dayOf(new Date(time));
}

function dateType(
  control: Control,
  { format, timeZone, repeatedTime }: DateOptions,
  attributes: Attributes,
): FieldType {
  const calendar: Calendar = calendars[control];
  const layout = format === undefined ? calendar : dateLayout(format, true);
  const readUsual = format === undefined ? calendar.readUsual : undefined;
  const range = dateRange(calendar, attributes, layout);
  const zone = timeZone === undefined ? undefined : zoneNamed(timeZone);
  const hasClock = control === 'time' || control === 'datetime-local';
  const unreadable = new Refusal({
    key: 'notDate',
    wording: hasClock ? undefined : 'notCalendarDate',
    params: { example: layout.write(EXAMPLE) },
  });

  function show(value: unknown): string {
    if (typeof value === 'string') {
      if (readUsual?.(value)) return value;
      const parts = calendar.read(value);
      if (parts) return layout.write(parts);
    }
    const stamp = stampOf(value);
    const fits = stamp && (stamp.hasDay || control === 'time');
    return fits ? layout.write(partsShown(stamp, hasClock, zone)) : formatText(value);
  }

  function inZone(zone: Zone, parts: DateParts, stored: unknown): Date | Refusal {
    const [earlier, later] = instantsIn(zone, parts);
    if (earlier === undefined) return refuse('timeSkipped', { timeZone });
    if (later === undefined || repeatedTime === 'earlier') return new Date(earlier);
    if (repeatedTime === 'later') return new Date(later);
    const time = instantOf(stampOf(stored));
    return time !== undefined && show(stored) === layout.write(parts)
      ? new Date(time)
      : refuse('timeRepeated', { timeZone });
  }

  function read(text: string, stored: unknown): unknown {
    const parts = layout.read(text) ?? calendar.read(text);
    if (parts) return range.check(parts) ?? (zone ? inZone(zone, parts, stored) : calendar.write(parts));
    const time = zone && instantOf(stampOf(text));
    if (!zone || time === undefined) return unreadable;
    return range.check(utcParts(time + zone.offsetAt(time))) ?? new Date(time);
  }

  const year = range.needsFullYear && control !== 'time' ? '^(?!0)' : '^(?!0000)';
  return {
    // A date input only ever sends ISO text, so another format needs a text box.
    control: format === undefined ? control : 'text',
    takes: 'text',
    convert(value, field) {
      if (typeof value !== 'string') return read(show(value), field.bound);
      const parts = readUsual?.(value);
      if (!parts) return read(asTyped(value), field.bound);
      return range.check(parts) ?? (zone ? inZone(zone, parts, field.bound) : value);
    },
    format: show,
    constrains: control === 'date' && format === undefined ? ['min', 'max'] : [],
    jsonType: 'string',
    jsonSchema:
      control === 'date'
        ? { format: 'date', pattern: year }
        : { pattern: `${year}${calendar.pattern}${timeZone ? '((\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d))?' : ''}$` },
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
    return Boolean(zoneNamed(zone));
  } catch {
    return false;
  }
}, 'expected an IANA time zone, such as "Europe/Paris"');

export const dateKinds = {
  date: defineKind({ format, parts: z.boolean().optional() }, (options, attributes) => {
    const type = dateType('date', options, attributes);
    if (options.parts && options.format) throw new DefinitionError('A date in parts has no "format". Remove one.');
    return options.parts ? inParts(type) : type;
  }),
  month: defineKind({ format }, (options, attributes) => dateType('month', options, attributes)),
  week: defineKind({}, (_, attributes) => dateType('week', {}, attributes)),
  time: defineKind({ format }, (options, attributes) => dateType('time', options, attributes)),
  'datetime-local': defineKind(
    { format, timeZone: timeZone.optional(), repeatedTime: z.enum(['earlier', 'later']).optional() },
    (options, attributes) => dateType('datetime-local', options, attributes),
  ),
};
