import { DefinitionError, ServiceManager } from 'fieldloom';
import { describe, expect, it, vi } from 'vitest';

class Recorder {
  readonly args: unknown[];
  constructor(...args: unknown[]) {
    this.args = args;
  }
}
const needs = (name: string) => (container: any) => container.get(name);
const wrap = (mark: string) => (_container: unknown, _name: string, create: () => unknown) => `${mark}(${create()})`;

describe('making services', () => {
  it.each([[null], [0], [false], [() => 1]])('hands out the ready value %j', (value) => {
    const services = new ServiceManager({ services: { value } });
    expect([services.get('value'), services.build('value')]).toEqual([value, value]);
  });

  it('calls a factory on first use, once, with the container and the name', () => {
    const factory = vi.fn((_container, name) => (name === 'a' ? null : { name }));
    const services = new ServiceManager({ factories: { a: factory, b: factory } });
    expect(services.has('a')).toBe(true);
    expect(factory).not.toHaveBeenCalled();
    expect(['a', 'b', 'a', 'b'].map((name) => services.get(name))).toEqual([null, { name: 'b' }, null, { name: 'b' }]);
    expect(factory.mock.calls).toEqual([
      [services, 'a', undefined],
      [services, 'b', undefined],
    ]);
  });

  it('constructs an invokable with its dependencies, then any options', () => {
    const services = new ServiceManager({
      services: { x: 1, y: 2 },
      invokables: { Recorder },
      dependencies: { Recorder: ['y', 'x'] },
    });
    expect(services.get('Recorder')).toEqual(new Recorder(2, 1));
    expect(services.build('Recorder', { z: 3 })).toEqual(new Recorder(2, 1, { z: 3 }));
  });

  it('follows aliases to one instance, and lists every name', () => {
    const services = new ServiceManager({
      invokables: { real: Recorder },
      aliases: { a: 'b', b: 'real', lost: 'none' },
    });
    expect(services.get('a')).toBe(services.get('real'));
    expect(services.names()).toEqual(['real', 'a', 'b', 'lost']);
    expect(['lost', 'Real', 'constructor', '__proto__'].filter((name) => services.has(name))).toEqual([]);
  });

  it('asks abstract factories only for names that are not registered', () => {
    const tables = {
      canCreate: (_: unknown, name: string) => name.startsWith('table.'),
      create: (_: unknown, name: string) => ({ name }),
    };
    const services = new ServiceManager({ abstractFactories: [tables], services: { 'table.own': 1 } });
    expect(services.get('table.user')).toEqual({ name: 'table.user' });
    expect(services.get('table.user')).toBe(services.get('table.user'));
    expect([services.get('table.own'), services.has('view')]).toEqual([1, false]);
  });

  it('wraps a service in its delegators, also those given by an alias', () => {
    const delegators = { real: [wrap('a'), wrap('b')], alias: [wrap('c')] };
    expect(
      new ServiceManager({ factories: { real: () => 'x' }, aliases: { alias: 'real' }, delegators }).get('real'),
    ).toBe('c(b(a(x)))');
  });

  it('shows initializers each made instance once, and no ready one', () => {
    const seen: unknown[] = [];
    const services = new ServiceManager({
      services: { ready: 1 },
      factories: { made: () => 'x' },
      delegators: { made: [wrap('a')] },
      initializers: [(_, instance) => seen.push(instance)],
    });
    for (const name of ['ready', 'made', 'made']) services.get(name);
    expect(seen).toEqual(['a(x)']);
  });

  it.each([
    [{}, true],
    [{ shared: { a: false } }, false],
    [{ sharedByDefault: false }, false],
    [{ sharedByDefault: false, shared: { a: true } }, true],
  ])('with %j, sharing is %j, and build is always fresh', (config, shared) => {
    const services = new ServiceManager({ invokables: { a: Recorder }, ...config });
    const built = services.build('a');
    expect(Object.is(services.get('a'), services.get('a'))).toBe(shared);
    expect([services.get('a'), services.build('a')]).not.toContain(built);
  });

  it('keeps nothing from a factory that threw', () => {
    const factory = vi.fn(() => 'up').mockImplementationOnce(() => JSON.parse('down'));
    const services = new ServiceManager({ factories: { db: factory } });
    expect(() => services.get('db')).toThrow(SyntaxError);
    expect(services.get('db')).toBe('up');
  });
});

