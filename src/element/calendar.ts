import { DAY, type DateLayout, type DateParts, dateLayout, ifReal, utcParts, utcTime } from '../support/date.js';
import { week, weekCount } from '../support/week.js';

/** One of HTML's date and time types. */
export interface Calendar extends DateLayout {
  /** A short way for the usual text, which is exactly as `write` would give it. It never decides a refusal. */
  readUsual?(text: string): DateParts | undefined;
  /** The value counted in the unit of the `step` attribute, from where steps start by default. */
  count(parts: DateParts): number;
  readonly pattern: string;
}

const twoDigits = (text: string, at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 11 * 48;

/** Reads text of a fixed shape: a day at its start, a clock at `clockAt`, or both. */
function usual(shape: RegExp, clockAt?: number): (text: string) => DateParts | undefined {
  const hasDay = clockAt !== 0;
  const clock = (text: string, at: number): number =>
    clockAt !== undefined && clockAt + at < text.length ? twoDigits(text, clockAt + at) : 0;
  return (text) =>
    shape.test(text)
      ? ifReal({
          year: hasDay ? twoDigits(text, 0) * 100 + twoDigits(text, 2) : 1970,
          month: hasDay ? twoDigits(text, 5) : 1,
          day: hasDay && text.length > 7 ? twoDigits(text, 8) : 1,
          hour: clock(text, 0),
          minute: clock(text, 3),
          second: clock(text, 6),
          millisecond: 0,
        })
      : undefined;
}

/** To the millisecond, as a control holds it. */
const FRACTION = /\.(\d{1,3})0{0,6}$/;

/** Seconds and their fraction are optional on input, and written only when there are some. */
function withSeconds(format: string): DateLayout {
  const short = dateLayout(format, true);
  const long = dateLayout(`${format}:s`, true);
  return {
    read(text) {
      const [whole = '', fraction = ''] = text.replace(' ', 'T').split(FRACTION);
      const millisecond = Number(fraction.padEnd(3, '0'));
      const parts = long.read(whole) ?? (millisecond === 0 ? short.read(whole) : undefined);
      return parts && { ...parts, millisecond };
    },
    write(parts) {
      if (parts.millisecond > 0) return `${long.write(parts)}.${String(parts.millisecond).padStart(3, '0')}`;
      return (parts.second === 0 ? short : long).write(parts);
    },
  };
}

const CLOCK = '([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,3})?)?';
const MONTH = '\\d{4}-(0[1-9]|1[0-2])';
const seconds = (parts: DateParts): number => utcTime(parts) / 1000;

export const calendars = {
  date: {
    ...dateLayout('Y-m-d', true),
    readUsual: usual(/^\d{4}-\d\d-\d\d$/),
    count: (parts) => utcTime(parts) / DAY,
    pattern: `${MONTH}-\\d\\d`,
  },
  month: {
    ...dateLayout('Y-m', true),
    readUsual: usual(/^\d{4}-\d\d$/),
    count: ({ year, month }) => (year - 1970) * 12 + month - 1,
    pattern: MONTH,
  },
  week: { ...week, count: weekCount, pattern: '\\d{4}-W(0[1-9]|[1-4]\\d|5[0-3])' },
  time: { ...withSeconds('H:i'), readUsual: usual(/^\d\d:\d\d(?::(?!00)\d\d)?$/, 0), count: seconds, pattern: CLOCK },
  'datetime-local': {
    ...withSeconds('Y-m-dTH:i'),
    readUsual: usual(/^\d{4}-\d\d-\d\dT\d\d:\d\d(?::(?!00)\d\d)?$/, 11),
    count: seconds,
    pattern: `${MONTH}-\\d\\dT${CLOCK}`,
  },
} satisfies Record<string, Calendar>;

/** The day of a `Date`: in UTC, unless it is midnight here, as database drivers and `new Date(y, m, d)` make it. */
export function dayOf(date: Date): DateParts {
  const time = date.getTime();
  const local = time - date.getTimezoneOffset() * 60_000;
  return utcParts(local % DAY === 0 ? local : time);
}
