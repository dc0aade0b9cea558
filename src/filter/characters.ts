import { z } from 'zod';
import { defineFilter, type FilterDefinition } from './define.js';
import { keepsLength, keepsMinimum, onText } from './parts.js';

const LETTER = /\p{L}/u;
const MARK = /\p{M}/u;

/** Keeps letters with their combining marks, and what `others` matches. An emoji's marks go with the emoji. */
function keepLetters(text: string, others: RegExp | undefined): string {
  let kept = '';
  let inLetter = false;
  for (const character of text) {
    inLetter = LETTER.test(character) || (inLetter && MARK.test(character));
    if (inLetter || others?.test(character)) kept += character;
  }
  return kept;
}

function letters(tight: RegExp | undefined, spaced: RegExp): FilterDefinition<{ allowWhiteSpace: boolean }> {
  return {
    options: z.strictObject({ allowWhiteSpace: z.boolean().default(false) }),
    keeps: keepsMinimum,
    create: ({ allowWhiteSpace }) => onText((text) => keepLetters(text, allowWhiteSpace ? spaced : tight)),
  };
}

export const Alnum = letters(/\p{N}/u, /[\p{N}\s]/u);

export const Alpha = letters(undefined, /\s/);

export const Digits = defineFilter({
  keeps: keepsMinimum,
  create: () => onText((text) => text.replace(/\D+/g, '')),
});

// The two half-width sound marks are letters that decompose to combining marks.
const PILE_OF_MARKS = /[\p{M}\uff9e\uff9f]{30}/gu;

/** Sorting a run of combining marks is quadratic, so a run longer than any language has is taken 30 at a time. */
function normalize(text: string, form: string): string {
  let result = '';
  let start = 0;
  for (const match of text.matchAll(PILE_OF_MARKS)) {
    const end = match.index + match[0].length;
    result += text.slice(start, end).normalize(form);
    start = end;
  }
  return result + text.slice(start).normalize(form);
}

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

export const Slug = defineFilter({
  options: z.strictObject({ separator: z.enum(['-', '_']).default('-'), allowUnicode: z.boolean().default(false) }),
  create: ({ separator, allowUnicode }) =>
    onText((text) => {
      const joined = text.replace(/['’]/g, '');
      const plain = allowUnicode ? normalize(joined, 'NFKC').toLowerCase() : toAscii(joined);
      const words = keepLetters(plain.replace(/[^\p{L}\p{M}\p{N}]/gu, ' '), /[\p{N} ]/u);
      return words.trim().replace(/ +/g, separator);
    }),
});
