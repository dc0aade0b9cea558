import * as z from 'zod';
import { labelOptions } from '../../element/kind.js';
import { compileGroup } from '../../input-filter/plan/compile.js';
import type { Binding, GroupNode, PlanNode } from '../../input-filter/plan/nodes.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import { joinPath } from '../../support/values.js';
import { Definition, type Patch } from '../define/definition.js';
import { type FieldSpec, type InputFilterSource, type InputSpecs, type Settings, SOURCE } from '../define/spec.js';
import { checkName, checkSettings, ONLY_ELEMENTS, readOptions, refuseKeys } from './check-spec.js';
import type { Head } from './node-cache.js';
import { handedDown, locate, resolve, type Site } from './site.js';

export const baseOption = { useAsBaseFieldset: z.boolean().optional() };
const groupOptions = z.strictObject({ ...labelOptions, ...baseOption });

const OF_FORMS = ['name', 'staleEdits', 'steps'] as const;
const STRUCTURES = new Set<unknown>(['inputFilter', 'fieldset', 'collection']);

/** An input filter's spec as patches, one for each input at any depth. */
function* patchesOf(inputs: InputSpecs, above: readonly string[]): Generator<Patch> {
  for (const [name, given] of Object.entries(inputs)) {
    const keys = [...above, name];
    if (!given?.inputs && !STRUCTURES.has(given?.type)) {
      yield { keys, spec: given };
      continue;
    }
    const { type: _, inputs: inner = {}, options, ...spec } = given;
    const { targetElement, ...others } = options ?? {};
    yield { keys, spec: { ...spec, options: others } };
    yield* patchesOf(targetElement ? { '*': targetElement } : inner, keys);
  }
}

/** A definition's settings as specs of the group, and what they lay over its fields. */
function unpack(definition: Definition, isForm: boolean): { specs: FieldSpec[]; patches: Patch[] } {
  const specs: FieldSpec[] = [];
  const patches: Patch[] = [];
  for (const settings of definition.settings) {
    checkSettings(settings);
    const { inputFilter, name: _name, staleEdits: _staleEdits, steps: _steps, ...spec } = settings;
    const misplaced = !isForm && OF_FORMS.find((key) => settings[key] !== undefined);
    if (misplaced) throw new DefinitionError(`Only a form has the setting "${misplaced}". Move it there.`);
    specs.push(spec as FieldSpec);
    if (!inputFilter) continue;
    const source = SOURCE in inputFilter ? (inputFilter as InputFilterSource)[SOURCE] : { inputs: inputFilter };
    if (!source) throw new DefinitionError('Only an input filter from createInputFilter() can be laid over a form.');
    const { validators, schema, unknownFields, placeholders }: Settings = 'settings' in source ? source.settings : {};
    specs.push({ validators, schema, unknownFields, placeholders } as FieldSpec);
    patches.push(...patchesOf(source.inputs as InputSpecs, []));
  }
  return { specs, patches: [...patches, ...definition.patches] };
}

/** Builds the field at `key` of a group or list, with the patches that are meant for it. */
export function buildChild(site: Site, key: string, spec: FieldSpec, patches: readonly Patch[]): PlanNode {
  const specs = [spec];
  const below: Patch[] = [];
  for (const patch of patches) {
    if (patch.keys[0] !== key) continue;
    if (patch.keys.length === 1) specs.push(patch.spec);
    else below.push({ keys: patch.keys.slice(1), spec: patch.spec });
  }
  const { build, standalone, placeholders, hydrator, discriminator, trail } = site;
  const path = joinPath(site.path, key);
  return build.field(
    { build, name: key, path, standalone, placeholders, hydrator, patches: below, discriminator, trail },
    specs,
  );
}

function withInlineFields(site: Site, given: Definition, { inputs, elements }: FieldSpec): Definition {
  if (!inputs && !elements) return given;
  const definition = given.copy();
  const title = `${site.build.title}, field "${site.path}"`;
  for (const [name, spec] of Object.entries(inputs ?? {})) definition.add(name, spec, title);
  for (const { name, ...spec } of elements ?? []) definition.add(name, spec, title);
  return definition;
}

