import type { FieldType } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { withLineFeeds } from '../input-filter/run/convert.js';
import { refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { asTyped } from '../support/text.js';
import { type Data, isPlainObject } from '../support/values.js';
import type { ValidatorSpec } from '../validator/define.js';
import { checkOrder, defineKind, type Kind, numberAttribute } from './kind.js';

/** Any bound value as text. A related entity shows its identifier. */
export function formatText(value: unknown): string {
  if (typeof value === 'string') return withLineFeeds(value);
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (Array.isArray(value)) return value.map(formatText).join(', ');
  if (!isPlainObject(value) && value.toString !== Object.prototype.toString) return String(value);
  return 'id' in value ? formatText((value as Data).id) : JSON.stringify(value);
}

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

function textKind(control: string, traits: Partial<FieldType> = {}): Kind {
  return defineKind({}, (_, attributes) => ({
    control,
    takes: 'text',
    format: formatText,
    constrains: ['minlength', 'maxlength', 'pattern'],
    jsonType: 'string',
    ...traits,
    checks: [...(traits.checks ?? []), ...attributeChecks(attributes)],
  }));
}

const ifText = (change: (text: string) => unknown) => (value: unknown) =>
  typeof value === 'string' ? change(value) : value;

const COLOR = /^#[\da-f]{6}$/i;

export const textKinds = {
  text: textKind('text'),
  search: textKind('search'),
  textarea: textKind('textarea', { constrains: ['minlength', 'maxlength'] }),
  hidden: textKind('hidden', { constrains: [] }),
  password: textKind('password', { secret: true }),
  tel: textKind('tel', { convert: ifText(asTyped), constrains: ['minlength', 'maxlength'] }),
  email: textKind('email', { convert: ifText(asTyped), checks: ['EmailAddress'] }),
  url: textKind('url', { convert: ifText((text) => text.trim()), checks: ['Uri'] }),
  color: textKind('color', {
    convert: (value) =>
      COLOR.test(asTyped(String(value))) ? asTyped(String(value)).toLowerCase() : refuse('notColor'),
    format: (value) => formatText(value).toLowerCase(),
    resting: '#000000',
    constrains: [],
    jsonSchema: { pattern: '^#[0-9a-fA-F]{6}$' },
  }),
};
