import { calendars, dayOf } from '../../element/calendar.js';
import { instantiate } from '../../hydrator/instantiate.js';
import {
  type Conversion,
  type GroupNode,
  type LeafNode,
  type PlanNode,
  variantsOf,
} from '../../input-filter/plan/nodes.js';
import { itemsOf } from '../../input-filter/run/compare.js';
import { isObject, variantFor } from '../../input-filter/run/identity.js';
import { readInstant, utcParts } from '../../support/date.js';
import { Refusal } from '../../support/issue.js';
import { readBoolean } from '../../support/text.js';
import { type Data, isPlainObject } from '../../support/values.js';

/** Whether a field is stored as JSON. */
export const isJson = (node: PlanNode): boolean =>
  node.kind !== 'field' || node.type.takes === 'any' || node.type.multiple === true;

/** A date with a `format` of its own is shown in a text box. */
export const isTemporal = (node: PlanNode): boolean =>
  node.kind === 'field' && (node.type.control in calendars || typeof node.options.format === 'string');

const mapFields = (group: GroupNode, data: Data, change: (node: PlanNode, value: unknown) => unknown): Data =>
  Object.fromEntries(
    group.children.filter(({ name }) => name in data).map((child) => [child.name, change(child, data[child.name])]),
  );

function flatLeaf({ type, options }: LeafNode, value: unknown): unknown {
  if (type.takes === 'any' || Array.isArray(value)) return value;
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return String(value);
    // Shown as a wall-clock time, an instant would lose its milliseconds, and its hour when the clocks go back.
    return options.timeZone === undefined ? type.format(value, 'en') : value.toISOString();
  }
  const standsForText = type.finish !== undefined || (type.choices !== undefined && isObject(value));
  return standsForText ? type.format(value, 'en') || value : value;
}

/** A value as plain data, with no instances in it: what a request could have sent for it. */
export function flatten(node: PlanNode, value: unknown): unknown {
  if (value === null || value === undefined) return null;
  if (node.kind === 'field') {
    return node.type.multiple ? itemsOf(value).map((item) => flatLeaf(node, item)) : flatLeaf(node, value);
  }
  if (!isObject(value)) return value;
  if (node.kind === 'collection') {
    return isPlainObject(value) ? value : itemsOf(value).map((row) => flatten(node.row, row));
  }
  const group = node.kind === 'variant' ? variantFor(node, value) : node;
  if (!group || Array.isArray(value)) return value;
  const kind = node.kind === 'variant' ? { [node.children[0].name]: group.name.slice(1) } : {};
  return { ...kind, ...mapFields(group, group.binding.hydrator.extract(value, group.names), flatten) };
}

/** A value as it is stored. */
export function encode(node: PlanNode, value: unknown): unknown {
  const flat = flatten(node, value);
  return flat !== null && isJson(node) ? JSON.stringify(flat) : flat;
}

const ZONE = /(?<=:\d\d(?:\.\d+)?)(?:Z|[+-]\d\d(?::\d\d)?)$/;

/** The `Date` that PostgreSQL's driver makes of a date or a timestamp stands for this machine's wall clock. */
function wallClock({ type }: LeafNode, date: Date): string {
  if (type.jsonSchema?.format === 'date') return calendars.date.write(dayOf(date));
  return calendars['datetime-local'].write(utcParts(date.getTime() - date.getTimezoneOffset() * 60_000));
}

function readTime(node: LeafNode, stored: unknown): unknown {
  if (node.options.timeZone !== undefined) {
    // PostgreSQL writes +01 for +01:00. Text with no offset, such as SQLite's CURRENT_TIMESTAMP, is in UTC.
    const text = typeof stored === 'string' ? stored.replace(' ', 'T').replace(/(T.*[+-]\d\d)$/, '$1:00') : stored;
    const time = readInstant(text);
    return time === undefined ? undefined : new Date(time);
  }
  if (stored instanceof Date) return wallClock(node, stored);
  const text = String(stored).replace(ZONE, '');
  for (const calendar of Object.values(calendars)) {
    const parts = calendar.read(text);
    if (parts) return calendar.write(parts);
  }
  return text.replace(/(?<=^\d{4}-\d\d-\d\d) /, 'T');
}

function readLeaf(node: LeafNode, stored: unknown): unknown {
  const { type } = node;
  if (isTemporal(node)) return readTime(node, stored);
  if (type.control === 'checkbox') return readBoolean(String(stored));
  if (type.jsonType === 'number') {
    const number = Number(stored);
    return stored !== '' && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
  }
  if (type.attributes?.inputmode === 'decimal' && !type.finish) return type.format(stored, 'en');
  if (typeof type.choices !== 'object') return stored;
  const { byKey } = type.choices;
  const choice = byKey.get(String(stored)) ?? byKey.get(String(readBoolean(String(stored))));
  return choice ? choice.value : stored;
}

const FROM_STORE = {
  bound: undefined,
  run: { locale: 'en', valueLocale: 'en', author: 'program', context: {} },
} as Conversion;

function reviveLeaf(node: LeafNode, stored: unknown): unknown {
  const base = readLeaf(node, stored);
  const value = base !== undefined && node.type.finish ? node.type.finish(base, FROM_STORE) : base;
  if (value !== undefined && !(value instanceof Refusal)) return value;
  throw new TypeError(`its type cannot hold the stored value ${String(stored).slice(0, 60)}`);
}

function revive(node: PlanNode, stored: unknown): unknown {
  if (node.kind === 'collection') return itemsOf(stored).map((row) => revive(node.row, row));
  if (node.kind === 'field' && node.type.multiple) return itemsOf(stored).map((item) => reviveLeaf(node, item));
  if (stored === null) return node.kind === 'field' && node.type.toggle ? false : null;
  if (node.kind === 'field') return reviveLeaf(node, stored);
  const data = stored as Data;
  const name = node.kind === 'variant' ? node.children[0].name : undefined;
  const group = node.kind === 'variant' ? variantsOf(node).find((each) => each.name === `_${data[name ?? '']}`) : node;
  if (!group || !isPlainObject(data)) throw new TypeError('the stored JSON does not have the shape of its fields');
  const kind = name === undefined ? {} : { [name]: data[name] };
  return instantiate(group.binding.hydrator, { ...kind, ...mapFields(group, data, revive) }, group.binding.object);
}

/** A stored value as its field's type. `mayBeParsed`: the driver may have read JSON itself, as PostgreSQL's does. */
export function decode(node: PlanNode, stored: unknown, mayBeParsed: boolean): unknown {
  const isText = typeof stored === 'string' && isJson(node) && (!mayBeParsed || /^[[{]/.test(stored));
  return revive(node, isText ? JSON.parse(stored) : stored);
}
