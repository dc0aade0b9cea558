import { parseOptions } from '../../src/support/options.js';
import { builtInValidators } from '../../src/validator/built-in.js';
import type { Check, JsonType, Rule, ValidatorDefinition } from '../../src/validator/define.js';

export { builtInValidators };

const optionSets: Record<string, object[]> = {
  Alnum: [{}, { allowWhiteSpace: true }],
  Alpha: [{}, { allowWhiteSpace: true }],
  AnyOf: [{ validators: ['Hex', ['Alpha', { name: 'StringLength', options: { min: 2 } }]] }],
  Base64: [{}, { urlSafe: true }],
  Between: [
    { min: -1, max: 5.5 },
    { min: '0', max: 5, inclusive: false },
    { min: '2020-W01', max: '2030-01' },
  ],
  Callback: [{ callback: (value: unknown) => value }],
  Count: [{ min: 1, max: 2 }],
  DateComparison: [{ min: '2020-01-01', max: { field: 'subject' } }],
  Decimal: [{}, { precision: 3, scale: 1 }, { precision: 1, scale: 1 }, { scale: 0 }, { locale: 'fr' }],
  Each: [{ validators: ['Digits'] }],
  GreaterThan: [{ min: 0 }, { min: '10:00' }],
  Hostname: [{}, { allowLocal: true, allowIp: true }],
  Identical: [{ token: 'a', literal: true }, { token: 'other' }],
  InArray: [{ haystack: [1, '0', 'a', true] }, { haystack: [1, 'a'], strict: true }, { haystack: [] }],
  IsFloat: [{}, { locale: 'de' }],
  IsInt: [{}, { locale: 'en-IN' }],
  LessThan: [{ max: 3, inclusive: true }],
  Not: [{ validator: 'Digits' }],
  PasswordStrength: [{}, { minLength: 2, minLowercase: 2, minUppercase: 0, minDigits: 0 }],
  PhoneNumber: [{}, { mobileCountries: ['GB', 'BR'] }],
  PostCode: [{ country: 'IE' }, { countryField: 'subject' }],
  Regex: [{ pattern: '^[a-z0-9-]+$' }],
  Step: [{ step: 2 }, { step: 0.1, baseValue: 0.05 }],
  StringLength: [{ min: 2, max: 3 }],
  Unique: [{}, { field: 'a', ignoreCase: true }],
  Uri: [{}, { allowRelative: true }],
  Uuid: [{}, { version: 4 }],
};

/** Every built-in validator, with options that reach its different paths. */
export const uses = Object.keys(builtInValidators).flatMap((name) =>
  (optionSets[name] ?? [{}]).map((options) => ({ name, options })),
);

/** A rule without the engine, which would refuse some odd values before the rule saw them. */
export function bareRule(spec: any): Pick<Rule, 'check' | 'constraints' | 'jsonSchema'> {
  const definition = builtInValidators[spec.name ?? spec] as ValidatorDefinition;
  const options = definition.options ? parseOptions(definition.options, spec.options) : {};
  const tools: any = { rule: bareRule };
  return {
    check: definition.create(options, tools) as Check,
    constraints: definition.constraints?.(options),
    jsonSchema: (type: JsonType) => definition.jsonSchema?.(options, type, tools),
  };
}

export const scopeOf = (subject: unknown): any => ({ data: { subject }, root: {}, context: {}, cache: new Map() });
