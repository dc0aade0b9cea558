import { DefinitionError } from './mistake.js';
import { escapeRegExp } from './text.js';
import { asTyped } from './typed.js';

/** A reading of the calendar and clock, in no time zone. */
export interface DateParts {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

export const DAY = 86_400_000;

/** Shows a layout in a message. A day past the twelfth tells which number is the month. */
export const EXAMPLE: DateParts = { year: 2030, month: 3, day: 27, hour: 14, minute: 30, second: 0, millisecond: 0 };

/** The parts that text leaves out. */
export const EPOCH: DateParts = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, millisecond: 0 };

/** A layout such as `d/m/Y`, ready to read and write. */
export interface DateLayout {
  /** Nothing for another layout or for a date that does not exist. Parts it lacks are those of 1970-01-01. */
  read(text: string): DateParts | undefined;
  write(parts: DateParts): string;
}

const TOKENS: Readonly<Record<string, readonly [part: keyof DateParts, width: number]>> = {
  Y: ['year', 4],
  m: ['month', 2],
  n: ['month', 1],
  d: ['day', 2],
  j: ['day', 1],
  H: ['hour', 2],
  G: ['hour', 1],
  i: ['minute', 2],
  s: ['second', 2],
};

/** Milliseconds since 1970, taking the parts as UTC. */
export function utcTime({ year, month, day, hour, minute, second, millisecond }: DateParts): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  const midnight = year > 99 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
  return midnight + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}

export function utcParts(time: number): DateParts {
  const date = new Date(time);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  };
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** The parts, if the calendar has that day and the clock that time. */
export function ifReal(parts: DateParts): DateParts | undefined {
  const { year, month, day } = parts;
  const lastDay = month === 2 && isLeap(year) ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
  const isDay = year > 0 && day > 0 && day <= lastDay;
  return isDay && parts.hour < 24 && parts.minute < 60 && parts.second < 60 ? parts : undefined;
}

/**
 * Compiles a layout of the letters Y, m, n, d, j, H, G, i and s. `T` and anything after a backslash is literal.
 * A `lenient` layout also takes a day, month or hour without its leading zero, where separators leave no doubt.
 * It reads text that has been through `asTyped`.
 */
export function dateLayout(format: string, lenient = false): DateLayout {
  const pieces = (format.match(/\\.|./gsu) ?? []).map((piece) => {
    if (TOKENS[piece] === undefined && /^[a-zA-SU-Z]$/.test(piece)) {
      const letters = Object.keys(TOKENS).join(', ');
      throw new DefinitionError(`The date format "${format}" has the unknown letter "${piece}". Use ${letters}.`);
    }
    return TOKENS[piece] ?? piece.replace(/^\\/, '');
  });
  if (pieces.some((piece, index) => typeof piece === 'object' && piece === pieces[index + 1])) {
    throw new DefinitionError(
      `The date format "${format}" repeats a letter. One stands for a whole part, as in d.m.Y.`,
    );
  }
  const source = pieces.map((piece, index) => {
    if (typeof piece === 'string') return escapeRegExp(lenient ? asTyped(`0${piece}0`).slice(1, -1) : piece);
    const [part, width] = piece;
    const apart = typeof pieces[index - 1] !== 'object' && typeof pieces[index + 1] !== 'object';
    const loose = width === 1 || (lenient && apart && ['day', 'month', 'hour'].includes(part));
    return loose ? '(\\d{1,2})' : `(\\d{${width}})`;
  });
  const pattern = new RegExp(`^${source.join('')}$`);
  const order = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece[0]]));
  return {
    read(text) {
      const match = pattern.exec(text);
      if (!match) return undefined;
      const parts = { ...EPOCH };
      for (const [index, part] of order.entries()) parts[part] = Number(match[index + 1]);
      return ifReal(parts);
    },
    write: (parts) =>
      pieces
        .map((piece) => (typeof piece === 'string' ? piece : String(parts[piece[0]]).padStart(piece[1], '0')))
        .join(''),
  };
}

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?)?$/;
const ISO_LAYOUT = dateLayout('Y-m-dTH:i:s');

/** Milliseconds since 1970 of a `Date`, or of an ISO date with or without a time. No offset means UTC. */
export function readInstant(value: unknown): number | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.getTime();
  const match = typeof value === 'string' ? ISO.exec(value) : null;
  if (!match) return undefined;
  const [, date, time = '00:00', seconds = ':00', fraction = '', zone = 'Z'] = match;
  const local = `${date}T${time}${seconds}`;
  return ISO_LAYOUT.read(local) && readInstant(new Date(local + fraction + zone));
}
