// Format 1: "1." and then, in base64url, 5 characters for each control's slot and 8 for the digest of what it showed.
// A digest hides nothing and proves nothing: a visitor who forges one can only write what they could write anyway.

export const VERSION = '1.';
export const SLOT = 5;
export const ENTRY = SLOT + 8;
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const CODES = Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));
const DIGITS = new Uint8Array(128);
for (const [digit, code] of CODES.entries()) DIGITS[code] = digit;

const HALF = 2 ** 24;

/** Stands for a text that is not known, and so equals none. */
export const UNKNOWN = 0;

function mix(text: string, seed: number, factor: number): number {
  let hash = seed ^ text.length;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), factor);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** 48 bits that stand for a text. */
export const digest = (text: string): number =>
  (mix(text, 0x3c6ef372, 0x9e3779b1) >>> 8) * HALF + (mix(text, 0x1b873593, 0x5f356495) >>> 8);

/** 30 bits that stand for a place: a key, below the place of its parent. */
export const slotBelow = (parent: number, key: string): number =>
  mix(key, Math.imul(parent, 0x2c1b3c6d), 0x9e3779b1) >>> 2;

const code = (bits: number, shift: number): number => CODES[(bits >>> shift) & 63] ?? 0;
const four = (bits: number): string =>
  String.fromCharCode(code(bits, 18), code(bits, 12), code(bits, 6), code(bits, 0));

export const entryText = (slot: number, shown: number): string =>
  ALPHABET.charAt(slot >>> 24) + four(slot) + four(Math.floor(shown / HALF)) + four(shown % HALF);

/** The value of the marker that carries these entries. */
export const markerText = (entries: string): string => VERSION + entries;

export function numberAt(text: string, from: number, to: number): number {
  let number = 0;
  for (let index = from; index < to; index++) number = number * 64 + (DIGITS[text.charCodeAt(index)] ?? 0);
  return number;
}
