import { checkKeys, DefinitionError } from '../support/mistake.js';
import { type Data, isPlainObject, isUnsafeName } from '../support/values.js';
import { FieldHydrator, type HydratorOptions } from './field-hydrator.js';
import type { Class } from './hydrator.js';
import { ABSENT, cannotWrite, propertyNames, readProperty, writeObstacle } from './reflect.js';

/** The options of `ImmutableHydrator`. */
export interface ImmutableHydratorOptions extends HydratorOptions {
  /** Makes an object from all its fields. The default passes them to the constructor as one object. */
  create?(fields: Data): object;
}

const FIX = 'Take it in the constructor, or give the hydrator a "create" function that does.';

function positional({ name }: Class): DefinitionError {
  return new DefinitionError(
    `The constructor of ${name} takes its fields one by one, not as one object. ` +
      `Give the Immutable hydrator a function: { create: (fields) => new ${name}(…) }.`,
  );
}

function construct(fields: Data, type: Class | undefined): object {
  if (type === undefined) return fields;
  if (type.length > 1) throw positional(type);
  const object = new (type as new (fields: Data) => Data)(fields);
  // A constructor of one argument, or with defaults for the others, gives itself away only now.
  if (Object.keys(fields).some((property) => object[property] === fields)) throw positional(type);
  return object;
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

  /** @internal */
  protected override rehearse(_values: Data, object: object): object {
    return Object.create(Object.getPrototypeOf(object));
  }

  protected write<T extends object>(values: Data, object: T): T {
    const kept = this.#fieldsOf(object, values);
    const next = this.#rebuild(object, kept, values);
    let unchanged: Data | undefined;
    for (const [property, value] of Object.entries(kept)) {
      if (value == null || (next as Data)[property] != null) continue;
      // If the old fields do give it a value, it is computed from them. If not, it was set after construction, as an id
      // from the database is, and must not be lost.
      unchanged ??= this.#rebuild(object, this.#fieldsOf(object, {}), {}) as Data;
      if (unchanged[property] != null) continue;
      if (writeObstacle(next, property)) throw cannotWrite(next, property, 'the new object would lose it', FIX);
      (next as Data)[property] = value;
    }
    return (Object.isFrozen(object) ? Object.freeze(next) : next) as T;
  }

  #fieldsOf(object: object, except: Data): Data {
    const fields: Data = {};
    for (const property of propertyNames(object)) {
      const value = isUnsafeName(property) || Object.hasOwn(except, property) ? ABSENT : readProperty(object, property);
      if (value !== ABSENT) fields[property] = value;
    }
    return fields;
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
