import { ImmutableHydrator } from 'fieldloom';
import { expect, it } from 'vitest';

const hydrator = new ImmutableHydrator();

it('copies a plain object, frozen if the old one was', () => {
  const next = hydrator.hydrate({ a: 2 }, Object.freeze({ a: 1, b: 1 }));
  expect([next, Object.isFrozen(next)]).toEqual([{ a: 2, b: 1 }, true]);
});

it('carries private fields over through their getters', () => {
  class Point {
    #x: number;
    y: number;
    constructor({ x, y }: any) {
      [this.#x, this.y] = [x, y];
    }
    get x() {
      return this.#x;
    }
  }
  expect(hydrator.extract(hydrator.hydrate({ y: 5 }, new Point({ x: 1, y: 2 })))).toEqual({ x: 1, y: 5 });
});

it('does not hand a computed getter to a constructor that assigns all it gets', () => {
  class Square {
    declare side: number;
    constructor(fields: object) {
      Object.assign(this, fields);
    }
    get area() {
      return this.side ** 2;
    }
  }
  expect(hydrator.hydrate({ side: 3 }, new Square({ side: 2 })).area).toBe(9);
});

class Post {
  id: number | null = null;
  #owner?: string;
  title: string | null;
  slug: string | undefined;
  constructor({ title }: any) {
    [this.title, this.slug] = [title, title?.toLowerCase()];
  }
  get owner() {
    return this.#owner;
  }
  set owner(owner) {
    this.#owner = owner;
  }
}

it('keeps what was set after construction, but not what was computed from the old fields', () => {
  const stored = Object.assign(new Post({ title: 'A' }), { id: 7, owner: 'kim' });
  expect(hydrator.extract(hydrator.hydrate({ title: 'B' }, stored))).toEqual({
    id: 7,
    owner: 'kim',
    title: 'B',
    slug: 'b',
  });
  expect(hydrator.extract(hydrator.hydrate({ title: null }, stored))).toEqual({ id: 7, owner: 'kim', title: null });
});

it('throws where a field would be lost', () => {
  expect(() => hydrator.create({ title: 'A', body: 'B' }, Post)).toThrow(
    /"body" of Post: the new object does not have it/,
  );
  const forgetful = new ImmutableHydrator({ create: ({ a }) => Object.freeze({ a }) });
  expect(() => forgetful.hydrate({ a: 2 }, { a: 1, id: 7 })).toThrow(/"id".*would lose it/);
});

class Money {
  constructor(
    readonly amount: unknown,
    readonly currency = 'EUR',
  ) {}
}

it('refuses a constructor that takes its fields one by one, and takes a function for it', () => {
  expect(() => hydrator.hydrate({ amount: 2 }, new Money(1))).toThrow('new Money(…)');
  expect(() => hydrator.create({ a: 1 }, Date)).toThrow('one by one');
  const money = new ImmutableHydrator({ create: ({ amount, currency }) => new Money(amount, currency as string) });
  expect(money.hydrate({ amount: 2 }, new Money(1, 'JPY'))).toStrictEqual(new Money(2, 'JPY'));
});

it('checks its function', () => {
  expect(() => new ImmutableHydrator({ create: 'of' } as any)).toThrow('must be a function');
  expect(() => new ImmutableHydrator({ create() {} } as any).create({}, undefined)).toThrow(
    'must return the new object',
  );
});
