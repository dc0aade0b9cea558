import * as z from 'zod';
import { type Issue, issue } from '../support/issue.js';
import { codePointCount } from '../support/text.js';
import { defineValidator } from './define.js';
import { schemaFor } from './parts.js';

// The `validator` package's check knows only ASCII and does not say what is missing.
const KINDS = [
  { option: 'minLowercase', key: 'passwordNeedsLowercase', wanted: '\\p{Ll}', other: '\\P{Ll}' },
  { option: 'minUppercase', key: 'passwordNeedsUppercase', wanted: '\\p{Lu}', other: '\\P{Lu}' },
  { option: 'minDigits', key: 'passwordNeedsDigit', wanted: '\\p{Nd}', other: '\\P{Nd}' },
  { option: 'minSymbols', key: 'passwordNeedsSymbol', wanted: '[^\\p{L}\\p{M}\\p{N}]', other: '[\\p{L}\\p{M}\\p{N}]' },
] as const;

function occurs(pattern: RegExp, times: number, text: string): boolean {
  pattern.lastIndex = 0;
  for (let found = 0; found < times; found++) if (!pattern.test(text)) return false;
  return true;
}

const least = z.int().min(0);
const one = least.default(1);

export const PasswordStrength = defineValidator({
  options: z.strictObject({
    minLength: least.default(8),
    minLowercase: one,
    minUppercase: one,
    minDigits: one,
    minSymbols: one,
  }),
  messages: ['passwordInvalid', 'passwordTooShort', ...KINDS.map(({ key }) => key)],
  constraints: ({ minLength }) => ({ minlength: minLength || undefined }),
  jsonSchema(options, type) {
    const patterns = KINDS.filter(({ option }) => options[option] > 0).map(
      ({ option, wanted, other }) => `(?=(?:${other}*${wanted}){${options[option]}})`,
    );
    return schemaFor('string', type, { minLength: options.minLength, pattern: `^${patterns.join('')}` });
  },
  create(options) {
    const needs = KINDS.map(({ option, key, wanted }) => ({
      key,
      min: options[option],
      pattern: new RegExp(wanted, 'gu'),
    }));
    return (value) => {
      if (typeof value !== 'string') return issue('passwordInvalid');
      let issues: Issue[] | undefined;
      if (codePointCount(value) < options.minLength) issues = [issue('passwordTooShort', { min: options.minLength })];
      for (const { key, min, pattern } of needs) {
        if (!occurs(pattern, min, value)) issues = [...(issues ?? []), issue(key, { min })];
      }
      return issues;
    };
  },
});
