import { defineFilter } from './define.js';
import { keepsLength, onText } from './parts.js';

export const StringToLower = defineFilter({
  keeps: keepsLength,
  create: () => onText((text) => text.toLowerCase()),
});

export const StringToUpper = defineFilter({
  keeps: keepsLength,
  create: () => onText((text) => text.toUpperCase()),
});

/** The capital of "ﬁ" is two letters, and only the first of them starts the word. */
function capital(letter: string): string {
  const [first, ...rest] = letter.toUpperCase();
  return first + rest.join('').toLowerCase();
}

export const UpperCaseWords = defineFilter({
  keeps: keepsLength,
  create: () => onText((text) => text.toLowerCase().replace(/(?<![^\s-])\p{Ll}/gu, capital)),
});
