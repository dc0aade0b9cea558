import { isOnStep } from '../../support/number.js';
import type { Constraints } from '../../support/rule.js';
import type { Rule } from '../../validator/define.js';
import type { FieldType } from './nodes.js';
import type { Filter } from './rules.js';
import type { Attributes } from './spec.js';

type Bound = number | string;

function tighter(name: string, known: Bound | undefined, next: Bound): Bound {
  if (known === undefined) return next;
  if (name.startsWith('min')) return next > known ? next : known;
  return name.startsWith('max') && next < known ? next : known;
}

function fitsControl(name: string, value: Bound, { control }: FieldType): boolean {
  if (name !== 'min' && name !== 'max') return true;
  return control === 'date' ? /^\d{4}-\d\d-\d\d$/.test(String(value)) : typeof value === 'number';
}

/** The HTML constraints that follow from a field's rules, leaving out any that would refuse what the server takes. */
export function deriveConstraints(
  type: FieldType,
  rules: readonly Rule[],
  filters: readonly Filter[],
  attributes: Attributes,
  required: boolean,
): Constraints {
  const survives = (name: keyof Constraints): boolean => filters.every(({ keeps }) => keeps.includes(name));
  const found: Record<string, Bound | undefined> = {};
  for (const name of (type.constrains ?? []).filter(survives)) {
    for (const { constraints } of rules) {
      const value = constraints?.[name];
      if (value === undefined || typeof value === 'boolean' || !fitsControl(name, value, type)) continue;
      found[name] = tighter(name, found[name], value);
    }
    // The author's own attribute is enforced as it is written.
    if (attributes[name] !== undefined) delete found[name];
  }
  // A browser counts steps from `min`, or else from the value it was shown, while a rule counts from zero.
  const step = found.step ?? attributes.step ?? 'any';
  const min = found.min ?? attributes.min;
  if (step !== 'any' && !(typeof min === 'number' && isOnStep(min, step as Bound, 0))) {
    delete found.step;
    if (attributes.step !== undefined) delete found.min;
  }
  return required && survives('required') ? { required, ...found } : found;
}
