import { DefinitionError } from '../support/mistake.js';
import type { Data } from '../support/values.js';
import { isUnsafeName } from '../support/values.js';

export function className(object: object): string {
  return Object.getPrototypeOf(object)?.constructor?.name || 'Object';
}

/** The own or inherited descriptor that an assignment would meet. */
export function findDescriptor(object: object, property: string): PropertyDescriptor | undefined {
  for (let holder = object; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, property);
    if (found) return found;
  }
  return undefined;
}

/** The names of an object's own members and its classes' that pass the test. */
export function memberNames(object: object, test: (member: PropertyDescriptor) => boolean): string[] {
  const names = new Set<string>();
  for (let holder = object; holder !== null && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (test(member) && !isUnsafeName(name)) names.add(name);
    }
  }
  return [...names];
}

const getterNames = (object: object): string[] => memberNames(object, (member) => member.get !== undefined);

/** Own enumerable properties, then getters. */
export function propertyNames(object: object): string[] {
  return [...new Set([...Object.keys(object), ...getterNames(object)])];
}

/** Stands for a field that an object lacks, which is not the same as one that holds undefined. */
export const ABSENT = Symbol('absent');

/** A method is not a field. */
export function readProperty(object: object, property: string): unknown {
  const value = (object as Data)[property];
  return typeof value === 'function' || (value === undefined && !(property in object)) ? ABSENT : value;
}

/** Why an assignment would fail or break the object, if it would. */
export function writeObstacle(object: object, property: string): string | undefined {
  // Asked first, since a new object lacks most of what it is given, and no descriptor need be sought for that.
  const member = property in object ? findDescriptor(object, property) : undefined;
  if (member?.set) return undefined;
  if (member?.get) return 'it has a getter but no setter';
  if (typeof member?.value === 'function') return 'it is a method';
  if (member && !member.writable) return 'it is read-only';
  return Object.isExtensible(object) || Object.hasOwn(object, property)
    ? undefined
    : 'the object takes no new property';
}

export function cannotWrite(object: object, property: string, why: string, fix: string): DefinitionError {
  return new DefinitionError(`Cannot write "${property}" of ${className(object)}: ${why}. ${fix}`);
}
