import type { Data } from '../support/values.js';
import { FieldHydrator } from './field-hydrator.js';
import { cannotWrite, findDescriptor, propertyNames, readProperty, writeObstacle } from './reflect.js';

const FIX = 'Make it writable, mark the field readonly, or use the Immutable or ClassMethods hydrator.';

/** Reads and assigns properties, through their accessors where they have any. The default hydrator. */
export class ObjectPropertyHydrator extends FieldHydrator {
  protected properties(object: object): string[] {
    return propertyNames(object);
  }

  protected read(object: object, property: string): unknown {
    return readProperty(object, property);
  }

  /** @internal */
  protected override hasSetter(object: object, property: string): boolean {
    return findDescriptor(object, property)?.set !== undefined;
  }

  protected write<T extends object>(values: Data, object: T): T {
    const writable = Object.keys(values).filter((property) => {
      const obstacle = writeObstacle(object, property);
      if (obstacle === undefined) return true;
      // A nested object that was updated in place needs no setter.
      if (Object.is((object as Data)[property], values[property])) return false;
      throw cannotWrite(object, property, obstacle, FIX);
    });
    for (const property of writable) (object as Data)[property] = values[property];
    return object;
  }
}
