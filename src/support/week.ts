import { DAY, type DateLayout, type DateParts, utcParts, utcTime } from './date.js';

/** Days from 1970-01-01, a Thursday, back to the Monday of that week. */
const MONDAY = -3;
export const weekCount = (parts: DateParts): number => Math.floor((utcTime(parts) / DAY - MONDAY) / 7);
const weekOfFourthJanuary = (year: number): number => weekCount({ ...utcParts(0), year, day: 4 });

/** ISO weeks, such as `2030-W13`. A week is read as its Monday. */
export const week: DateLayout = {
  read(text) {
    const match = /^(\d{4})-W(\d\d)$/i.exec(text);
    if (!match || match[1] === '0000') return undefined;
    const monday = utcParts(((weekOfFourthJanuary(Number(match[1])) + Number(match[2]) - 1) * 7 + MONDAY) * DAY);
    return week.write(monday) === text.toUpperCase() ? monday : undefined;
  },
  write(parts) {
    // A week belongs to the year of its Thursday.
    const { year } = utcParts(weekCount(parts) * 7 * DAY);
    const number = weekCount(parts) - weekOfFourthJanuary(year) + 1;
    return `${String(year).padStart(4, '0')}-W${String(number).padStart(2, '0')}`;
  },
};
