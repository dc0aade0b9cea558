import { DefinitionError, suggestion } from '../../support/mistake.js';
import { isPlainObject } from '../../support/values.js';
import type { Spec } from './controls.js';

/** The specs that a program lays over the derived ones, by path. Each is noted as it is used. */
export class Overlays {
  readonly #given: ReadonlyMap<string, Spec | null>;
  readonly #met = new Set<string>();

  constructor(
    given: Readonly<Record<string, Spec | null>>,
    private readonly title: string,
  ) {
    this.#given = new Map(Object.entries(given));
  }

  at(path: string): Spec | null | undefined {
    this.#met.add(path);
    const spec = this.#given.get(path);
    if (spec === undefined || spec === null || isPlainObject(spec)) return spec;
    throw this.mistake(path, 'Give a spec such as { type: "text" } or { type: Class }, or null to remove the field.');
  }

  /** Those that name nothing in the schema, and so add a field. */
  added(): [string, Spec | null][] {
    const added = [...this.#given].filter(([path]) => !this.#met.has(path));
    // A misspelt `null` would leave a field open that was meant to be removed.
    const isNearMiss = (path: string): boolean => suggestion(path, this.#met).startsWith('Did you mean');
    const [stray] = added.find(([path, spec]) => path.includes('.') || (spec === null && isNearMiss(path))) ?? [];
    if (stray === undefined) return added;
    throw this.mistake(stray, `The schema has no such field. ${suggestion(stray, this.#met)}`);
  }

  mistake(path: string, text: string): DefinitionError {
    return new DefinitionError(`${this.title}, field "${path}": ${text}`);
  }
}

const CHOOSERS: readonly unknown[] = ['select', 'radio', 'multiCheckbox'];

export function layOver(derived: Spec, overlay: Spec): Spec {
  const { type = derived.type } = overlay;
  const keepsOptions = type === derived.type || (CHOOSERS.includes(type) && CHOOSERS.includes(derived.type));
  const isListBox = type === 'select' && derived.type === 'multiCheckbox';
  const spec: Spec = {
    ...derived,
    ...overlay,
    attributes: { ...derived.attributes, ...(isListBox && { multiple: true }), ...overlay.attributes },
    // A list of choices in place of the options is left for the check of specs to explain.
    options: Array.isArray(overlay.options)
      ? overlay.options
      : { ...(keepsOptions && derived.options), ...overlay.options },
    filters: overlay.filters !== false && [...(derived.filters || []), ...(overlay.filters ?? [])],
    validators: [...(derived.validators ?? []), ...(overlay.validators ?? [])],
  };
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined));
}
