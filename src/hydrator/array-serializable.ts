import { DefinitionError } from '../support/mistake.js';
import type { Data } from '../support/values.js';
import { FieldHydrator } from './field-hydrator.js';
import { ABSENT, className } from './reflect.js';

function methodOf(object: object, name: 'getArrayCopy' | 'exchangeArray'): (fields?: Data) => unknown {
  const method = (object as Data)[name];
  if (typeof method === 'function') return method.bind(object);
  throw new DefinitionError(`${className(object)} has no method ${name}(). Add it, or use another hydrator.`);
}

/** Reads with `getArrayCopy()` and writes with `exchangeArray(fields)`, which is always given every field. */
export class ArraySerializableHydrator extends FieldHydrator {
  protected override source(object: object): object {
    const fields = methodOf(object, 'getArrayCopy')();
    if (typeof fields === 'object' && fields !== null) return fields;
    throw new DefinitionError(`getArrayCopy() of ${className(object)} must return an object of its fields.`);
  }

  protected properties(fields: object): string[] {
    return Object.keys(fields);
  }

  protected read(fields: object, property: string): unknown {
    return Object.hasOwn(fields, property) ? (fields as Data)[property] : ABSENT;
  }

  /** @internal */
  protected override rehearse(_values: Data, object: object): object {
    methodOf(object, 'exchangeArray');
    return object;
  }

  protected write<T extends object>(values: Data, object: T): T {
    methodOf(object, 'exchangeArray')({ ...this.source(object), ...values });
    return object;
  }
}
