import { type Data, memoize } from '../support/values.js';
import { FieldHydrator } from './field-hydrator.js';
import { ABSENT, cannotWrite, memberNames } from './reflect.js';

type Method = (this: object, value?: unknown) => unknown;

const GETTER = /^(?:get|is|has)(\p{Lu}+)/u;
const QUESTION = /^(?:is|has)(?=\p{Lu})/u;

const accessorsOf = memoize((property) => {
  // These would be a bare get() and Object's own isPrototypeOf() and hasOwnProperty().
  if (/^(?:|(?:is)?prototypeOf|(?:has)?ownProperty)$/i.test(property)) return { getters: [], setters: [] };
  const stem = property.charAt(0).toUpperCase() + property.slice(1);
  const getters = [`get${stem}`, `is${stem}`, `has${stem}`];
  const setters = [`set${stem}`];
  if (QUESTION.test(property)) {
    getters.push(property);
    setters.push(property.replace(QUESTION, 'set'));
  }
  return { getters, setters };
}, 5000);

function findMethod(object: object, names: readonly string[]): Method | undefined {
  for (const name of names) {
    const member = (object as Data)[name];
    if (typeof member === 'function') return member as Method;
  }
  return undefined;
}

/** Reads with `getX()`, `isX()` or `hasX()`, and writes with `setX(value)`. */
export class ClassMethodsHydrator extends FieldHydrator {
  protected properties(object: object): string[] {
    return memberNames(object, ({ value }) => typeof value === 'function' && value.length === 0)
      .filter((name) => GETTER.test(name))
      .map((name) => name.replace(GETTER, (_, start: string) => (start.length > 1 ? start : start.toLowerCase())));
  }

  protected read(object: object, property: string): unknown {
    const getter = findMethod(object, accessorsOf(property).getters);
    return getter ? getter.call(object) : ABSENT;
  }

  /** @internal */
  protected override hasSetter(object: object, property: string): boolean {
    return findMethod(object, accessorsOf(property).setters) !== undefined;
  }

  /** @internal */
  protected override rehearse(values: Data, object: object): object {
    this.#calls(values, object);
    return object;
  }

  protected write<T extends object>(values: Data, object: T): T {
    for (const [setter, value] of this.#calls(values, object)) setter.call(object, value);
    return object;
  }

  /** The setters to call, with their values. Throws if one is missing. */
  #calls(values: Data, object: object): [Method, unknown][] {
    const calls: [Method, unknown][] = [];
    for (const [property, value] of Object.entries(values)) {
      const { setters } = accessorsOf(property);
      const setter = findMethod(object, setters);
      if (setter) calls.push([setter, value]);
      // A nested object that was updated in place needs no setter.
      else if (!Object.is(this.read(object, property), value)) {
        const fix = `Add ${setters[0] ?? 'one'}(value), or mark the field readonly.`;
        throw cannotWrite(object, property, 'it has no setter', fix);
      }
    }
    return calls;
  }
}
