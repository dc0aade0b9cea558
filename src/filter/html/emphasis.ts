import type { Policy } from './policy.js';
import { HEADINGS } from './tags.js';
import type { StartTag } from './tokens.js';

/** Kinds of emphasis, one bit each. */
export type Emphasis = number;

const BOLD = 1;
const ITALIC = 2;
const UNDERLINE = 4;
const STRUCK = 8;
const RAISED = 16;
const LOWERED = 32;

/** The tags that mean one kind and nothing else, the preferred one first. */
const SPELLINGS: readonly (readonly [Emphasis, readonly string[]])[] = [
  [BOLD, ['strong', 'b']],
  [ITALIC, ['em', 'i']],
  [UNDERLINE, ['u']],
  [STRUCK, ['s', 'strike']],
  [RAISED, ['sup']],
  [LOWERED, ['sub']],
];

const MEANT = new Map(SPELLINGS.flatMap(([kind, names]) => names.map((name) => [name, kind] as const)));

const SHOWN = new Map<string, Emphasis>([
  ...MEANT,
  ...[...HEADINGS, 'th'].map((name) => [name, BOLD] as const),
  ['a', UNDERLINE],
  ['ins', UNDERLINE],
  ['del', STRUCK],
]);

export const meantBy = (name: string): Emphasis => MEANT.get(name) ?? 0;

/** What a browser shows for a tag, so that a style which says the same adds nothing. */
export const shownBy = (name: string): Emphasis => SHOWN.get(name) ?? 0;

/** The allowed tags that show this emphasis. */
export function tagsFor(emphasis: Emphasis, { tags }: Policy): string[] {
  if (emphasis === 0) return [];
  return SPELLINGS.flatMap(([kind, names]) => (emphasis & kind ? (names.find((name) => tags.has(name)) ?? []) : []));
}

function isBold(weight: string): boolean | undefined {
  if (/^\d+$/.test(weight)) return Number(weight) >= 600;
  if (weight === 'bold' || weight === 'bolder') return true;
  return weight === 'normal' || weight === 'lighter' ? false : undefined;
}

function isItalic(slant: string): boolean | undefined {
  if (/^(?:italic|oblique)/.test(slant)) return true;
  return slant === 'normal' ? false : undefined;
}

/** In the `font` shorthand, weight and slant come before the size. After it, "Bold" is part of a family's name. */
const BEFORE_FONT_SIZE = /^((?:[\w-]+\s+){0,4}?)(?:[\d.]+[a-z%]|(?:x+-)?(?:small|large)(?:e?r)?[\s/]|medium)/;

/** Values of `text-decoration` and `vertical-align`. */
const KEYWORDS = Object.entries({ underline: UNDERLINE, 'line-through': STRUCK, super: RAISED, sub: LOWERED });

interface Change {
  readonly on: Emphasis;
  readonly off: Emphasis;
}

function turned(change: Change, kind: Emphasis, state: boolean | undefined): Change {
  const { on, off } = change;
  if (state === undefined) return change;
  return state ? { on: on | kind, off: off & ~kind } : { on: on & ~kind, off: off | kind };
}

/** What a declaration says of each kind. As in CSS, only bold and italics can be undone inside a tag that has them. */
function statesOf(property: string, value: string): [Emphasis, boolean | undefined][] {
  if (property === 'font-weight') return [[BOLD, isBold(value)]];
  if (property === 'font-style') return [[ITALIC, isItalic(value)]];
  if (property === 'font') {
    const words = BEFORE_FONT_SIZE.exec(value)?.[1]?.split(/\s+/);
    return [
      [BOLD, words?.some(isBold)],
      [ITALIC, words?.some(isItalic)],
    ];
  }
  return KEYWORDS.filter(([keyword]) => value.includes(keyword)).map(([, kind]) => [kind, true]);
}

/** The emphasis that a tag and its style turn on for its content, and that which they turn off. */
export function emphasisOf({ name, style }: StartTag): Change {
  let change = { on: meantBy(name), off: 0 };
  if (style.size === 0) return change;
  for (const [property, value] of style) {
    if (property.includes('list')) continue;
    for (const [kind, state] of statesOf(property, value)) change = turned(change, kind, state);
  }
  return change;
}
