import type { Data } from '../support/values.js';
import { FieldHydrator, HOLDER, IS_DIRECT } from './field-hydrator.js';
import { isEntryOf, isTrackedPart, unwrapped } from './holders.js';
import { ABSENT, cannotWrite, findDescriptor, propertyNames, readProperty, writeObstacle } from './reflect.js';

const FIX = 'Make it writable, mark the field readonly, or use the Immutable or ClassMethods hydrator.';

/** Whether a property is to be assigned. Throws if it cannot be. */
function isDue(object: object, property: string, value: unknown): boolean {
  const obstacle = writeObstacle(object, property);
  if (obstacle === undefined) return !isTrackedPart(object, property, value);
  // A nested object that was updated in place needs no setter.
  if (Object.is((object as Data)[property], value)) return false;
  throw cannotWrite(object, property, obstacle, FIX);
}

function toWrite(values: Data, object: object): string[] {
  const properties = Object.keys(values);
  if (!(object instanceof Map)) return properties.filter((property) => isDue(object, property, values[property]));
  return properties.filter((key) =>
    isEntryOf(object, key) ? !object.has(key) || object.get(key) !== values[key] : isDue(object, key, values[key]),
  );
}

/** Reads and assigns properties, through their accessors where they have any, or a `Map`'s entries. The default hydrator. */
export class ObjectPropertyHydrator extends FieldHydrator {
  /** @internal An application's subclass may read in a way of its own. */
  [HOLDER](object: object): Data | undefined {
    const isOurs = this.constructor === ObjectPropertyHydrator && this.extract === FieldHydrator.prototype.extract;
    const holder = isOurs && this[IS_DIRECT] ? unwrapped(object) : undefined;
    return holder instanceof Map ? undefined : (holder as Data | undefined);
  }

  protected override source(object: object): object {
    return unwrapped(object);
  }

  protected properties(object: object): string[] {
    if (!(object instanceof Map)) return propertyNames(object);
    return [...object.keys(), ...propertyNames(object)].filter((key) => typeof key === 'string');
  }

  protected read(object: object, property: string): unknown {
    if (!isEntryOf(object, property)) return readProperty(object, property);
    return object.has(property) ? object.get(property) : ABSENT;
  }

  /** @internal */
  protected override hasSetter(object: object, property: string): boolean {
    const holder = unwrapped(object);
    return isEntryOf(holder, property) || findDescriptor(holder, property)?.set !== undefined;
  }

  /** @internal */
  protected override rehearse(values: Data, object: object): object {
    toWrite(values, unwrapped(object));
    return object;
  }

  protected write<T extends object>(values: Data, object: T): T {
    const holder = unwrapped(object);
    const isMap = holder instanceof Map;
    for (const property of toWrite(values, holder)) {
      if (isMap && isEntryOf(holder, property)) holder.set(property, values[property]);
      else (holder as Data)[property] = values[property];
    }
    return object;
  }
}
