import { checkKeys, DefinitionError } from '../support/mistake.js';
import type { Data } from '../support/values.js';

/** The container that a factory is given, typed by the services `S`. */
export interface Container<S = Data> {
  get<K extends keyof S & string>(name: K): S[K];
  has(name: string): boolean;
}

/** Creation options, as given to `build`. */
export type BuildOptions = Readonly<Data> | undefined;

/** Makes a service. It is told the name, so that one factory can serve many. */
export type Factory<T = unknown, S = Data> = (container: Container<S>, name: string, options: BuildOptions) => T;

/** Makes services whose names are not known in advance. */
export interface AbstractFactory<S = Data> {
  canCreate(container: Container<S>, name: string): boolean;
  create(container: Container<S>, name: string, options: BuildOptions): unknown;
}

/** Wraps or replaces a service. `create` makes the one that it stands in front of. */
export type Delegator<T = unknown, S = Data> = (
  container: Container<S>,
  name: string,
  create: () => T,
  options: BuildOptions,
) => T;

/** Sees every instance that the container makes. */
export type Initializer<S = Data> = (container: Container<S>, instance: unknown) => void;

type Provider<S> = ServiceConfig<S> | (() => ServiceConfig<S>);

/** What a container holds. `S` maps the names of its services to their types. */
export interface ServiceConfig<S = Data> {
  /** Ready values. */
  readonly services?: { readonly [K in keyof S]?: S[K] } | undefined;
  /** Classes, constructed with their `dependencies` and then the creation options, if there are any. */
  readonly invokables?: { readonly [K in keyof S]?: new (...args: never[]) => S[K] } | undefined;
  readonly factories?: { readonly [K in keyof S]?: Factory<S[K], S> } | undefined;
  /** Other names for services. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** Asked for names that are not registered. */
  readonly abstractFactories?: readonly AbstractFactory<S>[] | undefined;
  /** The services that an invokable's constructor takes, in order. */
  readonly dependencies?: Readonly<Record<string, readonly string[]>> | undefined;
  /** The first in a list is the innermost. */
  readonly delegators?: { readonly [K in keyof S]?: readonly Delegator<S[K], S>[] } | undefined;
  readonly initializers?: readonly Initializer<S>[] | undefined;
  /** Whether `get` keeps the instance, by name. */
  readonly shared?: Readonly<Record<string, boolean>> | undefined;
  /** The default is true. */
  readonly sharedByDefault?: boolean | undefined;
  /** Configs that are merged in order, before this one's own keys. */
  readonly providers?: readonly (Provider<S> | Provider<Data>)[] | undefined;
}

type Fits = (value: unknown) => boolean;

const isFunction: Fits = (value) => typeof value === 'function';
const isClass: Fits = (value) => /^class[\s{]/.test(Function.prototype.toString.call(value));
const isString: Fits = (value) => typeof value === 'string';
const isBoolean: Fits = (value) => typeof value === 'boolean';
const isMap: Fits = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isAbstractFactory: Fits = (value) =>
  isFunction((value as Data | undefined)?.canCreate) && isFunction((value as Data).create);
const listOf =
  (fits: Fits): Fits =>
  (value) =>
    Array.isArray(value) && value.every(fits);

const MAPS: Record<string, [Fits, string]> = {
  services: [() => true, 'a value'],
  invokables: [(value) => isFunction(value) && 'prototype' in (value as object), 'a class'],
  factories: [(value) => isFunction(value) && !isClass(value), 'a function. A class goes under "invokables"'],
  aliases: [isString, 'the name of a service'],
  dependencies: [listOf(isString), 'a list of service names'],
  delegators: [listOf(isFunction), 'a list of functions'],
  shared: [isBoolean, 'true or false'],
};

const OTHERS: Record<string, [Fits, string]> = {
  abstractFactories: [listOf(isAbstractFactory), 'a list of objects with canCreate and create'],
  initializers: [listOf(isFunction), 'a list of functions'],
  sharedByDefault: [isBoolean, 'true or false'],
  providers: [Array.isArray, 'a list'],
};

const KEYS = [...Object.keys(MAPS), ...Object.keys(OTHERS)];

function expect(value: unknown, path: string, [fits, expected]: [Fits, string]): void {
  if (value !== undefined && !fits(value)) {
    throw new DefinitionError(`In the container config, "${path}" must be ${expected}.`);
  }
}

/** Checks a config and lists it after its providers, in the order in which they merge. */
export function flatten(config: ServiceConfig): ServiceConfig[] {
  if (!isMap(config) || config instanceof Promise) {
    throw new DefinitionError('A container config or provider must be an object, or a function that returns one.');
  }
  checkKeys('container config key', config, KEYS);
  for (const [key, value] of Object.entries(config)) {
    const entry = MAPS[key];
    expect(value, key, OTHERS[key] ?? [isMap, 'an object keyed by name']);
    if (entry) for (const name in value) expect(value[name], `${key}.${name}`, entry);
  }
  const providers = config.providers ?? [];
  return [...providers.flatMap((provider) => flatten(typeof provider === 'function' ? provider() : provider)), config];
}
