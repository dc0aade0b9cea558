import * as z from 'zod';
import type { Factory, ServiceConfig } from '../container/config.js';
import type { FilterDefinition } from '../filter/define.js';
import type { PurifierOptions } from '../filter/html/policy.js';
import type { Class, Hydrator } from '../hydrator/hydrator.js';
import { canonicalLocale } from '../messages/locale.js';
import type { Translate } from '../messages/messages.js';
import { defaultLimits, type Limits, withRoom } from '../support/limits.js';
import { DefinitionError } from '../support/mistake.js';
import { parseOptions } from '../support/options.js';
import type { ServiceLocator } from '../support/rule.js';
import type { Data } from '../support/values.js';
import type { UploadStore } from '../uploads/store.js';
import type { ValidatorDefinition } from '../validator/define.js';
import type { Part } from './define/part.js';
import type { Presets } from './define/spec.js';

/** A bundle of services, plugins and presets, such as `dbProvider` gives. Later ones win. */
export interface Provider {
  readonly services?: ServiceConfig;
  readonly elements?: ServiceConfig;
  readonly filters?: ServiceConfig;
  readonly validators?: ServiceConfig;
  readonly hydrators?: ServiceConfig;
  readonly presets?: Presets | readonly Presets[];
}

/** What a `FormElementManager` is made with. A function in a map of plugins is a factory. */
export interface ManagerConfig {
  /** Later ones win. */
  readonly presets?: Presets | readonly Presets[];
  /** Signs CSRF tokens and held uploads: at least 32 bytes. In a list, the first signs and all are accepted. */
  readonly secret?: string | readonly string[];
  /** Holds uploads while their form is shown again: `diskStore(folder)`, `tableStore(db)` or your own. */
  readonly uploads?: UploadStore | undefined;
  readonly limits?: Partial<Limits>;
  /** The default is `en`. */
  readonly locale?: string;
  /** Ready services by name, or a container with `get` and `has`. */
  readonly services?: Readonly<Data> | ServiceLocator;
  readonly providers?: readonly Provider[];
  /** Forms, fieldsets and elements by short name. A built-in name is overridden everywhere. */
  readonly elements?: Readonly<Record<string, Class<Part> | Factory<Part>>>;
  readonly filters?: Readonly<Record<string, FilterDefinition | Factory<FilterDefinition>>>;
  readonly validators?: Readonly<Record<string, ValidatorDefinition | Factory<ValidatorDefinition>>>;
  readonly hydrators?: Readonly<Record<string, Hydrator | Class<Hydrator> | Factory<Hydrator>>>;
  /** The options of `HtmlPurifier` for the whole application. */
  readonly purifier?: PurifierOptions;
  readonly translate?: Translate;
}

const map = z.record(z.string(), z.unknown());
const anything = z.unknown();
const sections = {
  services: anything,
  elements: map,
  filters: map,
  validators: map,
  hydrators: map,
  presets: anything,
};
const limit = z.union([z.int().positive(), z.literal(Number.POSITIVE_INFINITY)], {
  error: 'expected a whole number above 0',
});

const isStore = (value: unknown): boolean =>
  ['put', 'get', 'delete'].every((method) => typeof Object(value)[method] === 'function');

const configShape = z
  .strictObject({
    ...sections,
    secret: anything,
    uploads: anything.refine(isStore, 'expected diskStore(folder), or an object with put, get and delete'),
    limits: map,
    locale: z.string().refine((tag) => canonicalLocale(tag) !== '', 'expected a language tag, such as "pt-BR"'),
    providers: z.array(map),
    purifier: map,
    translate: z.function(),
  })
  .partial();
const providerShape = z.strictObject(sections).partial();
const limitsShape = z.strictObject(
  Object.fromEntries(Object.entries(defaultLimits).map(([name, value]) => [name, limit.default(value)])),
);

/** Checks a config, and gives its limits with the defaults filled in. */
export function checkConfig(config: ManagerConfig): Limits {
  parseOptions(configShape, config, 'FormElementManager', 'key');
  if (config.uploads && config.secret === undefined) {
    throw new DefinitionError(
      'FormElementManager: "uploads" needs a "secret", to sign what a page says of a held file. ' +
        "Make one once with crypto.randomBytes(32).toString('hex').",
    );
  }
  for (const provider of config.providers ?? []) parseOptions(providerShape, provider, 'A provider', 'key');
  const limits = parseOptions(limitsShape, config.limits, 'FormElementManager', 'limit') as unknown as Limits;
  return withRoom(limits, config.limits);
}
