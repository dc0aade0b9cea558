import type { PluginManager } from '../container/plugin-manager.js';
import { canonicalLocale } from '../messages/locale.js';
import { Messages } from '../messages/messages.js';
import { mergePresets } from '../preset/merge.js';
import { PresetResolver } from '../preset/resolve.js';
import type { Limits } from '../support/limits.js';
import { DefinitionError, unknownName } from '../support/mistake.js';
import type { Data } from '../support/values.js';
import { NodeCache } from './compile/node-cache.js';
import type { Environment } from './compile/site.js';
import type { ManagerConfig } from './config.js';
import { Part } from './define/part.js';
import type { Presets } from './define/spec.js';
import type { Containers } from './plugins.js';

type PartClass = new () => Part;

/** An unknown name may be a misspelt preset, so those are suggested too. */
function unknownPlugin(kind: string, name: string, known: Iterable<string>): DefinitionError {
  return new DefinitionError(
    `${unknownName(kind, name, known).message} One of your own must be in the manager's "${kind}s". ` +
      'One from a package needs its provider, as in providers: [dbProvider(db)].',
  );
}

/** Makes parts by name or class. A class is made by its factory, if one is registered under the class's name. */
function partMaker(elements: PluginManager<Part>): Environment['construct'] {
  const hasFactory = new WeakMap<PartClass, boolean>();
  return (type: unknown, options: Readonly<Data>): Part => {
    if (typeof type === 'string') {
      if (!elements.has(type)) throw unknownPlugin('element', type, elements.names());
      return elements.build(type, options);
    }
    const Type = type as PartClass;
    const known = hasFactory.get(Type);
    if (known === false) return new Type();
    if (known) return elements.build(Type.name, options);
    if (typeof type !== 'function' || !(type.prototype instanceof Part)) {
      throw new DefinitionError('A type is a short name, or a class that extends Form, Fieldset or Element.');
    }
    const made = Type.name !== '' && elements.has(Type.name) ? elements.build(Type.name, options) : undefined;
    hasFactory.set(Type, made instanceof Type);
    return made instanceof Type ? made : new Type();
  };
}

function finder<T>(plugins: PluginManager<T>, kind: string, presets: object): (name: string) => T {
  return (name) => {
    if (plugins.has(name)) return plugins.get(name);
    throw unknownPlugin(kind, name, [...Object.keys(presets), ...plugins.names()]);
  };
}

export function createEnvironment(
  config: ManagerConfig,
  presets: readonly Presets[],
  containers: Containers,
  limits: Limits,
): Environment {
  const registries = mergePresets(presets);
  return {
    limits,
    services: containers.services,
    messages: new Messages(registries.messages, config.translate),
    presets: new PresetResolver(registries),
    nodes: new NodeCache(),
    locale: canonicalLocale(config.locale ?? 'en'),
    // A getter, so that logging a form or the manager does not print it.
    get secret() {
      return config.secret;
    },
    uploads: config.uploads,
    filter: finder(containers.filters, 'filter', registries.filters),
    validator: finder(containers.validators, 'validator', registries.validators),
    hydrator: (name) => containers.hydrators.get(name),
    construct: partMaker(containers.elements),
  };
}
