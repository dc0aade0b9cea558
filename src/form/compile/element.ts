import { compileElement } from '../../element/compile.js';
import type { Kind } from '../../element/kind.js';
import type { FieldType, LeafNode } from '../../input-filter/plan/nodes.js';
import { Refusal } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Context } from '../../support/rule.js';
import { isPromise } from '../../support/values.js';
import type { Element } from '../define/element.js';
import type { FieldSpec } from '../define/spec.js';
import { ONLY_GROUPS, readOptions, refuseKeys } from './check-spec.js';
import { resolve, type Site } from './site.js';

/** Lays an element class's own `convert` and `format` over those of the type it builds on. */
function extended(base: FieldType, element: Element, site: Site): FieldType {
  const type = { ...base };
  if (element.format) {
    type.takesNumbers = false;
    // Text is what was typed, or a bound value that needs no formatting.
    type.format = (value, locale) =>
      typeof value === 'string' ? base.format(value, locale) : (element.format?.(value, locale) ?? '');
  }
  if (!element.convert) return type;
  const where = `${site.build.title}, field "${site.path}"`;
  type.finish = (given, field) => {
    const value = base.finish ? base.finish(given, field) : given;
    if (value instanceof Refusal) return value;
    const converted = element.convert?.(value, { context: field.run.context as Context, locale: field.run.locale });
    if (isPromise(converted)) throw new DefinitionError(`${where}: convert() must not be async. Use a validator.`);
    return converted ?? null;
  };
  return { ...type, unexpressed: [...(base.unexpressed ?? []), 'convert'] };
}

/** Compiles a field of a built-in kind, under the application's element classes that build on it, outermost first. */
export function buildElement(
  site: Site,
  specs: readonly FieldSpec[],
  kind: Kind,
  classes: readonly Element[],
): LeafNode {
  const source = resolve(site, specs);
  const { spec } = source;
  refuseKeys(spec, ONLY_GROUPS, 'a single field');
  const [patch] = site.patches;
  if (patch) throw new DefinitionError(`It has no field "${patch.keys.join('.')}" in it. Remove the rules for that.`);
  const options = readOptions(kind.options, spec.options, classes.length > 0);
  const type = classes.reduceRight(
    (base, element) => extended(base, element, site),
    kind.create(options, spec.attributes ?? {}),
  );
  if (type.role === 'csrf' || type.role === 'guard') {
    if (site.path !== site.name) throw new DefinitionError(`A ${type.control} field belongs on the form itself.`);
    const escapes = type.role === 'csrf' ? (['when', 'fallbackValue', 'default'] as const) : [];
    refuseKeys(spec, escapes, 'a csrf field, whose check cannot be skipped');
  }
  return compileElement({ ...source, spec: { ...spec, options: { ...spec.options, ...options } } }, type);
}