describe('providers', () => {
  it('merge in order, before the config itself', () => {
    const first = { services: { a: 1, b: 1, c: 1 }, delegators: { c: [wrap('first')] } };
    const second = () => ({ providers: [{ factories: { b: () => 2, c: () => 2 } }] });
    const services = new ServiceManager({
      providers: [first, second],
      services: { c: 3 },
      delegators: { c: [wrap('own')] },
    });
    expect(['a', 'b', 'c'].map((name) => services.get(name))).toEqual([1, 2, 'own(first(3))']);
  });

  it('take their dependencies with them when they are overridden', () => {
    const providers = [{ invokables: { a: Recorder }, dependencies: { a: ['gone'] } }];
    expect(new ServiceManager({ providers, invokables: { a: Recorder } }).get('a')).toEqual(new Recorder());
  });

  it('have the later abstract factory asked first', () => {
    const providers = [1, 2].map((value) => ({ abstractFactories: [{ canCreate: () => true, create: () => value }] }));
    expect(new ServiceManager({ providers }).get('any')).toBe(2);
  });
});

describe('a parent', () => {
  it('may be anything with get and has', () => {
    const parent = new Map([
      ['db', 'pool'],
      ['own', 'theirs'],
    ]);
    const services = new ServiceManager(
      { services: { own: 'ours' }, aliases: { sql: 'db' }, factories: { repo: needs('db') } },
      parent,
    );
    expect(['own', 'sql', 'repo'].map((name) => services.get(name))).toEqual(['ours', 'pool', 'pool']);
    expect(() => services.build('db')).toThrow(/only hands it out/);
    expect(() => new ServiceManager({}, {} as any)).toThrow(/get and has/);
  });

  it('builds for its child, and has its names suggested', () => {
    const services = new ServiceManager({}, new ServiceManager({ invokables: { mailer: Recorder } }));
    expect(services.build('mailer', { a: 1 })).toEqual(new Recorder({ a: 1 }));
    expect(() => services.get('mailr')).toThrow('Did you mean "mailer"?');
  });
});

it.each<[any, string]>([
  [{ factories: { a: needs('b'), b: needs('c'), c: needs('b') } }, 'Circular dependency: a -> b -> c -> b.'],
  [{ invokables: { a: Recorder }, dependencies: { a: ['a'] } }, 'Circular dependency: a -> a.'],
  [{ aliases: { a: 'b', b: 'a' } }, 'Circular aliases: a -> b -> a.'],
  [{ factories: { a: needs('b') }, aliases: { b: 'gone' } }, 'Needed by: a -> b -> gone.'],
  [{ factories: { a: () => {} } }, '"a" returned nothing'],
  [{ factorys: {} }, 'Did you mean "factories"?'],
  [{ factories: { a: 'make' } }, '"factories.a" must be a function'],
  [{ factories: { a: Recorder } }, 'A class goes under "invokables"'],
  [{ invokables: { a: () => 1 } }, '"invokables.a" must be a class'],
  [{ services: [] }, '"services" must be an object'],
  [{ abstractFactories: [() => 1] }, 'canCreate and create'],
  [{ providers: [async () => ({})] }, 'must be an object'],
  [{ services: { a: 1 }, factories: { a: () => 2 } }, 'registers a name twice'],
  [{ factories: { a: () => 1 }, dependencies: { a: [] } }, 'has dependencies but no class'],
  [{ services: { mailer: 1 }, delegators: { mailr: [] } }, 'Did you mean "mailer"?'],
  [{ shared: { a: false } }, '"shared.a" names nothing'],
])('the mistake in %j says %s', (config, message) => {
  const use = () => new ServiceManager(config).get('a');
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(message);
});

it('refuses options that a ready service would ignore', () => {
  expect(() => new ServiceManager({ services: { a: 1 } }).build('a', { size: 2 })).toThrow(/takes no creation options/);
});
