// What a browser sends for a control that nobody has touched: HTML's value sanitization, applied to what it was shown.

import { domainToASCII } from 'node:url';
import { readNumber } from '../../../support/number.js';
import { isEmpty } from '../../../support/values.js';
import type { LeafNode } from '../../plan/nodes.js';
import type { LeafCell } from '../cell.js';
import { printable, textsOf } from '../compare.js';
import { withLineFeeds } from '../convert.js';

type Sanitize = (text: string, node: LeafNode) => string;

const FLOAT = /^-?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/i;
const SHORT_FLOAT = /^-?\d{1,20}(?:\.\d+)?$/;
/** Most days need no calendar. */
const SURE_DAY = /^(?!0000)\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))$/;
const DAY = /^(\d{4,6})-(\d\d)-(\d\d)$/;
const WEEK = /^(\d{4,6})-W(0[1-9]|[1-4]\d|5[0-3])$/;
const CLOCK = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/;
const OUTER_SPACE = /^[\t\n\f ]+|(?<![\t\n\f ])[\t\n\f ]+$/g;

const oneLine = (text: string): string => (text.includes('\n') ? text.replaceAll('\n', '') : text);
const trimmed = (text: string): string => oneLine(text).replace(OUTER_SPACE, '');
const isFloat = (text: string): boolean =>
  SHORT_FLOAT.test(text) || (FLOAT.test(text) && Number.isFinite(Number(text)));

function dayAt(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

function isDay(text: string): boolean {
  if (SURE_DAY.test(text)) return true;
  const [, year = 0, month = 0, day = 0] = (DAY.exec(text) ?? []).map(Number);
  return year > 0 && dayAt(year, month, day).getUTCMonth() === month - 1;
}

function isWeek(text: string): boolean {
  const [, year = 0, week = 0] = (WEEK.exec(text) ?? []).map(Number);
  // A year has 53 weeks if it starts or ends on a Thursday.
  return year > 0 && (week < 53 || [dayAt(year, 1, 1), dayAt(year, 12, 31)].some((day) => day.getUTCDay() === 4));
}

function dayAndClock(text: string): string {
  const [day = '', clock = '', ...more] = text.split(/[T ]/);
  if (!isDay(day) || !CLOCK.test(clock) || more.length > 0) return '';
  return `${day}T${clock
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '')
    .replace(/(?<=:\d\d):00$/, '')}`;
}

/** A slider can only stand on a step within its range. */
function onSlider(text: string, { attributes, type }: LeafNode): string {
  if (!isFloat(text)) return type.resting ?? '';
  const [min = 0, max = 100, step] = [attributes.min, attributes.max, attributes.step].map((each) => readNumber(each));
  const within = Math.min(Math.max(Number(text), min), max);
  if (step === undefined) return String(within);
  const tidy = (number: number): number => Number(number.toPrecision(15));
  const steps = Math.min(Math.round(tidy((within - min) / step)), Math.floor(tidy((max - min) / step)));
  return String(Number((min + steps * step).toFixed(12)));
}

/** Chromium sends the domain of an address in punycode, and other browsers as it was shown. */
function withAsciiDomains(text: string): string {
  return text.replace(/(?<=@)[^@,]+/g, (domain) =>
    /^[ -~]*$/.test(domain) ? domain : domainToASCII(domain) || domain,
  );
}

const only =
  (isValid: (text: string) => boolean): Sanitize =>
  (text) =>
    isValid(text) ? text : '';

const whole: Sanitize = (text) => text;

const SANITIZERS = new Map<unknown, Sanitize>([
  ...['textarea', 'hidden', 'select', 'radio'].map((control) => [control, whole] as const),
  ['url', trimmed],
  [
    'email',
    (text, { attributes }) =>
      withAsciiDomains(attributes.multiple ? text.split(',').map(trimmed).join() : trimmed(text)),
  ],
  ['number', only(isFloat)],
  ['range', onSlider],
  ['color', (text) => (/^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : '#000000')],
  ['date', only(isDay)],
  ['dateParts', only(isDay)],
  ['month', only((text) => isDay(`${text}-01`))],
  ['week', only(isWeek)],
  ['time', only((text) => CLOCK.test(text))],
  ['datetime-local', dayAndClock],
  ['checkbox', (text) => (text === '1' ? text : '')],
]);

/** The choices that are made, in whatever order. */
const asSet = (texts: readonly string[]): string => [...new Set(texts)].filter(Boolean).sort().join('\0');

/** What a field's control is given to show for a stored value, as one text. */
export function shownFor(cell: LeafCell, stored: unknown): string {
  const { type } = cell.node;
  const value = stored === undefined ? cell.node.default : stored;
  if (!type.multiple)
    return value === null || value === undefined ? '' : printable(type.format(value, cell.run.valueLocale));
  const texts = textsOf(cell, value);
  return type.separator ? texts.join(type.separator) : asSet(texts);
}

/** What a browser sends back for that. */
export function echoOf({ node }: LeafCell, shown: string): string {
  const { type, attributes } = node;
  if (type.multiple && !type.separator) return shown;
  return (SANITIZERS.get(attributes.type ?? type.control) ?? oneLine)(shown, node);
}

/** What was sent for a field, written as `echoOf` writes it. Nothing, if no browser would send the like. */
export function postOf({ node: { type, attributes }, raw }: LeafCell): string | undefined {
  if (typeof raw === 'string' && !type.toggle) {
    return (attributes.type ?? type.control) === 'email' ? withAsciiDomains(raw) : withLineFeeds(raw);
  }
  const sent: unknown[] = isEmpty(raw) ? [] : [raw].flat();
  if (!sent.every((each) => typeof each === 'string')) return undefined;
  const texts = sent.filter(Boolean).map(withLineFeeds);
  if (type.multiple) return asSet(texts);
  if (texts.length > 1) return undefined;
  const [text = ''] = texts;
  if (!type.toggle || text === '') return text;
  const ticked = type.format(text, 'en');
  return ticked === '0' ? '' : ticked;
}
