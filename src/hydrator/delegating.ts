import { checkKeys, DefinitionError } from '../support/mistake.js';
import type { Data } from '../support/values.js';
import { checkTwoWay, HAS_SETTER, hasSetter, REHEARSE, rehearse } from './field-hydrator.js';
import type { Class, Hydrator } from './hydrator.js';
import { instantiate } from './instantiate.js';

/** The options of `DelegatingHydrator`. */
export interface DelegatingHydratorOptions {
  /** Pairs of a class and its hydrator, or a `Map` of them. */
  readonly hydrators?: Iterable<readonly [Class, Hydrator]> | undefined;
  /** For objects of any other class. Without it they throw. */
  readonly fallback?: Hydrator | undefined;
}

const EXAMPLE = 'new ObjectPropertyHydrator()';

/** Hands each object to the hydrator of its class, or else of its nearest listed superclass. */
export class DelegatingHydrator implements Hydrator {
  readonly #byPrototype = new Map<object, Hydrator>();
  readonly #fallback: Hydrator | undefined;

  constructor(options: DelegatingHydratorOptions = {}) {
    checkKeys('hydrator option', options, ['hydrators', 'fallback']);
    const { hydrators = [], fallback } = options;
    const pairs = Symbol.iterator in Object(hydrators) ? [...hydrators] : undefined;
    if (!pairs?.every((pair) => typeof pair?.[0] === 'function')) {
      throw new DefinitionError('The option "hydrators" must list pairs: [[Class, hydrator], …].');
    }
    for (const [type, hydrator] of pairs) {
      checkTwoWay(hydrator, `The hydrator for ${type.name}`, EXAMPLE);
      this.#byPrototype.set(type.prototype, hydrator);
    }
    if (fallback !== undefined) checkTwoWay(fallback, 'The option "fallback"', EXAMPLE);
    this.#fallback = fallback;
  }

  extract(object: object, names?: readonly string[]): Data {
    return this.#choose(Object.getPrototypeOf(object)).extract(object, names);
  }

  hydrate<T extends object>(data: Readonly<Data>, object: T): T {
    return this.#choose(Object.getPrototypeOf(object)).hydrate(data, object);
  }

  create(data: Readonly<Data>, type: Class | undefined): object {
    return instantiate(this.#choose((type ?? Object).prototype), data, type);
  }

  /** @internal */
  [HAS_SETTER](object: object, name: string): boolean {
    return hasSetter(this.#choose(Object.getPrototypeOf(object)), object, name);
  }

  /** @internal */
  [REHEARSE](data: Readonly<Data>, object: object): object | undefined {
    // An application's subclass may write in a way of its own.
    if (this.hydrate !== DelegatingHydrator.prototype.hydrate) return undefined;
    return rehearse(this.#choose(Object.getPrototypeOf(object)), data, object);
  }

  #choose(prototype: object | null): Hydrator {
    for (let each = prototype; each !== null; each = Object.getPrototypeOf(each)) {
      const hydrator = this.#byPrototype.get(each);
      if (hydrator) return hydrator;
    }
    if (this.#fallback) return this.#fallback;
    const name = prototype?.constructor?.name ?? 'Object';
    throw new DefinitionError(`No hydrator is listed for ${name}. Add it to "hydrators", or give a "fallback".`);
  }
}
