import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { DefinitionError } from '../support/mistake.js';
import { readNumber } from '../support/number.js';

/** A built-in element type: its own options, and how a spec of it reads and shows values. */
export interface Kind<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly options: z.ZodObject<Shape>;
  create(options: z.output<z.ZodObject<Shape>>, attributes: Attributes): FieldType;
}

/** The options that everything with a label has. */
export const labelOptions = {
  labelAttributes: z.record(z.string(), z.unknown()).optional(),
  labelHtml: z.string().optional(),
};

/** Text beside a control. */
export const affixOptions = { prefix: z.string().optional(), suffix: z.string().optional() };

/** An application's element class may have an option of its own by one of these names, or by one that is spelt alike. */
export const LATER_OPTIONS = 'prefix suffix count parts dependsOn current removable currency validate'.split(' ');

export function defineKind<Shape extends z.ZodRawShape>(shape: Shape, create: Kind<Shape>['create']): Kind {
  return { options: z.strictObject({ ...labelOptions, ...shape }), create } as Kind;
}

export function numberAttribute(attributes: Attributes, name: string): number | undefined {
  const value = attributes[name];
  if (!isSet(value) || (name === 'step' && value === 'any')) return undefined;
  const number = readNumber(value);
  if (number === undefined || (name === 'step' && number <= 0)) {
    throw new DefinitionError(
      `The attribute "${name}" must be a ${name === 'step' ? 'positive ' : ''}number, not "${value}".`,
    );
  }
  return number;
}

export function checkOrder(low: number | undefined, high: number | undefined, names: string = 'min'): void {
  if (low === undefined || high === undefined || low <= high) return;
  throw new DefinitionError(`"${names}" is above "${names.replace('min', 'max')}". Swap them or remove one.`);
}
