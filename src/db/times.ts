import { readOffset } from '../element/stored.js';
import { type DateParts, ifReal, utcParts, utcTime } from '../support/date.js';

/** As PostgreSQL, SQLite and `Date` write it: a year may have a sign, five digits or an era, and an offset seconds. */
const STAMP =
  /^([+-]?\d{4,6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(Z|[+-]\d\d(?::?\d\d){0,2})?)?( BC)?$/;

/** The first and last `Date` stand for these. */
const ENDLESS = new Map([
  ['infinity', 8.64e15],
  ['-infinity', -8.64e15],
]);

const FINER = /(?<=:\d\d\.\d{3})\d+/;

export const isStamp = (text: string): boolean => STAMP.test(text) || ENDLESS.has(text);

/** Without the digits past a millisecond, which no control holds. */
export const toMillisecond = (text: string): string => text.replace(FINER, '');

/** Text with no offset, such as SQLite's CURRENT_TIMESTAMP, is in UTC. */
function timeOf(text: string): number | undefined {
  const [, written, month, day, hour = 0, minute = 0, second = 0, fraction = '', offset = '', era] =
    STAMP.exec(text) ?? [];
  if (written === undefined) return ENDLESS.get(text);
  const year = era ? 1 - Number(written) : Number(written);
  const parts = ifReal({
    // The calendar repeats every 400 years, and this check knows no year before the first.
    year: 2000 + (year % 400),
    month: Number(month),
    day: Number(day),
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    millisecond: Number(fraction.slice(0, 3).padEnd(3, '0')),
  });
  const time = parts && utcTime({ ...parts, year }) - readOffset(offset);
  return Number.isNaN(time) ? undefined : time;
}

// A Date holds neither microseconds nor whether it was a day, a wall-clock time or an instant.
const origins = new WeakMap<Date, { readonly time: number; readonly text: string }>();

export function noteOrigin(date: Date, text: string): Date {
  origins.set(date, { time: date.getTime(), text });
  return date;
}

/** The stored text that a `Date` was read from, unless it has been set to another time since. */
export function originOf(date: Date): string | undefined {
  const origin = origins.get(date);
  return origin?.time === date.getTime() ? origin.text : undefined;
}

export function readInstant(text: string): Date | undefined {
  const time = timeOf(text);
  return time === undefined ? undefined : noteOrigin(new Date(time), text);
}

/** As `toISOString` without its zone, but with the years before 1 and after 9999 as PostgreSQL takes them. */
export function wallText(parts: DateParts, end = ''): string {
  const { year } = parts;
  const rest = new Date(utcTime(parts)).toISOString().slice(-20, -1);
  return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${rest}${end}${year > 0 ? '' : ' BC'}`;
}

/** In UTC, with any digits past the millisecond that it was read with. */
export function instantText(date: Date, finer: string = FINER.exec(originOf(date) ?? '')?.[0] ?? ''): string {
  const time = date.getTime();
  if (Number.isNaN(time)) return String(date);
  const [endless] = [...ENDLESS].find(([, end]) => end === time) ?? [];
  return endless ?? wallText(utcParts(time), `${finer}Z`);
}

/** The day or wall-clock time that a driver made a `Date` of, if it did. */
export function wallOrigin(date: Date): string | undefined {
  const text = originOf(date) ?? '';
  const match = STAMP.exec(text);
  return match && match[8] === undefined ? text : undefined;
}

/** By this machine's clock. `getTimezoneOffset` would drop an old offset's seconds. */
export const localParts = (date: Date): DateParts => ({
  year: date.getFullYear(),
  month: date.getMonth() + 1,
  day: date.getDate(),
  hour: date.getHours(),
  minute: date.getMinutes(),
  second: date.getSeconds(),
  millisecond: date.getMilliseconds(),
});

/** `pg` makes a day its first moment on this machine, and postgres.js its first in UTC. */
export function dayParts(date: Date): DateParts {
  const isLocalStart = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  return isLocalStart ? localParts(date) : utcParts(date.getTime());
}

const CLOCK = /^(?:(.+)[T ])?(\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?Z?$/;

/** The ways in which SQLite's functions and other programs write one time. */
export function spellingsOf(text: string): string[] {
  const [, day, minute, second = '00', digits = ''] = CLOCK.exec(text) ?? [];
  if (minute === undefined) return [text];
  const fraction = digits.replace(/(?<!0)0+$/, '');
  const fractions = Array.from({ length: 7 }, (_, length) => fraction.padEnd(length, '0'));
  const clocks = fractions.map((each) => `${minute}:${second}${each && `.${each}`}`);
  if (second === '00' && fraction === '') clocks.push(minute);
  const stamps = day === undefined ? clocks : clocks.flatMap((clock) => [`${day}T${clock}`, `${day} ${clock}`]);
  return [text, ...stamps.flatMap((stamp) => [stamp, `${stamp}Z`, `${stamp}+00:00`])];
}
