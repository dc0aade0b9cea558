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

export const UpperCaseWords = defineFilter({
  keeps: keepsLength,
  create: () => onText((text) => text.toLowerCase().replace(/(?<![^\s-])\p{Ll}/gu, (first) => first.toUpperCase())),
});
