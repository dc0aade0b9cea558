import { DefinitionError, suggestion } from '../support/mistake.js';
import { type AbstractFactory, type Delegator, flatten, type Initializer, type ServiceConfig } from './config.js';

const SORTS = ['services', 'invokables', 'factories', 'aliases'] as const;

export interface Registration {
  /** As spelt in the config. */
  readonly name: string;
  readonly sort: (typeof SORTS)[number];
  readonly value: unknown;
  readonly source: ServiceConfig;
}

function entries<T>(map: Readonly<Record<string, T | undefined>> | undefined): [string, T][] {
  return Object.entries(map ?? {}).filter((entry): entry is [string, T] => entry[1] !== undefined);
}

/** A config merged with its providers. Its maps are keyed by `keyOf(name)`. */
export class Registry {
  readonly registrations = new Map<string, Registration>();
  readonly dependencies = new Map<string, readonly string[]>();
  readonly shared = new Map<string, boolean>();
  readonly abstractFactories: AbstractFactory[] = [];
  readonly initializers: Initializer[] = [];
  readonly delegators = new Map<string, Delegator[]>();
  sharedByDefault = true;

  constructor(
    config: ServiceConfig,
    readonly keyOf: (name: string) => string,
  ) {
    const configs = flatten(config);
    for (const each of configs) this.#merge(each);
    // Only now is it settled where each alias leads.
    for (const each of configs) {
      for (const [name, shared] of entries(each.shared)) this.shared.set(this.#ownKey(name, 'shared'), shared);
      for (const [name, list] of entries(each.delegators)) {
        const key = this.#ownKey(name, 'delegators');
        this.delegators.set(key, [...(this.delegators.get(key) ?? []), ...list]);
      }
    }
    for (const key of this.dependencies.keys()) {
      if (this.registrations.get(key)?.sort !== 'invokables') {
        throw new DefinitionError(`"${key}" has dependencies but no class. Register it under "invokables".`);
      }
    }
  }

  /** The name that aliases lead to, as it was registered. */
  resolve(name: string): string {
    return this.route(name).at(-1) as string;
  }

  /** Each alias on the way from a name, then the name they lead to. */
  route(name: string): string[] {
    const route: string[] = [];
    for (let next = name; ; ) {
      const found = this.registrations.get(this.keyOf(next));
      const circular = found !== undefined && route.includes(found.name);
      route.push(found?.name ?? next);
      if (circular) throw new DefinitionError(`Circular aliases: ${route.join(' -> ')}.`);
      if (found?.sort !== 'aliases') return route;
      next = found.value as string;
    }
  }

  /** Settings reach only what this container makes, so one for any other name would silently do nothing. */
  #ownKey(name: string, section: string): string {
    const key = this.keyOf(this.resolve(name));
    if (this.registrations.has(key) || this.abstractFactories.length > 0) return key;
    const names = Array.from(this.registrations.values(), (each) => each.name);
    throw new DefinitionError(
      `"${section}.${name}" names nothing that this container makes. ${suggestion(name, names)}`,
    );
  }

  #merge(config: ServiceConfig): void {
    for (const sort of SORTS) {
      for (const [name, value] of entries<unknown>(config[sort])) this.#register({ name, sort, value, source: config });
    }
    for (const [name, list] of entries(config.dependencies)) this.dependencies.set(this.keyOf(name), list);
    // A later provider overrides an earlier one, so its abstract factories are asked first.
    this.abstractFactories.unshift(...(config.abstractFactories ?? []));
    this.initializers.push(...(config.initializers ?? []));
    this.sharedByDefault = config.sharedByDefault ?? this.sharedByDefault;
  }

  #register(registration: Registration): void {
    const { name, sort, value, source } = registration;
    const key = this.keyOf(name);
    // An alias for another letter case is already true where names match in any case.
    if (sort === 'aliases' && value !== name && this.keyOf(value as string) === key) return;
    const earlier = this.registrations.get(key);
    if (earlier?.source === source && (earlier.sort !== sort || earlier.name !== name)) {
      const places = `"${earlier.sort}.${earlier.name}" and "${sort}.${name}"`;
      throw new DefinitionError(`One config registers a name twice, as ${places}. Remove one of them.`);
    }
    if (earlier) this.dependencies.delete(key);
    this.registrations.set(key, registration);
  }
}
