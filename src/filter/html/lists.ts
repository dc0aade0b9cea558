import type { Policy } from './policy.js';
import { isHtmlSpace, type Stage, type StartTag, type Token, tagNamed } from './tokens.js';

/** The list that an item belongs in. `type` is that of `<ol>`, and none for digits. */
export interface ListKind {
  readonly name: 'ul' | 'ol';
  readonly type?: string | undefined;
  /** The item's own number, where it is known. */
  readonly number?: number;
}

interface WrittenList {
  readonly level: number;
  readonly kind: ListKind;
  nextNumber: number;
}

/** A list in the input, with the lists that are open for it in the output, the outermost first. */
interface GivenList {
  readonly tag: StartTag;
  readonly kind: ListKind;
  readonly written: WrittenList[];
}

export const BULLETS: ListKind = { name: 'ul' };
const DIGITS: ListKind = { name: 'ol' };

const LIST_STYLE = /(?:^|\s)(?:(disc|circle|square)|decimal|(lower|upper)-(alpha|latin|roman))/;
const QUILL_INDENT = /(?:^|\s)ql-indent-(\d+)(?!\S)/;

function styledKind({ style }: StartTag): ListKind | undefined {
  const match = LIST_STYLE.exec(style.get('list-style-type') ?? style.get('list-style') ?? '');
  if (!match) return undefined;
  const [, bullet, letterCase, alphabet] = match;
  if (!alphabet) return bullet ? BULLETS : DIGITS;
  const type = alphabet === 'roman' ? 'i' : 'a';
  return { name: 'ol', type: letterCase === 'upper' ? type.toUpperCase() : type };
}

function taggedKind({ name, attributes }: StartTag): ListKind {
  const type = attributes.get('type') ?? '';
  if (name === 'ul') return BULLETS;
  return /^[ai]$/i.test(type) ? { name: 'ol', type } : DIGITS;
}

function continues({ kind, nextNumber }: WrittenList, item: ListKind): boolean {
  return item.name === kind.name && item.type === kind.type && (item.number ?? nextNumber) === nextNumber;
}

/** A copy of a tag with other attributes. One that is undefined is left out. */
function withAttributes(tag: StartTag, changes: Readonly<Record<string, string | undefined>>): StartTag {
  const attributes = new Map(tag.attributes);
  for (const [name, value] of Object.entries(changes)) {
    if (value !== undefined) attributes.set(name, value);
    else attributes.delete(name);
  }
  return { ...tag, attributes };
}

/**
 * Editors put the kind and level of a list on its items: Quill in `data-list` and a class, Google Docs in a style.
 * This writes the lists that they mean, and passes on any other as it is.
 */
export class Lists implements Stage {
  readonly #next: Stage;
  readonly #policy: Policy;
  readonly #given: GivenList[] = [];
  /** An item's end waits for the next token, which may be an item that belongs inside it. */
  #itemEnded = false;
  #space = '';

  constructor(next: Stage, policy: Policy) {
    this.#next = next;
    this.#policy = policy;
  }

  write(token: Token): void {
    if (token.kind === 'comment') return;
    const list = this.#given.at(-1);
    const waiting = this.#itemEnded || list?.written.length === 0;
    if (list && token.kind === 'start' && token.name === 'li') this.#readItem(token, list);
    else if (waiting && token.kind === 'text' && isHtmlSpace(token.text)) this.#space += token.text;
    else {
      if (waiting) this.finish();
      this.#pass(token, list);
    }
  }

  /** Starts an item of the innermost list, at a level from 0. */
  item(tag: StartTag, level: number, wanted: ListKind | undefined): void {
    const list = this.#given.at(-1) as GivenList;
    const { written } = list;
    const kind = this.#allowed(wanted);
    const isOver = (open: WrittenList | undefined): boolean =>
      open !== undefined && (open.level === level ? kind !== undefined && !continues(open, kind) : open.level > level);

    const previous = written.at(-1);
    if (previous && previous.level < level) this.#itemEnded = false;
    if (previous) this.#release();
    while (isOver(written.at(-1))) this.#close(list);
    const innermost = written.at(-1);
    const open = innermost?.level === level ? innermost : this.#open(list, level, kind ?? list.kind, !previous);
    open.nextNumber++;
    this.#release();
    this.#next.write(tag);
  }

  /** Writes all that was waiting. */
  finish(): void {
    const list = this.#given.at(-1);
    if (list?.written.length === 0) this.#open(list, 0, list.kind, true);
    this.#release();
  }

  #pass(token: Token, list: GivenList | undefined): void {
    if (token.kind === 'start' && (token.name === 'ul' || token.name === 'ol')) {
      this.#given.push({ tag: token, kind: this.#allowed(styledKind(token)) ?? taggedKind(token), written: [] });
    } else if (list && token.kind === 'end' && token.name === list.tag.name) {
      while (list.written.length > 0) this.#close(list);
      this.#given.pop();
    } else if (list && token.kind === 'end' && token.name === 'li') this.#itemEnded = true;
    else this.#next.write(token);
  }

  #readItem(tag: StartTag, list: GivenList): void {
    const quillKind = tag.attributes.get('data-list');
    const classes = tag.attributes.get('class') ?? '';
    // Where the class is kept, it holds the level by itself, and may be part of a stored value.
    const readsIndent = quillKind !== undefined || !this.#policy.tags.get('li')?.includes('class');
    const indent = readsIndent ? QUILL_INDENT.exec(classes) : null;
    const item = indent ? withAttributes(tag, { class: classes.replace(QUILL_INDENT, '') || undefined }) : tag;
    const numbered = list.kind.name === 'ol' ? list.kind : DIGITS;
    const marked = quillKind === 'ordered' ? numbered : BULLETS;
    this.item(item, Number(indent?.[1] ?? 0), quillKind === undefined ? styledKind(tag) : marked);
  }

  #allowed(kind: ListKind | undefined): ListKind | undefined {
    return kind && this.#policy.tags.has(kind.name) ? kind : undefined;
  }

  #open({ tag, written }: GivenList, level: number, kind: ListKind, isFirst: boolean): WrittenList {
    const { name, type, number = 1 } = kind;
    // Only the first has the given attributes, or a long one would be read again for each item.
    const base = isFirst ? tag : tagNamed(name);
    const start = number === 1 ? base.attributes.get('start') : String(number);
    this.#next.write({ ...(name === 'ol' ? withAttributes(base, { type, start }) : base), name });
    const open = { level, kind, nextNumber: number };
    written.push(open);
    return open;
  }

  #close({ written }: GivenList): void {
    this.#next.write({ kind: 'end', name: (written.pop() as WrittenList).kind.name });
  }

  #release(): void {
    if (this.#itemEnded) this.#next.write({ kind: 'end', name: 'li' });
    if (this.#space !== '') this.#next.write({ kind: 'text', text: this.#space });
    this.#itemEnded = false;
    this.#space = '';
  }
}
