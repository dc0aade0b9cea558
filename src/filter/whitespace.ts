import * as z from 'zod';
import { defineFilter } from './define.js';
import { keepsMinimum, onText } from './parts.js';

function trimCharacters(text: string, unwanted: ReadonlySet<string>): string {
  const characters = [...text];
  const isKept = (character: string): boolean => !unwanted.has(character);
  const start = characters.findIndex(isKept);
  return start < 0 ? '' : characters.slice(start, characters.findLastIndex(isKept) + 1).join('');
}

export const StringTrim = defineFilter({
  options: z.strictObject({ charlist: z.string().min(1).optional() }),
  keeps: ({ charlist }) => (charlist ? keepsMinimum() : ['required', 'minlength', 'maxlength', 'min', 'max', 'step']),
  create({ charlist }) {
    if (charlist === undefined) return (value) => (typeof value === 'string' ? value.trim() : value);
    const unwanted = new Set(charlist);
    return onText((text) => trimCharacters(text, unwanted));
  },
});

export const StripNewlines = defineFilter({
  keeps: keepsMinimum,
  create: () => onText((text) => text.replace(/[\r\n]+/g, '')),
});

/** Replaces only after a test, which on text that needs no change is several times faster. */
function replacing(pattern: RegExp, replacement: (found: string) => string): (text: string) => string {
  const everywhere = new RegExp(pattern, 'g');
  return (text) => (pattern.test(text) ? text.replace(everywhere, replacement) : text);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes
const CONTROL = /[\0-\x08\x0e-\x1f\x7f-\x9f]/;
const NEXT_LINE = '\x85';

export const StripControls = defineFilter({
  keeps: keepsMinimum,
  create: () => onText(replacing(CONTROL, (control) => (control === NEXT_LINE ? '\n' : ''))),
});

const collapse = replacing(/\s{2,}|[^\S ]/, () => ' ');

export const CollapseWhitespace = defineFilter({
  keeps: keepsMinimum,
  create: () => onText((text) => collapse(text.trim())),
});
