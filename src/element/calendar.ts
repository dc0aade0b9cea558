import { DAY, type DateLayout, type DateParts, dateLayout, utcParts, utcTime } from '../support/date.js';
import { memoize } from '../support/values.js';
import { week, weekCount } from '../support/week.js';

/** One of HTML's date and time types. */
export interface Calendar extends DateLayout {
  /** The value counted in the unit of the `step` attribute, from where steps start by default. */
  count(parts: DateParts): number;
  readonly pattern: string;
}

/** Seconds are optional on input, and written only when there are some. */
function withSeconds(format: string): DateLayout {
  const short = dateLayout(format, true);
  const long = dateLayout(`${format}:s`, true);
  return {
    read(text) {
      const plain = text.replace(' ', 'T').replace(/\.0{1,9}$/, '');
      return short.read(plain) ?? long.read(plain);
    },
    write: (parts) => (parts.second === 0 ? short : long).write(parts),
  };
}

const CLOCK = '([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?';
const MONTH = '\\d{4}-(0[1-9]|1[0-2])';
const seconds = (parts: DateParts): number => utcTime(parts) / 1000;

export const calendars = {
  date: { ...dateLayout('Y-m-d', true), count: (parts) => utcTime(parts) / DAY, pattern: `${MONTH}-\\d\\d` },
  month: { ...dateLayout('Y-m', true), count: ({ year, month }) => (year - 1970) * 12 + month - 1, pattern: MONTH },
  week: { ...week, count: weekCount, pattern: '\\d{4}-W(0[1-9]|[1-4]\\d|5[0-3])' },
  time: { ...withSeconds('H:i'), count: seconds, pattern: CLOCK },
  'datetime-local': { ...withSeconds('Y-m-dTH:i'), count: seconds, pattern: `${MONTH}-\\d\\dT${CLOCK}` },
} satisfies Record<string, Calendar>;

const zoneFormat = memoize((timeZone) => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. Throws for an unknown zone. */
export function zoneOffset(timeZone: string, time: number): number {
  const [, sign, hour = 0, minute = 0, second = 0] =
    /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(zoneFormat(timeZone).format(time)) ?? [];
  return (sign === '-' ? -1000 : 1000) * ((Number(hour) * 60 + Number(minute)) * 60 + Number(second));
}

/** The instants at which a zone's clocks show these parts: none in a gap, two when the clocks go back. */
export function instantsIn(timeZone: string, parts: DateParts): number[] {
  const wall = utcTime(parts);
  const offsets = new Set([zoneOffset(timeZone, wall - DAY), zoneOffset(timeZone, wall + DAY)]);
  return [...offsets].map((offset) => wall - offset).filter((time) => time + zoneOffset(timeZone, time) === wall);
}

/** The day of a `Date`: in UTC, unless it is midnight here, as database drivers and `new Date(y, m, d)` make it. */
export function dayOf(date: Date): DateParts {
  const time = date.getTime();
  const local = time - date.getTimezoneOffset() * 60_000;
  return utcParts(local % DAY === 0 ? local : time);
}
