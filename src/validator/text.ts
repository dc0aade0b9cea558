import * as z from 'zod';
import { issue } from '../support/issue.js';
import { codePointCount } from '../support/text.js';
import { isBlank } from '../support/values.js';
import { defineValidator } from './define.js';
import { describedBy, flag, schemaFor, sizeRange } from './parts.js';

export const NotEmpty = defineValidator({
  messages: ['isEmpty'],
  jsonSchema(_, type) {
    if (type === 'string') return { pattern: '\\S' };
    if (type === 'array') return { minItems: 1 };
    if (type !== undefined) return {};
    return { not: { anyOf: [{ enum: [null, []] }, { type: 'string', pattern: '^\\s*$' }] } };
  },
  create: () => (value) => (isBlank(value) ? issue('isEmpty') : undefined),
});

export const StringLength = defineValidator({
  options: sizeRange,
  messages: ['stringLengthInvalid', 'stringLengthTooShort', 'stringLengthTooLong'],
  constraints: ({ min, max }) => ({ minlength: min || undefined, maxlength: max }),
  jsonSchema: ({ min, max }, type) => schemaFor('string', type, { minLength: min || undefined, maxLength: max }),
  create:
    ({ min, max = Infinity }) =>
    (value) => {
      if (typeof value !== 'string') return issue('stringLengthInvalid');
      // A code point is one or two units, so most text needs no counting.
      if (value.length <= max && value.length >= min * 2) return;
      const length = codePointCount(value);
      if (length < min) return issue('stringLengthTooShort', { min });
      if (length > max) return issue('stringLengthTooLong', { max });
    },
});

const NOT_A_DIGIT = /\D/;

export const Digits = defineValidator({
  messages: ['notDigits', 'digitsStringEmpty', 'digitsInvalid'],
  constraints: () => ({ pattern: '[0-9]+' }),
  jsonSchema(_, type) {
    const text = { pattern: '^[0-9]+$' };
    const number = { type: 'integer', minimum: 0, maximum: Number.MAX_SAFE_INTEGER };
    if (type === undefined) return { anyOf: [{ type: 'string', ...text }, number] };
    return type === 'number' ? number : schemaFor('string', type, text);
  },
  create: () => (value) => {
    if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? undefined : issue('notDigits');
    if (typeof value !== 'string') return issue('digitsInvalid');
    if (value === '') return issue('digitsStringEmpty');
    if (NOT_A_DIGIT.test(value)) return issue('notDigits');
  },
});

const spacing = z.strictObject({ allowWhiteSpace: flag(false) });

function letters(besides: string, keys: readonly [stray: string, empty: string, invalid: string]) {
  type Options = z.output<typeof spacing>;
  const others = ({ allowWhiteSpace }: Options) => besides + (allowWhiteSpace ? '\\s' : '');
  return defineValidator<Options>({
    options: spacing,
    messages: keys,
    ...describedBy((options: Options) => `(?:\\p{L}\\p{M}*${others(options) && `|[${others(options)}]`})+`),
    create(options) {
      // Searching for an offender needs no backtracking stack. A combining mark counts only after a letter.
      const stray = new RegExp(`[^\\p{L}\\p{M}${others(options)}]|(?<![\\p{L}\\p{M}])\\p{M}`, 'u');
      return (value) => {
        if (typeof value !== 'string') return issue(keys[2]);
        if (value === '') return issue(keys[1]);
        if (stray.test(value)) return issue(keys[0]);
      };
    },
  });
}

export const Alnum = letters('\\p{N}', ['notAlnum', 'alnumStringEmpty', 'alnumInvalid']);
export const Alpha = letters('', ['notAlpha', 'alphaStringEmpty', 'alphaInvalid']);
