import { isNoUpload } from '../../request/submission.js';
import { isRefusal, Refusal, refuse } from '../../support/issue.js';
import { type Limits, overLimit } from '../../support/limits.js';
import type { Scope } from '../../support/rule.js';
import { isBlank, isEmpty, isPlainObject, toList } from '../../support/values.js';
import type { Verdict } from '../../validator/define.js';
import type { LeafCell } from './cell.js';
import { keysOf } from './paths.js';

const NOT_SINGLE = refuse('notSingleValue');
const BAD_CHARACTERS = refuse('badCharacters');
const SUSPECT = /[\0\r\ud800-\udfff]/;

const isBroken = (text: string): boolean => text.includes('\0') || !text.isWellFormed();

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Up to this length, a loop is done before a regular expression has started. */
const SHORT = 16;

function isSuspect(text: string): boolean {
  if (text.length > SHORT) return SUSPECT.test(text);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= 0x0d || code >= 0xd800) return true;
  }
  return false;
}

function cleanText(text: string): string | Refusal {
  if (!isSuspect(text)) return text;
  return isBroken(text) ? BAD_CHARACTERS : withLineFeeds(text);
}

/** The first reason to refuse a JSON value. Its depth was bounded when it was decoded. */
function faultWithin(value: unknown): Refusal | undefined {
  if (typeof value === 'string') return isBroken(value) ? BAD_CHARACTERS : undefined;
  if (value instanceof Refusal) return value;
  for (const part of Array.isArray(value) ? value : isPlainObject(value) ? Object.entries(value).flat() : []) {
    const fault = faultWithin(part);
    if (fault) return fault;
  }
  return undefined;
}

function admitFile(raw: unknown, { fileSize }: Limits): unknown {
  if (!(raw instanceof File)) return refuse('notFile');
  if (isNoUpload(raw)) return '';
  return raw.size > fileSize ? new Refusal(overLimit('uploadTooLarge', fileSize)) : raw;
}

/** JSON.parse has already rounded any other number. */
const isExact = (number: number): boolean => Math.abs(number) <= Number.MAX_SAFE_INTEGER;

/** The shape check, for one value that is not text. */
function admit(raw: unknown, cell: LeafCell): unknown {
  const { type } = cell.node;
  if (type.takes === 'any' || raw instanceof Refusal) return faultWithin(raw) ?? raw;
  if (isEmpty(raw)) return type.takes === 'scalar' ? null : '';
  if (Array.isArray(raw) || isPlainObject(raw)) return NOT_SINGLE;
  if (type.takes === 'file') return admitFile(raw, cell.run.runtime.limits);
  if (raw instanceof Blob) return refuse('notText');
  if (typeof raw === 'number' && !isExact(raw)) return refuse('numberTooLong');
  if (type.takes === 'scalar') return raw;
  if (typeof raw === 'boolean' && !type.toggle && !type.choices) return refuse('notText');
  return cleanText(type.format(raw, cell.run.valueLocale));
}

const admitted = (raw: unknown, cell: LeafCell): unknown =>
  typeof raw === 'string' ? cleanText(raw) : admit(raw, cell);

export function applyFilters(value: unknown, cell: LeafCell): unknown {
  const { node, run } = cell;
  const ahead = node.hasSlowFilters ? run.filtered?.get(keysOf(cell).join('.')) : undefined;
  if (ahead && ahead.length > 0 && ahead[0]?.[0] === value) return ahead.shift()?.[1];
  let filtered = value;
  for (const filter of node.filters) {
    filtered = filter(filtered, run);
    if (isRefusal(filtered)) break;
  }
  return filtered;
}

/** The refusals of a conversion that are bounds from the spec. Any other says that the text cannot be read. */
const BOUNDS = new Set(['dateTooEarly', 'dateTooLate', 'timeNotBetween']);

class Unreadable extends Refusal {}

const converted = (value: unknown): unknown =>
  isRefusal(value) && !BOUNDS.has(value.issue.key) ? new Unreadable(value.issue) : value;

/** Whether a field's type could make nothing of a value, which is not the same as one that breaks a rule. */
export const isUnreadable = (value: unknown): boolean => typeof value === 'object' && value instanceof Unreadable;

export function convertOne(raw: unknown, cell: LeafCell): unknown {
  const { type, filters } = cell.node;
  const isFiltered = filters.length > 0;
  let value = typeof raw === 'number' && type.takesNumbers && !isFiltered && isExact(raw) ? raw : admitted(raw, cell);
  if (isRefusal(value)) return value;
  if (type.takes === 'file' && typeof value === 'string') return value === '' ? null : refuse('notFile');
  if (isFiltered) value = applyFilters(value, cell);
  if (type.takes === 'scalar' || type.takes === 'any' || isRefusal(value)) return value;
  if (isBlank(value)) return null;
  if (type.convert) value = converted(type.convert(value, cell));
  return type.finish && !isRefusal(value) ? finish(value, cell) : value;
}

/** The built-in checks know only the built-in type, so they come before an element class's own conversion. */
function finish(value: unknown, cell: LeafCell): unknown {
  const { checks, type } = cell.node;
  for (const { check } of checks) {
    const [issue] = toList(check(value, cell.run as unknown as Scope) as Verdict);
    if (issue) return new Refusal(issue);
  }
  return converted(type.finish?.(value, cell));
}

/** The values that were sent for a multiple field. */
function itemsSent({ node: { type }, raw }: LeafCell): readonly unknown[] {
  const { separator } = type;
  const sent: unknown[] = Array.isArray(raw) ? raw : [raw];
  return separator ? sent.flatMap((each) => (typeof each === 'string' ? each.split(separator) : each)) : sent;
}

/** What `convert` will give to a field's filters. */
export function filterInputs(cell: LeafCell): unknown[] {
  return (cell.node.type.multiple ? itemsSent(cell) : [cell.raw]).map((raw) => admitted(raw, cell));
}

function convertAll(cell: LeafCell): unknown {
  const values = new Set<unknown>();
  for (const item of itemsSent(cell)) {
    const value = convertOne(item, cell);
    if (isRefusal(value)) return value;
    if (value !== null) values.add(value);
  }
  return [...values];
}

/** Takes what was sent for a field through the shape check, line ends, filters and conversion. */
export function convert(cell: LeafCell): unknown {
  const { type } = cell.node;
  if (type.multiple) return convertAll(cell);
  const { raw } = cell;
  // A ticked box or radio button arrives after its presence marker.
  const isMarked = Array.isArray(raw) && raw.length === 2 && raw[0] === '' && (type.toggle || type.control === 'radio');
  const value = convertOne(isMarked ? raw[1] : raw, cell);
  return type.toggle ? (value ?? false) : value;
}
