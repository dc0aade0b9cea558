import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { asTyped, asUrl } from '../support/typed.js';
import type { ValidatorSpec } from '../validator/define.js';
import { affixOptions, checkOrder, defineKind, type Kind, numberAttribute } from './kind.js';
import { formatText } from './stored.js';

function patternRule(pattern: string): ValidatorSpec {
  try {
    new RegExp(pattern, 'v');
  } catch (error) {
    const fix = 'Browsers compile it with the v flag, so escape - ( ) | and / inside [].';
    throw new DefinitionError(`The attribute "pattern" is not valid: ${(error as Error).message}. ${fix}`);
  }
  return { name: 'Regex', options: { pattern: `^(?:${pattern})$`, flags: 'v' } };
}

function attributeChecks(attributes: Attributes): ValidatorSpec[] {
  const min = numberAttribute(attributes, 'minlength');
  const max = numberAttribute(attributes, 'maxlength');
  checkOrder(min, max, 'minlength');
  const checks: ValidatorSpec[] = [];
  if (min !== undefined || max !== undefined) checks.push({ name: 'StringLength', options: { min, max } });
  if (isSet(attributes.pattern)) checks.push(patternRule(String(attributes.pattern)));
  return checks;
}

export function textKind(control: string, traits: Partial<FieldType> = {}, options: z.ZodRawShape = {}): Kind {
  return defineKind(options, (_, attributes) => ({
    control,
    takes: 'text',
    format: formatText,
    constrains: ['minlength', 'maxlength', 'pattern'],
    jsonType: 'string',
    ...traits,
    checks: [...(traits.checks ?? []), ...attributeChecks(attributes)],
  }));
}

export const ifText = (change: (text: string) => unknown) => (value: unknown) =>
  typeof value === 'string' ? change(value) : value;

const COLOR = /^#[\da-f]{6}$/i;

const count = z.boolean().optional();

export const textKinds = {
  text: textKind('text', {}, { ...affixOptions, count }),
  search: textKind('search', {}, { ...affixOptions, count }),
  textarea: textKind('textarea', { constrains: ['minlength', 'maxlength'] }, { count }),
  hidden: textKind('hidden', { constrains: [] }),
  password: textKind('password', { secret: true }),
  tel: textKind('tel', { convert: ifText(asTyped), constrains: ['minlength', 'maxlength'] }, affixOptions),
  url: textKind('url', { convert: ifText(asUrl), checks: ['Uri'] }, affixOptions),
  color: textKind('color', {
    convert: (value) =>
      COLOR.test(asTyped(String(value))) ? asTyped(String(value)).toLowerCase() : refuse('notColor'),
    format: (value) => formatText(value).toLowerCase(),
    resting: '#000000',
    constrains: [],
    jsonSchema: { pattern: '^#[0-9a-fA-F]{6}$' },
  }),
};
