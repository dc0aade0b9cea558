import * as z from 'zod';
import { ATTRIBUTE_NAME, PLACEHOLDER_NAME } from '../input-filter/plan/spec.js';
import { canonicalLocale } from '../messages/locale.js';
import type { Catalogue, Catalogues } from '../messages/messages.js';
import { DefinitionError } from '../support/mistake.js';
import { parseOptions } from '../support/options.js';
import { isPlainObject } from '../support/values.js';
import type { MergedRegistries, Registries } from './presets.js';

const data = z.record(z.string(), z.unknown());
const rule = z.union([z.string(), z.function(), z.looseObject({ name: z.string() })], {
  error: 'expected a name, { name, options } or a function. Register a definition with the manager, and use its name',
});
const names = z.array(z.union([z.string(), data]), { error: 'expected a list of names or entries' });
const attributeValue = z.union([z.string(), z.number(), z.boolean(), z.null(), z.undefined()], {
  error: 'expected text, a number or a boolean',
});
const attributes = z.record(z.string().regex(ATTRIBUTE_NAME), attributeValue, {
  error: 'expected an object of valid HTML attribute names',
});
const texts = z.record(z.string(), z.string());
const placeholders = z.record(z.string().regex(PLACEHOLDER_NAME), z.unknown(), {
  error: 'expected names that start with a colon, such as ":min"',
});

/** The shapes that presets and specs share. */
export const shapes = {
  data,
  attributes,
  texts,
  placeholders,
  validators: z.array(rule),
  filters: z.union([z.literal(false), z.array(rule)], { error: 'expected a list of filters, or false' }),
};

const lazySet = z.strictObject({
  type: z.string().optional(),
  required: z.boolean().optional(),
  filters: shapes.filters.optional(),
  validators: shapes.validators.optional(),
  attributes: names.optional(),
  options: names.optional(),
  messages: texts.optional(),
  placeholders: placeholders.optional(),
});

const presetObject = z
  .strictObject({
    validators: z.record(z.string(), rule),
    filters: z.record(z.string(), rule),
    attributes: z.record(z.string(), attributes),
    options: z.record(z.string(), data),
    lazySets: z.record(z.string(), data),
    placeholders,
    messages: z.record(z.string(), texts),
    '*': z.function(),
  })
  .partial();

function check(presets: Registries): void {
  if (!isPlainObject(presets as unknown)) {
    throw new DefinitionError(
      'Presets: expected an object from definePresets(). If it is undefined, check its import.',
    );
  }
  parseOptions(presetObject, presets, 'Presets', 'key');
  for (const [name, set] of Object.entries(presets.lazySets ?? {})) {
    parseOptions(lazySet, set, `Lazy set "${name}"`, 'key');
  }
}

function cataloguesOf(all: readonly Registries[]): Catalogues {
  const byLocale = new Map<string, Catalogue[]>();
  for (const [tag, catalogue] of all.flatMap((presets) => Object.entries(presets.messages ?? {}))) {
    const locale = canonicalLocale(tag);
    if (locale === '') {
      throw new DefinitionError(`Presets: "${tag}" is no locale. Write messages: { en: { key: text } }.`);
    }
    byLocale.set(locale, [{ ...catalogue }, ...(byLocale.get(locale) ?? [])]);
  }
  return byLocale;
}

/** Checks preset objects and merges them by entry, later ones winning. */
export function mergePresets(all: readonly Registries[]): MergedRegistries {
  for (const presets of all) check(presets);
  const merged = <K extends keyof Registries>(key: K): Required<Registries>[K] =>
    Object.assign({}, ...all.map((presets) => presets[key]));
  return {
    validators: merged('validators'),
    filters: merged('filters'),
    attributes: merged('attributes'),
    options: merged('options'),
    lazySets: merged('lazySets'),
    placeholders: merged('placeholders'),
    messages: cataloguesOf(all),
  };
}
