// A date that is typed in three boxes.

import type { FieldType, Typed } from '../input-filter/plan/nodes.js';
import { Refusal } from '../support/issue.js';
import { normalize } from '../support/text.js';
import { asTyped } from '../support/typed.js';
import { memoize } from '../support/values.js';

export type PartKey = 'day' | 'month' | 'year';

const KEYS: readonly PartKey[] = ['day', 'month', 'year'];
const GREGORIAN = { calendar: 'gregory', timeZone: 'UTC' } as const;
/** A number, perhaps as an ordinal or with the sign that East Asian languages put after it. */
const NUMBER = /^(\d{1,6}) ?(?:\.|st|nd|rd|th|er|[ºª°年月日년월일])?$/i;
const SHORTEST_NAME = 3;

/** The order in which a locale writes them. */
export const partOrder = memoize((locale) =>
  new Intl.DateTimeFormat([locale, 'en'], GREGORIAN)
    .formatToParts(0)
    .flatMap(({ type }) => KEYS.filter((key) => key === type)),
);

const folded = (name: string): string => normalize(name.toLowerCase(), 'NFD').replace(/[\u0300-\u036f.]/g, '');

/** Each month's names, long and short, and also as they are declined beside a day. */
const monthNames = memoize((locale) => {
  const formats = (['long', 'short'] as const).flatMap((month) =>
    ([undefined, 'numeric'] as const).map(
      (day) => new Intl.DateTimeFormat([locale, 'en'], { ...GREGORIAN, month, day }),
    ),
  );
  return Array.from({ length: 12 }, (_, index) =>
    formats.flatMap((format) =>
      format.formatToParts(Date.UTC(2001, index)).flatMap(({ type, value }) => (type === 'month' ? folded(value) : [])),
    ),
  );
});

/** The month that has this name or, failing that, the only one whose name starts so. */
function monthNamed(text: string, locale: string): number | undefined {
  const name = folded(text);
  const months = monthNames(locale);
  const exact = months.findIndex((names) => names.includes(name));
  if (exact >= 0) return exact + 1;
  const started = months.flatMap((names, index) => (names.some((each) => each.startsWith(name)) ? index + 1 : []));
  return name.length >= SHORTEST_NAME && started.length === 1 ? started[0] : undefined;
}

const fault = (wording: string, parts: readonly PartKey[], params?: object): Refusal =>
  new Refusal({ key: 'notDate', wording, params: { ...params, parts } });

const LACKS = { day: 'dateLacksDay', month: 'dateLacksMonth', year: 'dateLacksYear' };

/** The date as ISO text, blank if all boxes are, or else what is wrong and with which of them. */
function readParts(typed: Typed, locale: string): string | Refusal {
  const texts = { day: asTyped(typed.day ?? ''), month: asTyped(typed.month ?? ''), year: asTyped(typed.year ?? '') };
  const blank = KEYS.filter((key) => texts[key] === '');
  if (blank.length === KEYS.length) return '';
  if (blank[0]) return fault(blank.length > 1 ? 'dateLacksParts' : LACKS[blank[0]], blank);
  const [day = '', digits, year = ''] = KEYS.map((key) => NUMBER.exec(texts[key])?.[1]);
  const month = Number(digits ?? monthNamed(texts.month, locale) ?? monthNamed(texts.month, 'en'));
  if (!(month >= 1 && month <= 12)) return fault('notRealMonth', ['month']);
  if (year.length !== 4 || year === '0000') return fault('notFullYear', ['year']);
  // Leap years repeat every 400, and `Date` would take a year below 100 for one of the 1900s.
  const max = new Date(Date.UTC(2000 + (Number(year) % 400), month, 0)).getUTCDate();
  if (!(Number(day) >= 1 && Number(day) <= max)) return fault('notRealDay', ['day'], { max });
  return [year, month, Number(day)].map((part) => String(part).padStart(2, '0')).join('-');
}

/** What the boxes show for a date's ISO text. */
export function splitDate(text: string): Typed {
  const [, year = '', month = '', day = ''] = /^(\d{4})-0?(\d\d?)-0?(\d\d?)$/.exec(text) ?? [];
  return { day, month, year };
}

const longFormat = memoize((locale) => new Intl.DateTimeFormat([locale, 'en'], { ...GREGORIAN, dateStyle: 'long' }));

/** A date's ISO text, as a locale writes it out. */
export const dayInWords = (iso: string, locale: string): string => longFormat(locale).format(new Date(iso));

/** Whoever types in boxes has never seen the ISO text of a bound. */
function withDaysInWords(refusal: Refusal, locale: string): Refusal {
  const { issue } = refusal;
  const name = ['min', 'max'].find((each) => issue.params?.[each] !== undefined);
  return name
    ? new Refusal({ ...issue, params: { [name]: dayInWords(String(issue.params?.[name]), locale) } })
    : refusal;
}

/** A date type with three boxes in the place of its control. It still takes ISO text, as a program sends it. */
export function inParts(date: FieldType): FieldType {
  return {
    ...date,
    control: 'dateParts',
    constrains: [],
    parts: {
      keys: KEYS,
      join(typed, locale) {
        const read = readParts(typed, locale);
        return typeof read === 'string' ? read : KEYS.map((key) => typed[key] ?? '').join(' / ');
      },
    },
    convert(value, field) {
      const read = field.typed && readParts(field.typed, field.run.locale);
      if (read instanceof Refusal) return read;
      const day = date.convert?.(value, field);
      return day instanceof Refusal ? withDaysInWords(day, field.run.locale) : day;
    },
  };
}
