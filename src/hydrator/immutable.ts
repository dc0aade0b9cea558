import { checkKeys, DefinitionError } from '../support/mistake.js';
import { type Data, isPlainObject } from '../support/values.js';
import { FieldHydrator, type HydratorOptions } from './field-hydrator.js';
import type { Class } from './hydrator.js';
import { ABSENT, cannotWrite, isUnsafeName, propertyNames, readProperty, writeObstacle } from './reflect.js';

/** The options of `ImmutableHydrator`. */
export interface ImmutableHydratorOptions extends HydratorOptions {
  /** Makes an object from all its fields. The default passes them to the constructor as one object. */
  create?(fields: Data): object;
}

const FIX = 'Take it in the constructor, or give the hydrator a "create" function that does.';

function construct(fields: Data, type: Class | undefined): object {
  if (type === undefined) return fields;
  if (type.length > 1) {
    throw new DefinitionError(
      `The constructor of ${type.name} takes ${type.length} arguments, not one object of fields. ` +
        `Give the Immutable hydrator a function: { create: (fields) => new ${type.name}(…) }.`,
    );
  }
  return new (type as new (fields: Data) => object)(fields);
}

/** Never changes an object: `hydrate` makes another from the old fields and the new. */
export class ImmutableHydrator extends FieldHydrator {
  readonly #make: (fields: Data, type: Class | undefined) => object;

  constructor(options: ImmutableHydratorOptions = {}) {
    checkKeys('hydrator option', options, ['naming', 'strategies', 'create']);
    const { create, ...rest } = options;
    super(rest);
    if (create !== undefined && typeof create !== 'function') {
      throw new DefinitionError('The option "create" must be a function from the fields to a new object.');
    }
    this.#make = create ? (fields) => create(fields) : construct;
  }

  create(data: Readonly<Data>, type: Class | undefined): object {
    return this.#build(this.convert(data), type);
  }

  protected properties(object: object): string[] {
    return propertyNames(object);
  }

  protected read(object: object, property: string): unknown {
    return readProperty(object, property);
  }

  protected write<T extends object>(values: Data, object: T): T {
    const kept: Data = {};
    for (const property of propertyNames(object)) {
      const value = isUnsafeName(property) || Object.hasOwn(values, property) ? ABSENT : readProperty(object, property);
      if (value !== ABSENT) kept[property] = value;
    }
    const next = this.#rebuild(object, kept, values);
    for (const [property, value] of Object.entries(kept)) {
      // What was set after construction, such as an id from the database, would otherwise be lost.
      const stored = Object.getOwnPropertyDescriptor(object, property)?.value !== undefined;
      if (!stored || (next as Data)[property] !== undefined) continue;
      if (writeObstacle(next, property)) throw cannotWrite(next, property, 'the new object would lose it', FIX);
      (next as Data)[property] = value;
    }
    return (Object.isFrozen(object) ? Object.freeze(next) : next) as T;
  }

  #rebuild(object: object, kept: Data, values: Data): object {
    const type = isPlainObject(object) ? undefined : (object.constructor as Class);
    const fields = { ...kept, ...values };
    try {
      return this.#build(values, type, { ...fields });
    } catch (error) {
      // A getter may front a private field or be computed, and nothing tells which. Object.assign(this, fields)
      // fails on a computed one, so the second try offers getters only to code that asks for them by name.
      const getters = Object.keys(kept).filter((property) => !Object.hasOwn(object, property));
      if (!(error instanceof TypeError) || !error.message.includes('only a getter')) throw error;
      for (const property of getters) Object.defineProperty(fields, property, { enumerable: false });
      return this.#build(values, type, fields);
    }
  }

  #build(values: Data, type: Class | undefined, fields: Data = values): object {
    const object = this.#make(fields, type);
    if (typeof object !== 'object' || object === null) {
      throw new DefinitionError('The "create" function of the Immutable hydrator must return the new object.');
    }
    const dropped = Object.keys(values).find((property) => !(property in object) && values[property] != null);
    if (dropped !== undefined) throw cannotWrite(object, dropped, 'the new object does not have it', FIX);
    return object;
  }
}
