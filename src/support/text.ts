export function codePointCount(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length - 1; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xd800 && (text.charCodeAt(i + 1) & 0xfc00) === 0xdc00) count--;
  }
  return count;
}

const WIDE = /[\uff01-\uff5e\u2212\u0660-\u0669\u06f0-\u06f9]/;
const EVERY_WIDE = new RegExp(WIDE, 'g');

function narrow(character: string): string {
  const code = character.charCodeAt(0);
  if (code >= 0xff01) return String.fromCharCode(code - 0xfee0);
  return code === 0x2212 ? '-' : String(code & 0xf);
}

/** Trims, and turns full-width forms, Arabic-Indic digits and the minus sign into ASCII. */
export function asTyped(text: string): string {
  return (WIDE.test(text) ? text.replace(EVERY_WIDE, narrow) : text).trim();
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
