import { withLineFeeds } from '../input-filter/run/convert.js';
import { type DateParts, EPOCH, ifReal, utcParts } from '../support/date.js';
import { plainDecimal } from '../support/number.js';
import { type Data, isPlainObject } from '../support/values.js';

/** The instant of a `Date`, or of an object from Luxon, Day.js, Moment or Firestore. */
function dateIn(value: object): Date | undefined {
  if (value instanceof Date) return value;
  const { toJSDate, toDate = toJSDate } = value as Data;
  const date: unknown = typeof toDate === 'function' ? toDate.call(value) : undefined;
  return date instanceof Date ? date : undefined;
}

// Numbers and decimal classes all sign their exponents. An identifier in hexadecimal may be digits around an "e".
const SCIENTIFIC = /^-?\d(?:\.\d+)?e[+-]\d{1,3}$/i;

const withoutExponent = (text: string): string =>
  SCIENTIFIC.test(text) ? plainDecimal(text).replace(/^(-?)0+(?=\d)/, '$1') : text;

const hasNoExponent = (number: number): boolean =>
  number === 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e21);

/** Any bound value as text. A related entity shows its identifier. */
export function formatText(value: unknown): string {
  if (typeof value === 'string') return withLineFeeds(value);
  if (typeof value === 'number' && hasNoExponent(value)) return String(value);
  if (typeof value !== 'object' || value === null) return withoutExponent(String(value ?? ''));
  if (Array.isArray(value)) return value.map(formatText).join(', ');
  const date = dateIn(value);
  if (date) return Number.isNaN(date.getTime()) ? '' : date.toISOString();
  if (!isPlainObject(value) && value.toString !== Object.prototype.toString) return withoutExponent(String(value));
  return 'id' in value ? formatText(value.id) : JSON.stringify(value);
}

/** What a stored date or time says. */
export interface Stamp {
  /** The calendar and clock as they were written. A bare time has the day of `EPOCH`. */
  readonly parts: DateParts;
  readonly hasDay: boolean;
  /** How far that clock is ahead of UTC, in milliseconds, if the value says. */
  readonly offset: number | undefined;
  /** Whether it has a time zone of its own. A mere offset may be only that of a database session. */
  readonly isZoned: boolean;
}

const DAY = String.raw`(\d{4})-(\d\d)(?:-(\d\d))?`;
const CLOCK = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,12}))?)?`;
const OFFSET = String.raw`Z|UTC|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d){0,2}`;
/** ISO 8601 as databases and Temporal write it, the latter with a zone and a calendar in brackets. */
const STAMP = new RegExp(String.raw`^(?:${DAY})?(?:(?:^|[T ])${CLOCK} ?(${OFFSET})?)?(\[[^\]=]+\])?(?:\[u-ca=.+\])?$`);

/** Reads `Z`, `+02`, `-0330` or `+00:53:28` to milliseconds. */
export function readOffset(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  return (text.includes('-') ? -1000 : 1000) * ((hours * 60 + minutes) * 60 + seconds);
}

function stampOfText(text: string): Stamp | undefined {
  const [, year, month, day, hour, minute, second, fraction = '', offset, zone] = STAMP.exec(text) ?? [];
  if (year === undefined && hour === undefined) return undefined;
  const parts = ifReal({
    year: Number(year ?? EPOCH.year),
    month: Number(month ?? 1),
    day: Number(day ?? 1),
    hour: Number(hour ?? 0),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
    // Cut and not rounded, or the last moment of a day would show as the next day.
    millisecond: Number(fraction.slice(0, 3).padEnd(3, '0')),
  });
  if (!parts) return undefined;
  const ahead = offset === undefined ? undefined : readOffset(offset);
  return { parts, hasDay: year !== undefined, offset: ahead, isZoned: zone !== undefined };
}

function stampOfDate(date: Date, owner: object): Stamp | undefined {
  if (Number.isNaN(date.getTime())) return undefined;
  // Day.js and Moment have the method, and Luxon the property. Both are in minutes.
  const { utcOffset, offset: property } = owner as Data;
  const minutes: unknown = typeof utcOffset === 'function' ? utcOffset.call(owner) : property;
  const offset = typeof minutes === 'number' ? Math.round(minutes * 60_000) : undefined;
  const parts = utcParts(date.getTime() + (offset ?? 0));
  return { parts, hasDay: true, offset: offset ?? 0, isZoned: offset !== undefined };
}

/** Reads a date or time as a database driver or a date library gives it. */
export function stampOf(value: unknown): Stamp | undefined {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? stampOfText(value) : undefined;
  const date = dateIn(value);
  return date ? stampOfDate(date, value) : stampOfText(formatText(value));
}
