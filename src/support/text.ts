import { asTyped } from './typed.js';

export function codePointCount(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length - 1; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xd800 && (text.charCodeAt(i + 1) & 0xfc00) === 0xdc00) count--;
  }
  return count;
}

const BOOLEAN_WORDS = new Map([
  ...['1', 'on', 'true', 'yes'].map((word) => [word, true] as const),
  ...['0', 'off', 'false', 'no'].map((word) => [word, false] as const),
]);

/** Reads on/1/true/yes and off/0/false/no in any letter case. */
export function readBoolean(text: string): boolean | undefined {
  return BOOLEAN_WORDS.get(text) ?? BOOLEAN_WORDS.get(asTyped(text).toLowerCase());
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

const BEYOND_LATIN_1 = /[^\0-\xff]/;
// The two half-width sound marks are letters that decompose to combining marks.
const PILE_OF_MARKS = /[\p{M}\uff9e\uff9f]{30}/gu;

/** Sorting a run of combining marks is quadratic, so a run longer than any language has is taken 30 at a time. */
export function normalize(text: string, form: string): string {
  if (!BEYOND_LATIN_1.test(text) && form === 'NFC') return text;
  let result = '';
  let start = 0;
  for (const match of text.matchAll(PILE_OF_MARKS)) {
    const end = match.index + match[0].length;
    result += text.slice(start, end).normalize(form);
    start = end;
  }
  return result + text.slice(start).normalize(form);
}
