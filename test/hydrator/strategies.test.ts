import fc from 'fast-check';
import {
  DefinitionError,
  ImmutableHydrator,
  namingStrategies,
  ObjectPropertyHydrator,
  valueStrategies,
} from 'fieldloom';
import { afterEach, describe, expect, it, vi } from 'vitest';

const { boolean, chain, closure, collection, date, explode, hydrator, json, nullable } = valueStrategies;
const using = (field: any) => new ObjectPropertyHydrator({ strategies: { field } });
const written = (strategy: unknown, field: unknown) => using(strategy).hydrate<any>({ field }, {}).field;

class Tag {
  name = '';
}
const tag = (name: string) => Object.assign(new Tag(), { name });
const cents = closure({ extract: (value) => Number(value) / 100, hydrate: (value) => Number(value) * 100 });

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['date', date(), '2031-03-01', new Date('2031-03-01T00:00Z')],
  ['date with a format', date('d/m/Y H:i'), '01/03/0099 23:59', new Date('0099-03-01T23:59Z')],
  ['boolean', boolean(), '0', false],
  ['boolean with words', boolean('Y', 'N'), 'Y', true],
  ['explode', explode('|'), 'a,b|c', ['a,b', 'c']],
  ['explode of nothing', explode(), '', []],
  ['json', json(), '{"a":[1]}', { a: [1] }],
  ['closure', cents, 2.5, 250],
  ['closure with no functions', closure({}), 1, 1],
  ['nullable', nullable(cents), null, null],
  ['hydrator', hydrator(Tag), { name: 'a' }, tag('a')],
  ['hydrator with its own', hydrator(Object, new ImmutableHydrator()), { a: 1 }, { a: 1 }],
  ['collection', collection(Tag), [{ name: 'a' }, { name: 'b' }], [tag('a'), tag('b')]],
  ['chain', chain(json(), collection(Tag)), '[{"name":"a"}]', [tag('a')]],
])('%s converts both ways, in any time zone', (_, strategy, inData, onObject) => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  expect(written(strategy, inData)).toStrictEqual(onObject);
  expect(using(strategy).extract({ field: onObject })).toStrictEqual({ field: inData });
});

it.each([
  [date(), null],
  [boolean(), null],
  [json(), null],
  [hydrator(Tag), null],
  [explode(), []],
  [collection(Tag), []],
])('strategy %# reads null and "" as nothing', (strategy, nothing) => {
  expect([written(strategy, null), written(strategy, '')]).toEqual([nothing, nothing]);
  expect(using(strategy).extract({ field: null })).toEqual({ field: null });
});

it.each([
  [date(), new Date(5)],
  [boolean(), true],
  [explode(), ['a']],
  [json(), { a: 1 }],
  [hydrator(Tag), tag('a')],
])('strategy %# keeps a value that is already converted', (strategy, value) => {
  expect(written(strategy, value)).toBe(value);
});

it.each([
  [date(), '2031-02-30', 'a date written as Y-m-d'],
  [boolean(), 'maybe', '"1" or "0"'],
  [explode(), 5, 'a list'],
  [json(), '{', 'JSON text'],
  [hydrator(Tag), 'a', 'the fields of a Tag'],
  [collection(Tag), { name: 'a' }, 'a list'],
])('strategy %# names the field that it cannot read', (strategy, value, expected) => {
  expect(() => written(strategy, value)).toThrow(`"field": Expected ${expected}.`);
});

it('gives a strategy the whole object or data, and lets "*" serve the other fields', () => {
  const total = closure({ extract: (_, object: any) => object.count, hydrate: (_, data) => data.count });
  const both = new ObjectPropertyHydrator({ strategies: { total, '*': cents } });
  expect(both.hydrate({ total: 0, count: 2 }, {})).toEqual({ total: 2, count: 200 });
  expect(both.extract({ total: 0, count: 200 })).toEqual({ total: 200, count: 2 });
});

it.each<() => unknown>([
  () => date('YYYY-mm-dd'),
  () => boolean(1, '1'),
  () => explode(''),
  () => nullable(date as any),
  () => chain([json()] as any),
  () => closure(String as any),
  () => closure({ extrct: String } as any),
  () => hydrator(new ObjectPropertyHydrator() as any),
  () => collection(Tag, 'ClassMethods' as any),
  () => namingStrategies.map({ a: 'x', b: 'x' }),
])('mistake %# throws when the strategy is made', (make) => {
  expect(make).toThrow(DefinitionError);
});

describe('naming', () => {
  const underscore = namingStrategies.underscore();

  it.each([
    ['first_name', 'firstName'],
    ['line2_text', 'line2Text'],
    ['address_1', 'address_1'],
    ['_id', '_id'],
    ['userID', 'userID'],
  ])('underscore has %s in the data for the property %s', (name, property) => {
    const named = new ObjectPropertyHydrator({ naming: underscore });
    expect(named.hydrate({ [name]: 1 }, {})).toEqual({ [property]: 1 });
    expect([named.extract({ [property]: 1 }), named.extract({ [property]: 1 }, [name])]).toEqual([
      { [name]: 1 },
      { [name]: 1 },
    ]);
  });

  it('underscore finds every camel-case property again', () => {
    const property = fc.string({ unit: fc.constantFrom(...'abAB1') });
    fc.assert(
      fc.property(property, (name) => underscore.hydrate(underscore.extract(name)) === name),
      { seed: 1, numRuns: 500 },
    );
  });

  it('map hands other names on, and cannot lead to a prototype', () => {
    const named = new ObjectPropertyHydrator({
      naming: namingStrategies.map({ std_id: 'id', up: '__proto__' }, underscore),
    });
    const object = named.hydrate({ std_id: 1, last_name: 'a', up: { x: 1 } }, {});
    expect(object).toStrictEqual({ id: 1, lastName: 'a' });
    expect('x' in object).toBe(false);
    expect(named.extract(object)).toEqual({ std_id: 1, last_name: 'a' });
  });
});
