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
const GOLDEN = 0x9e3779b1 | 0;

/** Stands for a text that is not known, and so equals none. */
export const UNKNOWN = 0;

function step(hash: number, code: number, factor: number): number {
  const product = Math.imul(hash ^ code, factor);
  return product ^ (product >>> 15);
}

function finish(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** 48 bits that stand for a text. */
export function digest(text: string): number {
  let high = 0x3c6ef372 ^ text.length;
  let low = 0x1b873593 ^ text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = step(high, code, GOLDEN);
    low = step(low, code, 0x5f356495);
  }
  return (finish(high) >>> 8) * HALF + (finish(low) >>> 8);
}

/** 30 bits that stand for a place: a key, below the place of its parent. */
export function slotBelow(parent: number, key: string): number {
  let hash = Math.imul(parent, 0x2c1b3c6d) ^ key.length;
  for (let index = 0; index < key.length; index++) hash = step(hash, key.charCodeAt(index), GOLDEN);
  return finish(hash) >>> 2;
}

const code = (bits: number, shift: number): number => CODES[(bits >>> shift) & 63] as number;

export function entryText(slot: number, shown: number): string {
  const high = Math.floor(shown / HALF);
  const low = shown - high * HALF;
  // biome-ignore format: one line for each number
  return String.fromCharCode(
    code(slot, 24), code(slot, 18), code(slot, 12), code(slot, 6), code(slot, 0),
    code(high, 18), code(high, 12), code(high, 6), code(high, 0),
    code(low, 18), code(low, 12), code(low, 6), code(low, 0),
  );
}

/** The value of the marker that carries these entries. */
export const markerText = (entries: string): string => VERSION + entries;

export function numberAt(text: string, from: number, to: number): number {
  let number = 0;
  for (let index = from; index < to; index++) number = number * 64 + (DIGITS[text.charCodeAt(index)] ?? 0);
  return number;
}
