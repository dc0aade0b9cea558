// Objects whose fields are not their properties, or that keep track of their own changes. Known by their public methods.

import type { Data } from '../support/values.js';
import { findDescriptor } from './reflect.js';

interface Reference {
  unwrap?(): object;
  isInitialized?(): boolean;
}

/** The entity behind a reference of MikroORM's, which itself has nothing but the primary key. */
export function unwrapped(object: object): object {
  const reference: Reference = object;
  const isWrapper = typeof reference.unwrap === 'function' && typeof reference.isInitialized === 'function';
  return (isWrapper && reference.unwrap?.()) || object;
}

/** Whether a field is an entry of a `Map`, as each is but the properties that a subclass adds. */
export function isEntryOf(object: object, name: string): object is Map<unknown, unknown> {
  if (!(object instanceof Map)) return false;
  const member = name in Map.prototype ? undefined : findDescriptor(object, name);
  return member === undefined || typeof member.value === 'function';
}

const isDocument = (value: unknown): boolean =>
  typeof value === 'object' && typeof (value as Data | null)?.markModified === 'function';

/**
 * Whether a value is a part of a Mongoose document that has reported its own changes. Assigned again, it would be saved
 * whole, over the paths in it that were not loaded.
 */
export function isTrackedPart(owner: object, property: string, value: unknown): boolean {
  if (typeof value !== 'object') return false;
  const tracksItself = isDocument(value) || value instanceof Map;
  return tracksItself && isDocument(owner) && (owner as Data)[property] === value;
}

interface Selective {
  readonly isNewRecord?: boolean;
  isSelected?(path: string): boolean;
}

interface Model {
  readonly name: string;
  readonly modelName?: string;
  readonly associations?: object;
  getAttributes?(): object;
}

/** Whether a Mongoose document or a Sequelize model says that a property without a value was left out of its query. */
export function wasNotSelected(record: Selective, property: string): boolean {
  const model: Model | undefined = record.constructor;
  if (isDocument(record)) {
    return property in record && model?.modelName !== undefined && record.isSelected?.(property) === false;
  }
  return record.isNewRecord === false && property in { ...model?.getAttributes?.(), ...model?.associations };
}
