import type { Hydrator } from '../../hydrator/hydrator.js';
import type { Source } from '../../input-filter/plan/compile.js';
import type { PlanNode } from '../../input-filter/plan/nodes.js';
import type { Plugins } from '../../input-filter/plan/rules.js';
import type { Placeholders } from '../../input-filter/plan/spec.js';
import type { Runtime } from '../../input-filter/run/run.js';
import type { PresetResolver } from '../../preset/resolve.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Context } from '../../support/rule.js';
import { type Outcome, validateOnce, whenReady } from '../../support/standard-schema.js';
import type { Data } from '../../support/values.js';
import type { UploadStore } from '../../uploads/store.js';
import type { Patch } from '../define/definition.js';
import type { Part } from '../define/part.js';
import type { FieldSpec } from '../define/spec.js';
import type { NodeCache } from './node-cache.js';

/** What a manager gives to the building of a plan. */
export interface Environment extends Runtime, Omit<Plugins, 'inner'> {
  readonly presets: PresetResolver;
  readonly nodes: NodeCache;
  readonly locale: string;
  readonly secret: string | readonly string[] | undefined;
  readonly uploads: UploadStore | undefined;
  /** Only `describe` sets it. */
  readonly onResolved?: (path: string, layers: readonly FieldSpec[], resolved: Resolved) => void;
  hydrator(name: string): Hydrator;
  /** A new form, fieldset or element, by class or name. Its `init` has not run. */
  construct(type: unknown, options: Readonly<Data>): Part;
}

/** One building of a plan. */
export interface Build {
  readonly environment: Environment;
  /** Names the form in a programmer's error. */
  readonly title: string;
  readonly context: Context;
  /** Counts the parts that may differ between requests. What holds one is not shared. */
  dynamicParts: number;
  field(site: Site, specs: readonly FieldSpec[]): PlanNode;
}

/** Where a field stands, and what it takes over from above. */
export interface Site {
  readonly build: Build;
  readonly name: string;
  readonly path: string;
  readonly standalone: boolean;
  readonly placeholders: Placeholders | undefined;
  /** The hydrator set above. A group with a class takes it over if it is a name, and a base fieldset always. */
  readonly hydrator: string | Hydrator | undefined;
  /** Those that lead further down. */
  readonly patches: readonly Patch[];
  /** The discriminator, for the fieldset of one kind of a variant. */
  readonly discriminator: string | undefined;
  /** The fieldset classes above. */
  readonly trail: readonly unknown[];
}

/** The placeholders that a group or list hands down. A set's or a global value must not outrank a set further down. */
export const handedDown = (site: Site, specs: readonly FieldSpec[]): Placeholders =>
  Object.assign({}, site.placeholders, ...specs.map((each) => each.placeholders));

/** A spec with its presets applied, and the placeholders that hold at and below it. */
export interface Resolved extends Source {
  readonly spec: FieldSpec;
  readonly placeholders: Placeholders;
}

/** A second schema checks the output of the first. */
function chained(first: FieldSpec['schema'], second: FieldSpec['schema']): FieldSpec['schema'] {
  if (!first || !second || first === second) return first ?? second;
  const next = (outcome: Outcome) => {
    if (outcome.issues) return outcome;
    // What the first says beside its value, as a derived schema does, still holds if the second passes.
    return whenReady(validateOnce(second, outcome.value), (last) => (last.issues ? last : { ...outcome, ...last }));
  };
  const validate = (value: unknown) => whenReady(validateOnce(first, value), next);
  return { '~standard': { version: 1, vendor: 'fieldloom', validate } };
}

export function resolve(site: Site, specs: readonly FieldSpec[]): Resolved {
  const { environment } = site.build;
  const { presets, services, limits, filter, validator } = environment;
  const placeholders = presets.placeholdersFor(specs, site.placeholders);
  const spec = { ...presets.resolve(specs, placeholders), schema: specs.map(({ schema }) => schema).reduce(chained) };
  const inner: Plugins['inner'] = (rule) => presets.rule('validators', rule, placeholders);
  const plugins = { services, limits, filter, validator, inner };
  const resolved = { name: site.name, spec, standalone: site.standalone, plugins, placeholders };
  environment.onResolved?.(site.path, specs, resolved);
  return resolved;
}

const located = new WeakSet<object>();

/** Adds the form and the field to a mistake that does not name them yet. */
export function locate(error: unknown, { build: { title }, path }: Site): unknown {
  if (!(error instanceof DefinitionError) || located.has(error)) return error;
  const where = path === '' ? title : `${title}, field "${path}"`;
  error.stack = error.stack?.replace(error.message, () => `${where}: ${error.message}`);
  error.message = `${where}: ${error.message}`;
  located.add(error);
  return error;
}
