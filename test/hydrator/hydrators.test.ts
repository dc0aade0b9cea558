import {
  ArraySerializableHydrator,
  ClassMethodsHydrator,
  DelegatingHydrator,
  Form,
  FormElementManager,
  ImmutableHydrator,
  namingStrategies,
  ObjectPropertyHydrator,
} from 'fieldloom';
import { describe, expect, it } from 'vitest';

class Plain {
  name = 'old';
  #age = 1;
  get age() {
    return this.#age;
  }
  set age(age) {
    this.#age = age;
  }
}

class Methods {
  #fields = { name: 'old', age: 1 };
  getName() {
    return this.#fields.name;
  }
  setName(name: string) {
    this.#fields.name = name;
  }
  getAge() {
    return this.#fields.age;
  }
  setAge(age: number) {
    this.#fields.age = age;
  }
}

class Exchanging {
  #fields: object = { name: 'old', age: 1 };
  getArrayCopy() {
    return { ...this.#fields };
  }
  exchangeArray(fields: object) {
    this.#fields = fields;
  }
}

class Frozen {
  constructor(fields = { name: 'old', age: 1 }) {
    Object.freeze(Object.assign(this, fields));
  }
}

const forms = new FormElementManager();

describe.each([
  ['ObjectProperty', ObjectPropertyHydrator, Plain],
  ['ClassMethods', ClassMethodsHydrator, Methods],
  ['ArraySerializable', ArraySerializableHydrator, Exchanging],
  ['Immutable', ImmutableHydrator, Frozen],
] as [string, any, any][])('%s', (name, Hydrator, Type) => {
  const hydrator = forms.hydrators.get(name);

  it('comes by name, and reads all fields or those asked for', () => {
    expect(hydrator).toBeInstanceOf(Hydrator);
    expect(hydrator.extract(new Type())).toStrictEqual({ name: 'old', age: 1 });
    expect(hydrator.extract(new Type(), ['age', 'missing', 'toString', 'constructor'])).toStrictEqual({ age: 1 });
  });

  it('writes only the fields it is given, in place unless it is immutable', () => {
    const object = new Type();
    const written = hydrator.hydrate({ age: null }, object);
    expect(written).toBeInstanceOf(Type);
    expect(hydrator.extract(written)).toEqual({ name: 'old', age: null });
    expect(written === object).toBe(name !== 'Immutable');
  });

  it('ignores keys that lead to a prototype', () => {
    const written = hydrator.hydrate(JSON.parse('{"__proto__":{"x":1},"constructor":1,"prototype":1}'), new Type());
    expect([Object.getPrototypeOf(written), written.constructor]).toEqual([Type.prototype, Type]);
    expect(hydrator.extract(written)).toStrictEqual({ name: 'old', age: 1 });
  });

  it('takes strategies as creation options, and writes nothing if one throws', () => {
    const strategies = { age: { extract: String, hydrate: JSON.parse } };
    const strict = forms.hydrators.get(name, { naming: namingStrategies.map({ years: 'age' }), strategies });
    const object = new Type();
    expect(() => strict.hydrate({ name: 'new', years: 'x' }, object)).toThrow(SyntaxError);
    expect(strict.extract(strict.hydrate({ years: '7' }, object))).toEqual({ name: 'old', years: '7' });
  });

  it('serves a form by name, for a bound object and a new one', async () => {
    const Person = Form.with({ name: { type: 'text' }, age: { type: 'number' } }, { hydrator: name, object: Type });
    const edited: any = await forms.get(Person).bind(new Type()).setData('age=2').validate();
    const made: any = await forms.get(Person).setData('name=new&age=3').validate();
    expect([edited.changed, hydrator.extract(edited.data)]).toEqual([['age'], { name: 'old', age: 2 }]);
    expect(made.data).toBeInstanceOf(Type);
    expect(hydrator.extract(made.data)).toEqual({ name: 'new', age: 3 });
  });

  it('checks its options', () => {
    expect(() => new Hydrator({ strategy: {} })).toThrow(/Unknown hydrator option "strategy"/);
    expect(() => new Hydrator({ naming: namingStrategies.underscore })).toThrow(/underscore\(\)/);
    expect(() => new Hydrator({ strategies: { born: 'date' } })).toThrow(/"born"/);
  });
});

describe('ObjectProperty', () => {
  const hydrator = new ObjectPropertyHydrator();

  it.each([
    ['a getter but no setter', Object.defineProperty({ a: 1 }, 'b', { get: () => 1 })],
    ['read-only', Object.defineProperty({ a: 1 }, 'b', { value: 1 })],
    ['a method', { a: 1, b() {} }],
    ['takes no new property', Object.seal({ a: 1 })],
  ])('writes nothing when a field cannot be written: %s', (why, object) => {
    expect(() => hydrator.hydrate({ a: 2, b: 2 }, object)).toThrow(why);
    expect(object.a).toBe(1);
  });

  it('needs no setter for a value that is already there', () => {
    const address = {};
    const object = Object.defineProperty({ a: 1 }, 'address', { get: () => address });
    expect(hydrator.hydrate({ a: 2, address }, object).a).toBe(2);
  });
});

describe('ClassMethods', () => {
  const hydrator = new ClassMethodsHydrator();
  class Account extends Methods {
    active = false;
    isActive = () => this.active;
    setActive(active: boolean) {
      this.active = active;
    }
    hasDebt() {
      return false;
    }
    getURL() {
      return '/a';
    }
    getPart(index: number) {
      return index;
    }
  }

  it('finds get, is and has methods, inherited ones too, that take no argument', () => {
    expect(hydrator.extract(new Account())).toEqual({ name: 'old', age: 1, active: false, debt: false, URL: '/a' });
  });

  it('takes a field that is named as a question', () => {
    expect(hydrator.extract(hydrator.hydrate({ isActive: true }, new Account()), ['isActive'])).toEqual({
      isActive: true,
    });
  });

  it('calls no setter when one is missing', () => {
    const account = new Account();
    expect(() => hydrator.hydrate({ name: 'new', debt: true }, account)).toThrow(/"debt" of Account.*setDebt\(value\)/);
    expect(account.getName()).toBe('old');
  });
});

it('ArraySerializable names what an object lacks', () => {
  const hydrator = new ArraySerializableHydrator();
  expect(() => hydrator.extract(new Plain())).toThrow('Plain has no method getArrayCopy()');
  expect(() => hydrator.extract({ getArrayCopy: () => null })).toThrow('must return an object');
  expect(() => hydrator.hydrate({}, { getArrayCopy: () => ({}) })).toThrow('no method exchangeArray()');
});

describe('Delegating', () => {
  const hydrators = [
    [Methods, new ClassMethodsHydrator()],
    [Frozen, new ImmutableHydrator()],
  ] as const;

  it('chooses by the nearest listed class', () => {
    const hydrator = forms.hydrators.get('Delegating', { hydrators: new Map<any, any>(hydrators) });
    class Special extends Methods {}
    expect(hydrator.hydrate({ name: 'new' }, new Special()).getName()).toBe('new');
    expect(hydrator.extract(new Special(), ['age'])).toEqual({ age: 1 });
    expect(hydrator.create?.({ name: 'a', age: 2 }, Frozen)).toStrictEqual(new Frozen({ name: 'a', age: 2 }));
    expect(() => hydrator.extract(new Plain())).toThrow('No hydrator is listed for Plain');
  });

  it('gives other objects to its fallback', () => {
    const hydrator = new DelegatingHydrator({ hydrators, fallback: new ObjectPropertyHydrator() });
    expect([hydrator.extract(new Plain()), hydrator.create({ a: 1 }, undefined)]).toEqual([
      { name: 'old', age: 1 },
      { a: 1 },
    ]);
  });

  it.each([
    [{ hydrators: { Methods: new ClassMethodsHydrator() } }, 'must list pairs'],
    [{ hydrators: [[Methods, ClassMethodsHydrator]] }, 'The hydrator for Methods'],
    [{ fallback: 'ObjectProperty' }, '"fallback"'],
  ])('refuses %j', (options, message) => {
    expect(() => new DelegatingHydrator(options as any)).toThrow(message);
  });
});

it("takes an application's own hydrator as an instance, a class or a factory", () => {
  const ready = new ClassMethodsHydrator();
  const { hydrators } = new FormElementManager({
    hydrators: { ready, byClass: ObjectPropertyHydrator, made: () => ready },
  });
  expect(hydrators.get('ready')).toBe(ready);
  expect(hydrators.get('made')).toBe(ready);
  expect(hydrators.get('byClass', { naming: namingStrategies.underscore() }).extract({ aB: 1 })).toEqual({ a_b: 1 });
});
