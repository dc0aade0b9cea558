import * as z from 'zod';
import { checkOrder, labelOptions } from '../../element/kind.js';
import { compileList, compileVariant, humanize } from '../../input-filter/plan/compile.js';
import type { GroupNode, LeafNode, ListNode, VariantNode } from '../../input-filter/plan/nodes.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import type { FieldSpec } from '../define/spec.js';
import { checkName, ONLY_ELEMENTS, ONLY_GROUPS, readOptions, refuseKeys } from './check-spec.js';
import { baseOption, buildChild } from './group.js';
import { handedDown, resolve, type Site } from './site.js';

const amount = z.int().min(0);

const listOptions = z.strictObject({
  ...labelOptions,
  targetElement: z.unknown().optional(),
  count: amount.default(1),
  min: amount.default(0),
  max: amount.optional(),
  allowAdd: z.boolean().default(true),
  allowRemove: z.boolean().default(true),
  allowReorder: z.boolean().default(false),
});

const asSpec = (target: unknown): FieldSpec => (typeof target === 'object' ? target : { type: target }) as FieldSpec;

function siteBelow(site: Site, specs: readonly FieldSpec[]): Site {
  return { ...site, placeholders: handedDown(site, specs) };
}

function rowSpec(spec: FieldSpec, target: unknown): FieldSpec {
  if (target !== undefined) {
    refuseKeys(spec, ONLY_GROUPS, 'a collection with a targetElement');
    return asSpec(target);
  }
  if (!spec.inputs && !spec.elements) throw new DefinitionError('A collection needs options.targetElement or inputs.');
  return { type: 'fieldset', ...Object.fromEntries(ONLY_GROUPS.map((key) => [key, spec[key]])) };
}

export function buildList(site: Site, specs: readonly FieldSpec[], isOpen: boolean): ListNode {
  const source = resolve(site, specs);
  const { spec } = source;
  refuseKeys(spec, ONLY_ELEMENTS, 'a collection');
  const { targetElement, count, min, max, ...allowed } = readOptions(listOptions, spec.options, isOpen);
  const { rows } = site.build.environment.limits;
  checkOrder(min, max);
  if (Math.max(min, count, max ?? 0) > rows) {
    throw new DefinitionError(`It asks for more rows than the limit of ${rows}. Raise limits.rows in the manager.`);
  }
  const patches = site.patches.map((patch) =>
    patch.keys[0] === '*' ? patch : { ...patch, keys: ['*', ...patch.keys] },
  );
  const row = buildChild(siteBelow(site, specs), '*', rowSpec(spec, targetElement), patches);
  const { allowAdd, allowRemove, allowReorder } = allowed;
  const most = max ?? Number.POSITIVE_INFINITY;
  const shown = Math.min(Math.max(count, min), most);
  return compileList(source, row, { count: shown, min, max: most, allowAdd, allowRemove, allowReorder });
}

const variantOptions = z.strictObject({
  ...labelOptions,
  ...baseOption,
  discriminator: z.string(),
  discriminatorLabel: z.string().optional(),
  variants: z.record(z.string(), z.unknown()).refine((all) => Object.keys(all).length > 0, 'expected at least one'),
});

export function buildVariant(site: Site, specs: readonly FieldSpec[], isOpen: boolean): VariantNode {
  const source = resolve(site, specs);
  const { spec } = source;
  refuseKeys({ ...spec, default: undefined }, [...ONLY_ELEMENTS, ...ONLY_GROUPS], 'a variant');
  const { discriminator, discriminatorLabel, variants } = readOptions(variantOptions, spec.options, isOpen);
  const kinds = Object.entries(variants).map(([kind, target]) => ({ kind, spec: asSpec(target) }));
  for (const name of [discriminator, ...Object.keys(variants)]) checkName(name);
  if (spec.default !== undefined && !Object.hasOwn(variants, String(spec.default))) {
    throw unknownName('default variant', String(spec.default), Object.keys(variants));
  }

  const below = siteBelow(site, specs);
  const valueOptions = kinds.map(({ kind, spec: { label } }) => ({ value: kind, label: label ?? humanize(kind) }));
  const choice: FieldSpec = {
    type: 'radio',
    required: true,
    label: discriminatorLabel,
    default: spec.default,
    options: { valueOptions },
  };
  const chooser = buildChild(below, discriminator, choice, site.patches) as LeafNode;

  const isAddressed = (key = ''): boolean => key === discriminator || kinds.some(({ kind }) => key === `_${kind}`);
  const flat = site.patches.filter(({ keys }) => !isAddressed(keys[0]));
  const groups = kinds.map(({ kind, spec: given }, index) => {
    const key = `_${kind}`;
    const patches = [...site.patches, ...flat.map((patch) => ({ ...patch, keys: [key, ...patch.keys] }))];
    const labelled = { ...given, label: valueOptions[index]?.label };
    const group = buildChild({ ...below, discriminator }, key, labelled, patches);
    if (group.kind !== 'fieldset') throw new DefinitionError(`The variant "${kind}" must be a fieldset.`);
    return group as GroupNode;
  });
  const names = new Set(groups.flatMap((group) => [...group.positions.keys()]));
  for (const {
    keys: [name = ''],
  } of flat)
    if (!names.has(name)) throw unknownName('field, given rules:', name, names);
  return compileVariant(source, [chooser, ...groups]);
}
