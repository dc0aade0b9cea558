import * as z from 'zod';
import { LATER_OPTIONS } from '../../element/kind.js';
import { isReserved } from '../../input-filter/plan/markers.js';
import { shapes } from '../../preset/merge.js';
import { DefinitionError, isMisspelling, unknownName } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { type Data, isPlainObject } from '../../support/values.js';
import type { FieldSpec, Settings } from '../define/spec.js';
import { refuseMisplaced } from './misplaced.js';

const custom = (expected: string, fits: (value: unknown) => boolean) => z.custom(fits, `expected ${expected}`);
const has = (value: unknown, key: string): boolean => (value as Data | undefined)?.[key] !== undefined;

const setName = z.union([z.string(), z.number()]);

const shared = {
  attributes: shapes.attributes,
  validators: shapes.validators,
  schema: custom('a Zod or other Standard Schema', (value) => has(value, '~standard')),
  placeholders: shapes.placeholders,
  object: custom('a class. To edit an instance, use bind()', (value) => typeof value === 'function'),
  hydrator: custom('a hydrator or its name', (value) => typeof value === 'string' || has(value, 'hydrate')),
  identifier: z.union([z.string(), z.literal(false)], { error: 'expected the name of a field, or false' }),
  unknownFields: z.enum(['drop', 'error']),
};

const fieldShape = z
  .strictObject({
    ...shared,
    type: z.unknown(),
    label: z.string(),
    hint: z.string(),
    options: shapes.data,
    required: z.boolean(),
    readonly: z.boolean(),
    default: z.unknown(),
    filters: shapes.filters,
    messages: shapes.texts,
    lazySet: z.union([setName, z.array(setName)], { error: 'expected the name of a set, or a list of names' }),
    when: custom('{ field, is } or a function', (value) => typeof value === 'function' || isPlainObject(value)),
    allowEmpty: z.boolean(),
    continueIfEmpty: z.boolean(),
    fallbackValue: z.unknown(),
    breakOnFailure: z.boolean(),
    inputs: shapes.data,
    elements: z.array(shapes.data),
  })
  .partial();

const settingsShape = z
  .strictObject({
    ...shared,
    name: z.string().regex(/^[^\0\r\n]+$/, 'expected one line of text'),
    staleEdits: z.enum(['merge', 'overwrite']),
    steps: z.union([z.boolean(), z.strictObject({ review: z.boolean().optional() })], {
      error: 'expected true, or { review: true }',
    }),
    inputFilter: custom('an input filter or its spec', (value) => value instanceof Object),
  })
  .partial();

const checked = new WeakSet<object>();

function checkOnce(shape: z.ZodType, given: object, noun: string): void {
  if (checked.has(given)) return;
  parseOptions(shape, given, '', noun);
  checked.add(given);
}

export function checkSpec(spec: FieldSpec): void {
  if (!isPlainObject(spec)) throw new DefinitionError('A field is a spec such as { type: "text" } or { type: Class }.');
  if ('type' in spec && spec.type === undefined) {
    throw new DefinitionError('Its type is undefined. If it is a class, look for an import cycle.');
  }
  if (checked.has(spec)) return;
  for (const key of Object.keys(spec)) refuseMisplaced(key, 'key', spec.type === 'collection');
  if (Array.isArray(spec.options)) throw new DefinitionError('Choices go in options: { valueOptions: [...] }.');
  checkOnce(fieldShape, spec, 'key');
}

export function checkSettings(settings: Settings): void {
  checkOnce(settingsShape, settings, 'setting');
}

export function checkName(name: string): void {
  if (name === '' || /[[\].\0\r\n]/.test(name) || name === '*') {
    throw new DefinitionError('A name cannot be empty or hold brackets or dots. Use a fieldset to nest fields.');
  }
  if (isReserved(name)) throw new DefinitionError('This name is reserved. Rename it.');
}

export const ONLY_GROUPS = ['inputs', 'elements', 'object', 'hydrator', 'identifier', 'unknownFields'] as const;
export const ONLY_ELEMENTS = ['default', 'allowEmpty', 'continueIfEmpty', 'fallbackValue', 'filters'] as const;

/** Throws for a key that this sort of field would ignore. */
export function refuseKeys(spec: FieldSpec, keys: readonly (keyof FieldSpec)[], sort: string): void {
  const key = keys.find((each) => (each === 'filters' ? (spec.filters || []).length > 0 : spec[each] !== undefined));
  if (key) throw new DefinitionError(`"${key}" has no meaning on ${sort}. Remove it, or change the type.`);
}

/** Checks a field's options. Those of an application's own class may include its own, but no near miss of ours. */
export function readOptions<T extends z.ZodObject>(shape: T, given: Readonly<Data> = {}, isOpen = false): z.output<T> {
  const known = Object.keys(shape.shape);
  if (!isOpen) {
    for (const key of Object.keys(given)) if (!known.includes(key)) refuseMisplaced(key, 'option');
    return parseOptions(shape, given) as z.output<T>;
  }
  const first = known.filter((key) => !LATER_OPTIONS.includes(key));
  for (const key of Object.keys(given)) if (isMisspelling(key, first)) throw unknownName('option', key, known);
  const ours = known.filter((key) => first.includes(key) || shape.shape[key].safeParse(given[key]).success);
  return parseOptions(shape, Object.fromEntries(ours.map((key) => [key, given[key]]))) as z.output<T>;
}
