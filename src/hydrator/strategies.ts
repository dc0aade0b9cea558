import { dateLayout, readInstant, utcParts, utcTime } from '../support/date.js';
import { checkKeys, DefinitionError } from '../support/mistake.js';
import { isPlainObject } from '../support/values.js';
import { checkTwoWay, UnreadableValue, type ValueStrategy } from './field-hydrator.js';
import type { Class, Hydrator } from './hydrator.js';
import { instantiate } from './instantiate.js';
import { ObjectPropertyHydrator } from './object-property.js';

const EXAMPLE = 'valueStrategies.date()';

const isNothing = (value: unknown): value is null | undefined => value === null || value === undefined;

function unreadable(expected: string): never {
  throw new UnreadableValue(`Expected ${expected}.`);
}

/** Nothing on the object stays nothing, and nothing or `""` in the data becomes null. */
function nullable(strategy: ValueStrategy): ValueStrategy {
  checkTwoWay(strategy, 'The strategy inside nullable()', EXAMPLE);
  return {
    extract: (value, object) => (isNothing(value) ? value : strategy.extract(value, object)),
    hydrate: (value, data) => (isNothing(value) || value === '' ? null : strategy.hydrate(value, data)),
  };
}

/** An object of the class `type` on the object, plain data in the data. It is made anew on each write. */
function nested(type: Class, hydrator: Hydrator = new ObjectPropertyHydrator()): ValueStrategy {
  if (typeof type !== 'function') throw new DefinitionError('Give the class first, and then its hydrator.');
  checkTwoWay(hydrator, `The hydrator for ${type.name}`, 'new ObjectPropertyHydrator()');
  return nullable({
    extract: (value) => (typeof value === 'object' ? hydrator.extract(value as object) : unreadable('an object')),
    hydrate(value) {
      if (value instanceof type) return value;
      return isPlainObject(value) ? instantiate(hydrator, value, type) : unreadable(`the fields of a ${type.name}`);
    },
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return unreadable('JSON text');
  }
}

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : unreadable('a list'));

/** Ready value strategies, for a hydrator's `strategies` option. */
export const valueStrategies = {
  /** A `Date` on the object, text in the data. Both are read as UTC, so no time zone shifts the day. */
  date(format = 'Y-m-d'): ValueStrategy {
    const layout = dateLayout(format);
    return nullable({
      extract: (value) => layout.write(utcParts(readInstant(value) ?? unreadable('a valid Date'))),
      hydrate(value) {
        if (value instanceof Date) return value;
        const parts = typeof value === 'string' ? layout.read(value) : undefined;
        return new Date(parts ? utcTime(parts) : (readInstant(value) ?? unreadable(`a date written as ${format}`)));
      },
    });
  },

  /** A boolean on the object, one of two values in the data. */
  boolean(yes: string | number = '1', no: string | number = '0'): ValueStrategy {
    if (String(yes) === String(no)) throw new DefinitionError('The boolean strategy needs two different values.');
    const meanings = new Map([
      [String(yes), true],
      [String(no), false],
    ]);
    return {
      extract: (value) => (isNothing(value) ? value : value ? yes : no),
      hydrate(value) {
        if (typeof value === 'boolean' || isNothing(value)) return value;
        const meaning = typeof value === 'object' ? undefined : meanings.get(String(value));
        return meaning ?? (value === '' ? null : unreadable(`"${yes}" or "${no}"`));
      },
    };
  },

  /** A list on the object, separated text in the data. */
  explode(separator = ','): ValueStrategy {
    if (separator === '') throw new DefinitionError('The explode strategy needs a separator that is not empty.');
    return {
      extract: (value) => (isNothing(value) ? value : asList(value).join(separator)),
      hydrate(value) {
        if (isNothing(value) || value === '') return [];
        return typeof value === 'string' ? value.split(separator) : asList(value);
      },
    };
  },

  /** Any value on the object, JSON text in the data. */
  json: (): ValueStrategy =>
    nullable({
      extract: (value) => JSON.stringify(value),
      hydrate: (value) => (typeof value === 'string' ? parseJson(value) : value),
    }),

  nullable,

  hydrator: nested,

  /** A list of objects of the class `type` on the object, a list of plain data in the data. */
  collection(type: Class, hydrator?: Hydrator): ValueStrategy {
    const item = nested(type, hydrator);
    return {
      extract: (value, object) => (isNothing(value) ? value : asList(value).map((each) => item.extract(each, object))),
      hydrate: (value, data) => asList(value === '' ? [] : (value ?? [])).map((each) => item.hydrate(each, data)),
    };
  },

  /** Your own functions. A direction that is left out changes nothing. */
  closure(functions: Partial<ValueStrategy>): ValueStrategy {
    if (!isPlainObject(functions as unknown)) throw new DefinitionError('closure() takes { extract, hydrate }.');
    checkKeys('key of closure():', functions, ['extract', 'hydrate']);
    const { extract = (value) => value, hydrate = (value) => value } = functions;
    return { extract, hydrate };
  },

  /** Hydrates through the strategies from left to right, and extracts from right to left. */
  chain(...strategies: readonly ValueStrategy[]): ValueStrategy {
    for (const strategy of strategies) checkTwoWay(strategy, 'Each argument of chain()', EXAMPLE);
    return {
      extract: (value, object) => strategies.reduceRight((result, each) => each.extract(result, object), value),
      hydrate: (value, data) => strategies.reduce((result, each) => each.hydrate(result, data), value),
    };
  },
};