function bindingOf(site: Site, spec: FieldSpec, hydrator: Site['hydrator']): Binding {
  return {
    object: spec.object,
    hydrator: typeof hydrator === 'object' ? hydrator : site.build.environment.hydrator(hydrator ?? 'ObjectProperty'),
    identifier: spec.identifier ?? 'id',
  };
}

const isButton = (node: PlanNode): boolean => node.kind === 'field' && node.type.role === 'button';
export const isBase = (node: PlanNode): boolean => node.options.useAsBaseFieldset === true;

export interface GroupSource {
  readonly definition: Definition;
  /** Whether it is an application's own class, which may take options of its own. */
  readonly isOpen: boolean;
}

function headOf(site: Site, specs: readonly FieldSpec[], isOpen: boolean): Head {
  const { title, environment } = site.build;
  const key = [specs, isOpen, site.standalone, site.placeholders, site.hydrator, site.discriminator];
  const known = environment.nodes.heads.find(title, site.path, key);
  if (known) return known;
  const source = resolve(site, specs);
  const { spec } = source;
  refuseKeys(spec, ONLY_ELEMENTS, 'a fieldset');
  if (site.path !== '') readOptions(groupOptions, spec.options, isOpen);
  const head = { source, groups: [] };
  // Fields that are written in the spec are read from it again, and their author may have changed them by then.
  const isOfOneRequest = specs.some(({ type }) => typeof type === 'object');
  if (!spec.inputs && !spec.elements && !isOfOneRequest) environment.nodes.heads.keep(title, site.path, key, head);
  return head;
}

export function buildGroup(
  site: Site,
  given: readonly FieldSpec[],
  { definition: own, isOpen }: GroupSource,
): GroupNode {
  const unpacked = unpack(own, site.path === '');
  const specs = [{}, ...unpacked.specs, ...given];
  const head = headOf(site, specs, isOpen);
  const { source } = head;
  const { spec } = source;
  const definition = withInlineFields(site, own, spec);
  const patches = [...unpacked.patches, ...site.patches];
  for (const { keys } of patches) {
    const [name = ''] = keys;
    if (definition.fields.has(name) || definition.dropped.includes(name) || site.discriminator !== undefined) continue;
    throw unknownName('field, given rules or placeholders:', name, definition.fields.keys());
  }

  const inherits = spec.options?.useAsBaseFieldset || (spec.object && typeof site.hydrator === 'string');
  const hydrator = spec.hydrator ?? (inherits ? site.hydrator : undefined);
  const below: Site = {
    ...site,
    standalone: spec.inputs !== undefined,
    placeholders: handedDown(site, specs),
    hydrator: spec.hydrator ?? site.hydrator,
    discriminator: undefined,
  };
  const built: PlanNode[] = [];
  for (const [name, field] of definition.fields) {
    try {
      checkName(name);
      if (name === site.discriminator) throw new DefinitionError('It has the name of the discriminator. Remove it.');
    } catch (error) {
      throw locate(error, { ...site, path: joinPath(site.path, name) });
    }
    built.push(buildChild(below, name, field, patches));
  }
  const isLate = (node: PlanNode): boolean => isButton(node) && definition.supplied.includes(node.name);
  const children = built.some(isLate) ? [...built.filter((node) => !isLate(node)), ...built.filter(isLate)] : built;
  return site.build.environment.nodes.groupOf(head, children, () => {
    // Around a base fieldset there is no object, only a holder of it.
    const binding =
      site.path === '' && children.some(isBase) ? bindingOf(site, {}, undefined) : bindingOf(site, spec, hydrator);
    const strict = spec.unknownFields && spec.unknownFields === 'error';
    return compileGroup(source, { children, binding, strict, discriminator: site.discriminator });
  });
}

/** A group that has only the fields written in its spec. */
export const INLINE: GroupSource = { definition: new Definition(), isOpen: false };
