import { checkKeys, DefinitionError } from '../support/mistake.js';
import type { Data } from '../support/values.js';
import { isUnsafeName } from '../support/values.js';
import type { Hydrator } from './hydrator.js';
import type { NamingStrategy } from './naming.js';
import { ABSENT } from './reflect.js';

/** Converts one field between its form in data and its form on the object. */
export interface ValueStrategy {
  /** From the object to the data. */
  extract(value: unknown, object: object): unknown;
  /** From the data to the object. */
  hydrate(value: unknown, data: Readonly<Data>): unknown;
}

/** What every built-in hydrator of single fields takes. */
export interface HydratorOptions {
  readonly naming?: NamingStrategy | undefined;
  /** By the name in the data or of the property. `'*'` serves the fields that have none. */
  readonly strategies?: Readonly<Record<string, ValueStrategy>> | undefined;
}

/** Throws unless the value has the two methods that hydrators and both kinds of strategy share. */
export function checkTwoWay(value: unknown, what: string, example: string): void {
  const { extract, hydrate } = (value ?? {}) as Data;
  if (typeof extract !== 'function' || typeof hydrate !== 'function') {
    throw new DefinitionError(`${what} must have the methods extract and hydrate, as ${example} has.`);
  }
}

export const HAS_SETTER: unique symbol = Symbol('has setter');

/** Whether a hydrator writes a field through code of the object's. Of an application's own, that must be assumed. */
export function hasSetter(hydrator: object, object: object, name: string): boolean {
  return (hydrator as Partial<FieldHydrator>)[HAS_SETTER]?.(object, name) ?? true;
}

export const IS_DIRECT: unique symbol = Symbol('is direct');
export const HOLDER: unique symbol = Symbol('holder');

/** The object whose properties are an object's fields just as they are, if a hydrator does nothing but read those. */
export const holderOf = (hydrator: object, object: object): Data | undefined =>
  (hydrator as { [HOLDER]?(object: object): Data | undefined })[HOLDER]?.(object);

/** A field of such an object. A method is none. */
export function fieldOf(holder: Data, name: string): unknown {
  const value = holder[name];
  return typeof value === 'function' ? undefined : value;
}

export const REHEARSE: unique symbol = Symbol('rehearse');

/**
 * Throws what `hydrate` is known to throw, but writes nothing and runs no strategy or setter. Gives the object, or a
 * stand-in if it would be replaced. Of an application's own hydrator nothing is known, and it gives nothing.
 */
export function rehearse(hydrator: object, data: Readonly<Data>, object: object): object | undefined {
  return (hydrator as Partial<FieldHydrator>)[REHEARSE]?.(data, object);
}

/** Applies the naming and value strategies, and leaves it to a subclass how an object is read and written. */
export abstract class FieldHydrator implements Hydrator {
  readonly #naming: NamingStrategy | undefined;
  readonly #strategies: ReadonlyMap<string, ValueStrategy>;

  constructor(options: HydratorOptions = {}) {
    checkKeys('hydrator option', options, ['naming', 'strategies']);
    this.#naming = options.naming;
    this.#strategies = new Map(Object.entries(options.strategies ?? {}));
    if (this.#naming !== undefined) checkTwoWay(this.#naming, 'The option "naming"', 'namingStrategies.underscore()');
    for (const [name, strategy] of this.#strategies) {
      checkTwoWay(strategy, `The strategy for "${name}"`, 'valueStrategies.date()');
    }
  }

  extract(object: object, names?: readonly string[]): Data {
    const naming = this.#naming;
    const source = this.source(object);
    const data: Data = {};
    for (const key of names ?? this.properties(source)) {
      const name = naming && !names ? naming.extract(key) : key;
      const property = naming && names ? naming.hydrate(key) : key;
      if (isUnsafeName(name) || (naming && isUnsafeName(property))) continue;
      const value = this.read(source, property);
      if (value === ABSENT) continue;
      const strategy = this.#strategy(name, property);
      data[name] = strategy ? forField(name, () => strategy.extract(value, object)) : value;
    }
    return data;
  }

  hydrate<T extends object>(data: Readonly<Data>, object: T): T {
    return this.write(this.convert(data), object);
  }

  /** @internal Whether it changes no name and no value. */
  protected get [IS_DIRECT](): boolean {
    return !this.#naming && this.#strategies.size === 0;
  }

  /** @internal */
  [HAS_SETTER](object: object, name: string): boolean {
    return this.hasSetter(object, this.#naming ? this.#naming.hydrate(name) : name);
  }

  /** @internal */
  protected hasSetter(_object: object, _property: string): boolean {
    return false;
  }

  /** @internal */
  [REHEARSE](data: Readonly<Data>, object: object): object | undefined {
    // An application's subclass may write in a way of its own.
    if (!Object.hasOwn(Object.getPrototypeOf(this), 'rehearse')) return undefined;
    if (this[IS_DIRECT]) return this.rehearse(data, object);
    const values: Data = {};
    for (const [name, value] of Object.entries(data)) {
      const property = this.#naming ? this.#naming.hydrate(name) : name;
      // A strategy may turn an object back into the one that is held, which needs no setter.
      const isUnknown = typeof value === 'object' && this.#strategy(name, property) !== undefined;
      if (!isUnknown && !isUnsafeName(property)) values[property] = value;
    }
    return this.rehearse(values, object);
  }

  /** @internal */
  protected rehearse(_values: Data, object: object): object {
    return object;
  }

  /** The data by property, with every strategy run, so that none can fail after the first write. */
  protected convert(data: Readonly<Data>): Data {
    const values: Data = {};
    for (const name of Object.keys(data)) {
      const property = this.#naming ? this.#naming.hydrate(name) : name;
      if (isUnsafeName(name) || (this.#naming && isUnsafeName(property))) continue;
      const strategy = this.#strategy(name, property);
      values[property] = strategy ? forField(name, () => strategy.hydrate(data[name], data)) : data[name];
    }
    return values;
  }

  /** What `properties` and `read` are given in place of the object. */
  protected source(object: object): object {
    return object;
  }

  protected abstract properties(source: object): readonly string[];

  /** The value, or `ABSENT`. */
  protected abstract read(source: object, property: string): unknown;

  protected abstract write<T extends object>(values: Data, object: T): T;

  #strategy(name: string, property: string): ValueStrategy | undefined {
    const strategies = this.#strategies;
    return strategies.size === 0
      ? undefined
      : (strategies.get(name) ?? strategies.get(property) ?? strategies.get('*'));
  }
}

/** What a built-in strategy throws. It cannot know its field, so the hydrator adds that. */
export class UnreadableValue extends TypeError {}

function forField(name: string, convert: () => unknown): unknown {
  try {
    return convert();
  } catch (error) {
    throw error instanceof UnreadableValue ? new UnreadableValue(`"${name}": ${error.message}`) : error;
  }
}
