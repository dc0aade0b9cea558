import { DefinitionError, unknownName } from '../support/mistake.js';
import type { ServiceLocator } from '../support/rule.js';
import type { Data } from '../support/values.js';
import { creating, missing } from './chain.js';
import type { BuildOptions, Container, Factory, ServiceConfig } from './config.js';
import { Registry } from './registry.js';

/** Makes and keeps an application's services. `S` maps their names to their types. */
export class ServiceManager<S = Data> {
  readonly #registry: Registry;
  readonly #parent: ServiceLocator | undefined;
  readonly #instances = new Map<string, unknown>();

  /** Names that the config lacks are asked of `parent`. */
  constructor(config: ServiceConfig<NoInfer<S>> = {}, parent?: ServiceLocator) {
    if (parent !== undefined && (typeof parent?.get !== 'function' || typeof parent.has !== 'function')) {
      throw new DefinitionError('A parent container must have the methods get and has.');
    }
    this.#registry = new Registry(config as ServiceConfig, (name) => this.keyOf(name));
    this.#parent = parent;
  }

  /** The service, made on first use and then kept, unless it is not shared. */
  get<K extends keyof S & string>(name: K): S[K] {
    return (this.#instances.get(this.keyOf(name)) ?? this.#provide(name, false, undefined)) as S[K];
  }

  /** Whether `get` knows the name. Nothing is made. */
  has(name: string): boolean {
    const target = this.#registry.resolve(name);
    return this.#factoryOf(target) !== undefined || this.#parent?.has(target) === true;
  }

  /** A new instance, which is not kept. A ready service is returned as it is, and takes no options. */
  build<K extends keyof S & string>(name: K, options?: BuildOptions): S[K] {
    return this.#provide(name, true, options) as S[K];
  }

  /** The registered names and aliases, as they were spelt. */
  names(): string[] {
    return Array.from(this.#registry.registrations.values(), ({ name }) => name);
  }

  /** Names with the same key are one name. */
  protected keyOf(name: string): string {
    return name;
  }

  /** What messages call the things in this container. */
  protected get kind(): string {
    return 'service';
  }

  /** What factories, delegators and initializers are given, and where dependencies come from. */
  protected get container(): ServiceLocator {
    return this as ServiceLocator;
  }

  /** Throws if the instance may not be handed out. */
  protected check(instance: unknown, name: string): void {
    if (instance === undefined) throw new DefinitionError(`The factory or delegator of "${name}" returned nothing.`);
  }

  #provide(asked: string, fresh: boolean, options: BuildOptions): unknown {
    const registry = this.#registry;
    const route = registry.route(asked);
    const name = route.at(-1) as string;
    const key = this.keyOf(name);
    const ready = registry.registrations.get(key)?.sort === 'services';
    if (ready && Object.keys(options ?? {}).length > 0) {
      throw new DefinitionError(`The ${this.kind} "${name}" is ready-made, so it takes no creation options.`);
    }
    const shared = ready || (!fresh && (registry.shared.get(key) ?? registry.sharedByDefault));
    if (shared && this.#instances.has(key)) return this.#instances.get(key);

    const factory = this.#factoryOf(name);
    if (factory === undefined) return this.#inherit(route, fresh, options);
    const instance = creating({ owner: this, name, options }, () => this.#create(name, factory, ready, options));
    if (shared) this.#instances.set(key, instance);
    return instance;
  }

  #create(name: string, factory: Factory, ready: boolean, options: BuildOptions): unknown {
    const container = this.container as Container;
    let create = () => factory(container, name, options);
    for (const delegator of this.#registry.delegators.get(this.keyOf(name)) ?? []) {
      const inner = create;
      create = () => delegator(container, name, inner, options);
    }
    const instance = create();
    this.check(instance, name);
    if (!ready) for (const initialize of this.#registry.initializers) initialize(container, instance);
    return instance;
  }

  #factoryOf(name: string): Factory | undefined {
    const key = this.keyOf(name);
    const found = this.#registry.registrations.get(key);
    if (found === undefined) {
      const able = this.#registry.abstractFactories.find((each) => each.canCreate(this.container as Container, name));
      return able?.create.bind(able);
    }
    if (found.sort === 'services') return () => found.value;
    if (found.sort === 'factories') return found.value as Factory;
    return (container, _name, options) => {
      const services = (this.#registry.dependencies.get(key) ?? []).map((needed) => dependency(container, needed));
      const Invokable = found.value as new (...args: unknown[]) => unknown;
      return options === undefined ? new Invokable(...services) : new Invokable(...services, options);
    };
  }

  #inherit(route: readonly string[], fresh: boolean, options: BuildOptions): unknown {
    const name = route.at(-1) as string;
    const parent = this.#parent;
    if (!parent?.has(name)) throw missing(unknownName(this.kind, name, this.#knownNames()).message, route);
    if (!fresh) return parent.get(name);
    if (parent instanceof ServiceManager) return parent.build(name, options);
    throw new DefinitionError(`Cannot build "${name}": the parent container only hands it out. Use get.`);
  }

  #knownNames(): string[] {
    const parent = this.#parent;
    return [...this.names(), ...(parent instanceof ServiceManager ? parent.#knownNames() : [])];
  }
}

function dependency(container: ServiceLocator, name: string): unknown {
  // Another library's container may answer an unknown name with undefined.
  if (container instanceof ServiceManager || container.has(name)) return container.get(name);
  throw missing(`Unknown service "${name}".`, [name]);
}
