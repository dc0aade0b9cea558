import type { Factory, ServiceConfig } from '../container/config.js';
import { PluginManager } from '../container/plugin-manager.js';
import { ServiceManager } from '../container/service-manager.js';
import { kinds } from '../element/built-in.js';
import { builtInFilters } from '../filter/built-in.js';
import type { FilterDefinition } from '../filter/define.js';
import { builtInHydrators } from '../hydrator/built-in.js';
import type { Hydrator } from '../hydrator/hydrator.js';
import type { ServiceLocator } from '../support/rule.js';
import type { Data } from '../support/values.js';
import { builtInValidators } from '../validator/built-in.js';
import type { ValidatorDefinition } from '../validator/define.js';
import { fileValidators } from '../validator/file.js';
import { BuiltInElement } from './compile/plan-builder.js';
import type { ManagerConfig } from './config.js';
import { Fieldset } from './define/fieldset.js';
import { Part } from './define/part.js';
import { Form } from './form.js';

/** The containers of one manager. */
export interface Containers {
  readonly services: ServiceManager;
  readonly elements: PluginManager<Part>;
  readonly filters: PluginManager<FilterDefinition>;
  readonly validators: PluginManager<ValidatorDefinition>;
  readonly hydrators: PluginManager<Hydrator>;
}

const hasMethods = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => typeof (value as Data | undefined)?.[name] === 'function');

/** A map of plugins as a container config: classes, factories and ready ones. */
function fromMap(plugins: Readonly<Data> = {}): ServiceConfig {
  const factories: Record<string, Factory> = {};
  const services: Data = {};
  for (const [name, plugin] of Object.entries(plugins)) {
    if (typeof plugin !== 'function') services[name] = plugin;
    else if (plugin.prototype instanceof Part) factories[name] = () => new (plugin as new () => Part)();
    else if (hasMethods(plugin.prototype, 'hydrate')) {
      factories[name] = (_container, _name, options) => new (plugin as new (options: unknown) => Hydrator)(options);
    } else factories[name] = plugin as Factory;
  }
  return { factories, services };
}

const builtInElements: ServiceConfig = {
  factories: {
    ...Object.fromEntries(
      [...Object.keys(kinds), 'collection', 'variant'].map((type) => [type, () => new BuiltInElement(type)]),
    ),
    fieldset: () => new Fieldset(),
    form: () => new Form(),
  },
  aliases: { inputFilter: 'fieldset' },
  sharedByDefault: false,
};

export function createContainers(config: ManagerConfig, owner: object): Containers {
  const provided = (section: keyof Containers): ServiceConfig[] =>
    (config.providers ?? []).map((each) => each[section] ?? {});
  const parent = hasMethods(config.services, 'get', 'has') ? (config.services as ServiceLocator) : undefined;
  const ready = { ...(parent ? {} : config.services), FormElementManager: owner };
  const services = new ServiceManager({ providers: provided('services'), services: ready }, parent);

  function manager<T>(
    section: Exclude<keyof Containers, 'services'>,
    builtIn: ServiceConfig,
    accepts: (plugin: unknown) => boolean,
    expected: string,
  ) {
    const providers = [builtIn, ...provided(section), fromMap(config[section])];
    return new PluginManager<T>({ kind: section.slice(0, -1), accepts, expected }, { providers }, services);
  }
  const isRule = (plugin: unknown): boolean => hasMethods(plugin, 'create');
  return {
    services,
    elements: manager('elements', builtInElements, (plugin) => plugin instanceof Part, 'a Form, Fieldset or Element'),
    filters: manager('filters', { services: builtInFilters(config.purifier) }, isRule, 'made with defineFilter()'),
    validators: manager(
      'validators',
      { services: { ...builtInValidators, ...fileValidators } },
      isRule,
      'made with defineValidator()',
    ),
    hydrators: manager(
      'hydrators',
      builtInHydrators,
      (plugin) => hasMethods(plugin, 'extract', 'hydrate'),
      'an object with extract() and hydrate()',
    ),
  };
}
