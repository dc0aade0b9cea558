import type { Token } from 'parse5';
import { escapeText, startTag } from './markup.js';
import type { Policy } from './policy.js';
import { BLOCKS, CELLS, FORMATTING, HEADINGS, SECTIONS, SELF_ENDING, TABLE_PARTS, VOID } from './tags.js';

interface OpenTag {
  readonly name: string;
  readonly kept: boolean;
  /** The innermost kept tag: this one, or one around it. */
  readonly context: string;
}

const VISIBLE = /[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const HTML_SPACE = /^[ \t\n\f\r]*$/;

const holdsOnlyParts = (name: string): boolean => name === 'table' || name === 'tr' || SECTIONS.has(name);
const isCell = (name: string): boolean => CELLS.has(name);
const isTable = (name: string): boolean => name === 'table';
const isList = (name: string): boolean => name === 'ul' || name === 'ol' || name === 'dl' || isCell(name);

/** Tags of one family end each other. */
const family = (name: string): string => (HEADINGS.has(name) ? 'h1' : name === 'dt' ? 'dd' : name);

/**
 * Writes tags and text as allowed, well-nested HTML, in which a parser finds nothing to move, close or reopen.
 * That leaves DOMPurify nothing to remove, which on jsdom is worse than quadratic, and makes a second pass idle.
 */
export class TreeWriter {
  /** Whether a reader would see anything. */
  visible = false;
  readonly #policy: Policy;
  readonly #open: OpenTag[] = [];
  /** How many are open of each family, so that most tags need no search. */
  readonly #counts = new Map<string, number>();
  #html = '';
  #lineHasContent = false;
  /** Stands in for a dropped block, so that its words do not run into the next. */
  #gap = '';
  #atStartOfPre = false;

  constructor(policy: Policy) {
    this.#policy = policy;
  }

  get depth(): number {
    return this.#open.length;
  }

  start(name: string, attributes: readonly Token.Attribute[], selfClosing: boolean): void {
    const markup = startTag(name, attributes, this.#policy);
    if (markup === undefined || !this.#makeRoom(name)) {
      this.#separate(name);
      if (!selfClosing && !VOID.has(name) && !SELF_ENDING.has(name)) this.#push(name, false);
      return;
    }
    if (BLOCKS.has(name) || name === 'br') this.#newLine();
    else this.#fillGap();
    if (name === 'img') this.#lineHasContent = true;
    if (name === 'img' || name === 'hr') this.visible = true;
    this.#write(markup);
    if (!VOID.has(name)) this.#push(name, true);
    this.#atStartOfPre = name === 'pre';
  }

  end(name: string): void {
    const index = this.#find(name, isTable(name) || TABLE_PARTS.has(name) ? isTable : isCell, false);
    const tag = this.#open[index];
    if (tag && (tag.kept || BLOCKS.has(name))) this.#closeFrom(index);
    else if (tag) this.#forget(this.#open.splice(index, 1)[0] as OpenTag);
    if (!tag?.kept && !this.#policy.tags.has(name)) this.#separate(name);
  }

  text(text: string): void {
    // A parser drops a line feed after <pre>, so each pass would lose one more.
    const content = this.#atStartOfPre ? text.replace(/^[\r\n]+/, '') : text;
    if (content === '') return;
    if (!HTML_SPACE.test(content)) {
      this.#enterCell();
      this.#fillGap();
      this.#lineHasContent = true;
      this.visible ||= VISIBLE.test(content);
    }
    this.#write(escapeText(content));
  }

  finish(): string {
    this.#closeFrom(0);
    return this.#html;
  }

  get #context(): string {
    return this.#open.at(-1)?.context ?? '';
  }

  /** Closes and opens what a parser would before this tag. False if the tag has no place here. */
  #makeRoom(name: string): boolean {
    if (TABLE_PARTS.has(name)) return this.#makeRoomInTable(name);
    if (FORMATTING.has(name) && this.#open.filter((tag) => tag.kept && tag.name === name).length === 3) return false;
    this.#enterCell();
    if (name === 'li' || family(name) === 'dd') this.#close(name, isList);
    if (name === 'a' || HEADINGS.has(name)) this.#close(name, isCell);
    if (BLOCKS.has(name)) this.#close('p', isCell);
    return true;
  }

  #makeRoomInTable(name: string): boolean {
    const inRow = name === 'td' || name === 'th';
    const parent = this.#open.findLastIndex(
      (tag) =>
        tag.kept &&
        (isTable(tag.name) || (inRow && tag.name === 'tr') || ((inRow || name === 'tr') && SECTIONS.has(tag.name))),
    );
    if (parent < 0) return false;
    this.#closeFrom(parent + 1);
    if ((inRow || name === 'tr') && isTable(this.#context)) this.#imply('tbody');
    if (inRow && this.#context !== 'tr') this.#imply('tr');
    return true;
  }

  /** A parser would move content that is in a table but in no cell, so it is given one. */
  #enterCell(): void {
    if (holdsOnlyParts(this.#context)) this.start('td', [], false);
  }

  #imply(name: string): void {
    this.#write(`<${name}>`);
    this.#push(name, true);
  }

  /** The place of the innermost open tag of this family, unless a kept `barrier` comes first. */
  #find(name: string, barrier: (name: string) => boolean, keptOnly: boolean): number {
    const wanted = family(name);
    if (!this.#counts.get(wanted)) return -1;
    for (let index = this.#open.length - 1; index >= 0; index--) {
      const tag = this.#open[index] as OpenTag;
      if ((tag.kept || !keptOnly) && family(tag.name) === wanted) return index;
      if (tag.kept && barrier(tag.name)) break;
    }
    return -1;
  }

  #close(name: string, barrier: (name: string) => boolean): void {
    const index = this.#find(name, barrier, true);
    if (index >= 0) this.#closeFrom(index);
  }

  #closeFrom(index: number): void {
    for (const tag of this.#open.splice(index).reverse()) {
      this.#forget(tag);
      if (tag.kept) this.#write(`</${tag.name}>`);
      if (tag.kept && BLOCKS.has(tag.name)) this.#newLine();
    }
  }

  #push(name: string, kept: boolean): void {
    this.#open.push({ name, kept, context: kept ? name : this.#context });
    this.#counts.set(family(name), (this.#counts.get(family(name)) ?? 0) + 1);
  }

  #forget({ name }: OpenTag): void {
    this.#counts.set(family(name), (this.#counts.get(family(name)) as number) - 1);
  }

  #separate(name: string): void {
    if (!this.#lineHasContent || !(BLOCKS.has(name) || name === 'br') || this.#gap === '<br>') return;
    this.#gap = this.#policy.tags.has('br') && !isCell(name) ? '<br>' : ' ';
  }

  #fillGap(): void {
    if (this.#gap === '') return;
    this.#write(this.#gap);
    this.#newLine();
  }

  #newLine(): void {
    this.#gap = '';
    this.#lineHasContent = false;
  }

  #write(markup: string): void {
    this.#html += markup;
    this.#atStartOfPre = false;
  }
}
