import { isPlainObject, joinPath } from '../../support/values.js';
import { controlFor, labelFor, type Spec, sized } from './controls.js';
import { constantOf, isMultiple, shownDefault, takesBlank } from './input.js';
import { layOver, type Overlays } from './overlays.js';
import type { Properties, Shape } from './shape.js';

interface Within {
  readonly overlays: Overlays;
  /** Whether the nearest object above refuses unknown keys, which a fieldset would take over. */
  readonly isStrict: boolean;
}

export const isStrict = ({ keywords }: Shape): boolean => keywords.additionalProperties === false;

function groupFor(shape: Shape & Properties, path: string, within: Within, tag?: string): Spec {
  const fields = fieldsFor(shape, path, { ...within, isStrict: isStrict(shape) }, tag);
  const elements = [...fields].flatMap(([name, spec]) => (spec ? [{ ...spec, name }] : []));
  return {
    type: 'fieldset',
    elements,
    unknownFields: isStrict(shape) ? 'error' : within.isStrict ? 'drop' : undefined,
  };
}

/** The default of `limits.rows`. A collection may not ask for more. */
const MOST_ROWS = 1000;

function listFor(shape: Shape & { kind: 'array' }, path: string, within: Within): Spec {
  const { item, keywords } = shape;
  const { minItems: min = 0, maxItems: max, uniqueItems } = keywords;
  const required = min > 0 && !takesBlank(shape);
  if (isMultiple(shape)) {
    const { type, attributes, options, validators = [] } = controlFor(item, undefined);
    const count = sized(type === 'file' ? 'FileCount' : 'Count', min > 1 ? min : undefined, max);
    const control =
      type === 'file' ? { type, attributes: { ...attributes, multiple: true } } : { type: 'multiCheckbox' };
    return { ...control, required, options, validators: [...validators, ...count] };
  }
  // The fields of a row are named without `*`, as in a validation group.
  const hasFields = item.kind === 'object' || item.kind === 'variant';
  const overlay = within.overlays.at(joinPath(path, '*')) ?? {};
  const targetElement = fieldFor(item, hasFields ? path : joinPath(path, '*'), overlay, within);
  return {
    type: 'collection',
    options: { targetElement, min: required ? min : 0, max: max !== undefined && max <= MOST_ROWS ? max : undefined },
    validators: uniqueItems ? ['Unique'] : [],
  };
}

function variantFor({ tag, kinds, keywords }: Shape & { kind: 'variant' }, path: string, within: Within): Spec {
  const variants = kinds.map((kind) => {
    const group = layOver(groupFor(kind.shape, path, within, tag), { label: labelFor(kind) });
    return [String(kind.value), group];
  });
  const discriminatorLabel = kinds[0]?.shape.properties.get(tag)?.keywords.title;
  const chosen = isPlainObject(keywords.default) ? keywords.default[tag] : undefined;
  return {
    type: 'variant',
    default: chosen === undefined ? undefined : String(chosen),
    options: { discriminator: tag, discriminatorLabel, variants: Object.fromEntries(variants) },
  };
}

function structureFor(shape: Shape, path: string, { type, elements, options }: Spec, within: Within): Spec {
  const isGroup = shape.kind === 'object' || shape.kind === 'variant' || (shape.kind === 'array' && !isMultiple(shape));
  const derivedType = { object: 'fieldset', variant: 'variant', array: 'collection' }[shape.kind as string];
  const bringsParts = elements !== undefined || options?.targetElement !== undefined || options?.variants !== undefined;
  const isReplaced = bringsParts || (type !== undefined && type !== derivedType);
  if (isReplaced && (isGroup || shape.kind === 'unmapped')) return { type: derivedType };
  const required = !takesBlank(shape);
  switch (shape.kind) {
    case 'unmapped':
      throw within.overlays.mistake(
        path,
        `No control suits ${shape.what}. Give it a type in the second argument, as in ` +
          `{ "${path}": { type: "text" } }, or leave it out of the schema.`,
      );
    case 'object':
      return { ...groupFor(shape, path, within), required };
    case 'variant':
      return { ...variantFor(shape, path, within), required };
    case 'array':
      return { ...listFor(shape, path, within), default: shownDefault(shape) };
    default:
      return { ...controlFor(shape, type), default: shownDefault(shape) };
  }
}

/** An unticked box is an answer, and so is an empty list. */
function needsAnswer(shape: Shape, type: unknown): boolean {
  const isBox = type === 'checkbox' || (type === undefined && shape.kind === 'boolean');
  return !takesBlank(shape) && shape.kind !== 'array' && !(isBox && shape.kind !== 'choice');
}

function fieldFor(shape: Shape, path: string, overlay: Spec, within: Within): Spec {
  const { title: label, description: hint } = shape.keywords;
  const isNeeded = needsAnswer(shape, overlay.type);
  if (isNeeded && overlay.when) {
    throw within.overlays.mistake(path, 'The schema requires it even when it is switched off. Make it optional there.');
  }
  // A class may be a fieldset, which is required unless it says otherwise.
  const required = isNeeded || (typeof overlay.type === 'function' && takesBlank(shape) ? false : undefined);
  return layOver({ label, hint, required, ...structureFor(shape, path, overlay, within) }, overlay);
}

/** The specs of an object's properties, with `null` for those that are removed. */
export function fieldsFor(shape: Properties, above: string, within: Within, tag?: string): Map<string, Spec | null> {
  const fields = new Map<string, Spec | null>();
  for (const [name, property] of shape.properties) {
    if (name === tag) continue;
    const path = joinPath(above, name);
    const overlay = within.overlays.at(path);
    if (overlay === null && !takesBlank(property) && constantOf(property) === undefined) {
      throw within.overlays.mistake(
        path,
        'The schema requires it, so the form could never be valid without it. Omit it from the schema, or make it optional there.',
      );
    }
    fields.set(name, overlay === null ? null : fieldFor(property, path, overlay ?? {}, within));
  }
  return fields;
}
