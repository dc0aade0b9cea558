import { isDeepStrictEqual } from 'node:util';
import { calendars } from '../../element/calendar.js';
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
import { utcParts } from '../../support/date.js';
import { Refusal } from '../../support/issue.js';
import { readBoolean } from '../../support/text.js';
import { type Data, isPlainObject } from '../../support/values.js';
import { dayParts, instantText, originOf, readInstant, toMillisecond, wallOrigin } from '../times.js';
import { isJson, isTemporal, isWallClock, leafStorage, type Storage, storageOf } from './storage.js';

const mapFields = (group: GroupNode, data: Data, change: (node: PlanNode, value: unknown) => unknown): Data =>
  Object.fromEntries(
    group.children.filter(({ name }) => name in data).map((child) => [child.name, change(child, data[child.name])]),
  );

function flatDate(node: LeafNode, date: Date): string {
  if (Number.isNaN(date.getTime())) return String(date);
  const storage = leafStorage(node);
  if (isWallClock(storage)) {
    const hasClock = storage === 'time' || storage === 'datetime-local';
    return calendars[storage].write(hasClock ? utcParts(date.getTime()) : dayParts(date));
  }
  // Shown as a wall-clock time, an instant would lose its hour when the clocks go back.
  return storage === 'instant' ? date.toISOString() : node.type.format(date, 'en');
}

function flatLeaf(node: LeafNode, value: unknown): unknown {
  const { type } = node;
  if (type.takes === 'any' || Array.isArray(value)) return value;
  if (value instanceof Date) return flatDate(node, value);
  // What `pg` makes of an interval. Its JSON would be read as another interval.
  if (isObject(value) && typeof value.toPostgres === 'function') return value.toPostgres();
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

/** A value as it is stored. A `Date` stays one where only the database knows what the column makes of it. */
export function encode(node: PlanNode, value: unknown): unknown {
  const storage = storageOf(node);
  if (value instanceof Date && storage === 'instant') return instantText(value);
  const isOpaque = storage === 'plain' && node.kind === 'field' && !node.type.finish;
  if (value instanceof Date && isOpaque && !Number.isNaN(value.getTime())) {
    return originOf(value) === undefined ? value : (wallOrigin(value) ?? instantText(value));
  }
  const flat = flatten(node, value);
  return flat !== null && storage === 'json' ? JSON.stringify(flat) : flat;
}

/** What a value holds at this moment, in a form that no later change to it reaches. */
export function snapshot(node: PlanNode, value: unknown): unknown {
  const flat = flatten(node, value);
  const isData = Array.isArray(flat) || isPlainObject(flat) || (flat !== null && isJson(node));
  return isData ? JSON.stringify(flat) : flat;
}

/** The order of keys does not count, since `jsonb` does not keep it. */
export function sameSnapshot(node: PlanNode, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const areJson = typeof a === 'string' && typeof b === 'string' && isJson(node);
  return areJson ? isDeepStrictEqual(JSON.parse(a), JSON.parse(b)) : isDeepStrictEqual(a, b);
}

export const isSame = (node: PlanNode, a: unknown, b: unknown): boolean =>
  sameSnapshot(node, snapshot(node, a), snapshot(node, b));

const ZONE = /(?<=:\d\d(?:\.\d+)?)(?:Z|[+-]\d\d(?::\d\d){0,2})(?=$| BC)/;

function readWallClock(text: string): string {
  const local = text.replace(ZONE, '');
  for (const calendar of Object.values(calendars)) {
    const parts = calendar.read(local);
    if (parts) return calendar.write(parts);
  }
  return local.replace(/(?<=^\d{4}-\d\d-\d\d) (?=\d)/, 'T');
}

function readTime(storage: Storage, stored: unknown): unknown {
  if (storage !== 'instant') return readWallClock(String(stored));
  return readInstant(stored instanceof Date ? instantText(stored) : String(stored));
}

/** A value for the rules to check. An element takes no microseconds, nor an instant that UTC puts in another era. */
export function toCheck(node: PlanNode, value: unknown): unknown {
  const flat = flatten(node, value);
  if (node.kind !== 'field' || typeof flat !== 'string') return flat;
  const storage = storageOf(node);
  if (isWallClock(storage)) return toMillisecond(flat);
  const isFarOff = storage === 'instant' && value instanceof Date && /^(?:[+-]|0000)/.test(flat);
  return isFarOff ? node.type.format(value, 'en') : flat;
}

/** What the rules made of a value, or the value itself if they only dropped what they cannot see. */
export function finest(node: PlanNode, given: unknown, checked: unknown): unknown {
  if (given instanceof Date) return isSame(node, given, checked) ? given : checked;
  const isFine = typeof given === 'string' && isWallClock(storageOf(node)) && toMillisecond(given) !== given;
  return isFine && readWallClock(toMillisecond(given)) === checked ? readWallClock(given) : checked;
}

function readLeaf(node: LeafNode, stored: unknown): unknown {
  const { type } = node;
  const storage = leafStorage(node);
  if (isTemporal(storage)) return readTime(storage, stored);
  if (storage === 'boolean') return readBoolean(String(stored));
  if (storage === 'number') {
    const number = Number(stored);
    return stored !== '' && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
  }
  if (storage === 'decimal') return type.format(stored, 'en');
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

/** A stored value as its field's type. `mayBeParsed`: the driver may have read JSON itself, as PostgreSQL's do. */
export function decode(node: PlanNode, stored: unknown, mayBeParsed: boolean): unknown {
  const isText = typeof stored === 'string' && isJson(node) && (!mayBeParsed || /^[[{]/.test(stored));
  return revive(node, isText ? JSON.parse(stored) : stored);
}
