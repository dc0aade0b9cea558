import { type Emphasis, shownBy } from './emphasis.js';
import { HEADINGS } from './tags.js';

export interface OpenTag {
  readonly name: string;
  readonly family: string;
  readonly kept: boolean;
  /** The innermost kept tag: this one, or one around it. */
  readonly context: string;
  /** The emphasis that text inside it should have. */
  readonly wanted: Emphasis;
  /** The emphasis that the kept tags give that text. */
  readonly shown: Emphasis;
}

const OUTSIDE: OpenTag = { name: '', family: '', kept: false, context: '', wanted: 0, shown: 0 };

/** Tags of one family end each other. */
const familyOf = (name: string): string => (HEADINGS.has(name) ? 'h1' : name === 'dt' ? 'dd' : name);

/** The tags that are open, kept or dropped, the outermost first. */
export class OpenTags {
  readonly #tags: OpenTag[] = [];
  /** How many are open of each family, so that most tags need no search. */
  readonly #counts = new Map<string, number>();

  get all(): readonly OpenTag[] {
    return this.#tags;
  }

  get innermost(): OpenTag {
    return this.#tags.at(-1) ?? OUTSIDE;
  }

  push(name: string, kept: boolean, on: Emphasis, off: Emphasis): void {
    const { context, wanted, shown } = this.innermost;
    const family = familyOf(name);
    this.#tags.push({
      name,
      family,
      kept,
      context: kept ? name : context,
      wanted: (wanted | on) & ~off,
      shown: kept ? shown | shownBy(name) : shown,
    });
    this.#count(family, 1);
  }

  pop(): OpenTag {
    const tag = this.#tags.pop() ?? OUTSIDE;
    this.#count(tag.family, -1);
    return tag;
  }

  /** Takes out a dropped tag, and leaves those inside it open. */
  remove(index: number): void {
    for (const { family } of this.#tags.splice(index, 1)) this.#count(family, -1);
  }

  /** Makes dropped tags of this one and those inside it. */
  dropFrom(index: number): void {
    const { context, shown } = this.#tags[index - 1] ?? OUTSIDE;
    for (const tag of this.#tags.splice(index)) this.#tags.push({ ...tag, kept: false, context, shown });
  }

  /** The place of the innermost tag of this family, unless a kept `barrier` comes first. */
  find(name: string, barrier: (name: string) => boolean, keptOnly: boolean): number {
    const family = familyOf(name);
    if (!this.#counts.get(family)) return -1;
    for (let index = this.#tags.length - 1; index >= 0; index--) {
      const tag = this.#tags[index] as OpenTag;
      if ((tag.kept || !keptOnly) && tag.family === family) return index;
      if (tag.kept && barrier(tag.name)) break;
    }
    return -1;
  }

  countKept(name: string): number {
    return this.#counts.get(name) ? this.#tags.filter((tag) => tag.kept && tag.name === name).length : 0;
  }

  #count(family: string, change: number): void {
    this.#counts.set(family, (this.#counts.get(family) ?? 0) + change);
  }
}
