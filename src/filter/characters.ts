import * as z from 'zod';
import { normalize } from '../support/text.js';
import { defineFilter, type FilterDefinition } from './define.js';
import { keepsLength, keepsMinimum, onText } from './parts.js';

const MARK = /\p{M}/u;

const keep = (text: string, wanted: RegExp): string => text.match(wanted)?.join('') ?? '';

/** Letters with their combining marks, so not an emoji's, and the `others`. The bound keeps backtracking small. */
const runsOfLetters = (others: string): RegExp => new RegExp(`(?:\\p{L}\\p{M}*|[${others}]){1,1000}`, 'gu');

function letters(others: string): FilterDefinition<{ allowWhiteSpace: boolean }> {
  return {
    options: z.strictObject({ allowWhiteSpace: z.boolean().default(false) }),
    keeps: keepsMinimum,
    create({ allowWhiteSpace }) {
      const wanted = runsOfLetters(allowWhiteSpace ? `${others}\\s` : others);
      return onText((text) => keep(text, wanted));
    },
  };
}

export const Alnum = letters('\\p{N}');

export const Alpha = letters('');

export const Digits = defineFilter({
  keeps: keepsMinimum,
  create: () => onText((text) => text.replace(/\D+/g, '')),
});

export const Normalize = defineFilter({
  options: z.strictObject({ form: z.enum(['NFC', 'NFD', 'NFKC', 'NFKD']).default('NFC') }),
  keeps: keepsLength,
  create: ({ form }) => onText((text) => normalize(text, form)),
});

// Latin letters that do not decompose to a base letter and a mark.
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
};

function toAscii(text: string): string {
  return normalize(text, 'NFKD')
    .toLowerCase()
    .replace(/[^\0-\x7f]/gu, (character) => SPELLINGS[character] ?? (MARK.test(character) ? '' : ' '));
}

const WORDS = runsOfLetters('\\p{N} ');

export const Slug = defineFilter({
  options: z.strictObject({ separator: z.enum(['-', '_']).default('-'), allowUnicode: z.boolean().default(false) }),
  create: ({ separator, allowUnicode }) =>
    onText((text) => {
      const joined = text.replace(/['’]/g, '');
      const plain = allowUnicode ? normalize(joined, 'NFKC').toLowerCase() : toAscii(joined);
      const words = keep(plain.replace(/[^\p{L}\p{M}\p{N} ]/gu, ' '), WORDS);
      return words.trim().replace(/ +/g, separator);
    }),
});
