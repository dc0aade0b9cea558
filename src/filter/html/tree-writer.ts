import { type Emphasis, emphasisOf, meantBy, tagsFor } from './emphasis.js';
import { startTag } from './markup.js';
import { OpenTags } from './open-tags.js';
import type { Output } from './output.js';
import type { Policy } from './policy.js';
import { BLOCKS, CELLS, FORMATTING, HEADINGS, SECTIONS, SELF_ENDING, TABLE_PARTS, VOID } from './tags.js';
import { isHtmlSpace, type Stage, type StartTag, type Token, tagNamed } from './tokens.js';

const VISIBLE = /[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

const holdsOnlyParts = (name: string): boolean => name === 'table' || name === 'tr' || SECTIONS.has(name);
const isCell = (name: string): boolean => CELLS.has(name);
const isTable = (name: string): boolean => name === 'table';
const isList = (name: string): boolean => name === 'ul' || name === 'ol' || name === 'dl' || isCell(name);

/**
 * Writes tags and text as allowed, well-nested HTML, in which a parser finds nothing to move, close or reopen.
 * That leaves DOMPurify nothing to remove, which on jsdom is worse than quadratic, and makes a second pass idle.
 */
export class TreeWriter implements Stage {
  /** Whether a reader would see anything. */
  visible = false;
  /** The most tags that were ever inside each other. */
  deepest = 0;
  readonly #output: Output;
  readonly #policy: Policy;
  readonly #open = new OpenTags();
  #lineHasContent = false;
  /** Stands in for a dropped block, so that its words do not run into the next. */
  #gap = '';

  constructor(output: Output, policy: Policy) {
    this.#output = output;
    this.#policy = policy;
  }

  write(token: Token): void {
    if (token.kind === 'start') this.#start(token);
    else if (token.kind === 'end') this.#end(token.name);
    else if (token.kind === 'text') this.#text(token.text);
  }

  finish(): void {
    this.#closeFrom(0);
  }

  #start(tag: StartTag): void {
    const { name } = tag;
    const { on, off } = emphasisOf(tag);
    const isEmpty = VOID.has(name);
    if (off !== 0 && !isEmpty) this.#interrupt(off);
    // Google Docs puts all that it copies inside a <b> that is not bold.
    const markup = off & meantBy(name) ? undefined : startTag(tag, this.#policy);
    if (markup === undefined || !this.#makeRoom(name)) {
      this.#separate(name);
      // Such a tag is tracked only for its emphasis, which the next of its kind ends.
      if (SELF_ENDING.has(name)) this.#close(name, isList, false);
      const isTracked = !SELF_ENDING.has(name) || (on | off) !== 0;
      if (isTracked && !tag.selfClosing && !isEmpty) this.#push(name, false, on, off);
      return;
    }
    if (BLOCKS.has(name) || name === 'br') this.#newLine();
    else this.#fillGap();
    if (name === 'img') this.#lineHasContent = true;
    if (name === 'img' || name === 'hr') this.visible = true;
    this.#output.start(markup);
    if (!isEmpty) this.#push(name, true, on, off);
  }

  #end(name: string): void {
    const index = this.#open.find(name, isTable(name) || TABLE_PARTS.has(name) ? isTable : isCell, false);
    const tag = this.#open.all[index];
    if (tag && (tag.kept || BLOCKS.has(name))) this.#closeFrom(index);
    else if (tag) this.#open.remove(index);
    if (!tag?.kept && !this.#policy.tags.has(name)) this.#separate(name);
  }

  #text(text: string): void {
    if (!isHtmlSpace(text)) {
      this.#enterCell();
      this.#fillGap();
      this.#lineHasContent = true;
      this.visible ||= VISIBLE.test(text);
    }
    const { wanted, shown } = this.#open.innermost;
    const emphasis = tagsFor(wanted & ~shown, this.#policy);
    this.deepest = Math.max(this.deepest, this.#open.all.length + emphasis.length);
    this.#output.text(text, emphasis);
  }

  /** Ends the tags that give what a style turns off. They stay as dropped tags, so later text gets it back. */
  #interrupt(off: Emphasis): void {
    if ((this.#open.innermost.shown & off) === 0) return;
    const { all } = this.#open;
    const boundary = all.findLastIndex((tag) => tag.kept && meantBy(tag.name) === 0);
    const first = all.findIndex((tag, index) => index > boundary && tag.kept && meantBy(tag.name) & off);
    if (first < 0) return;
    for (const tag of all.slice(first).reverse()) if (tag.kept) this.#output.endOrTakeBack(tag.name);
    this.#open.dropFrom(first);
  }

  /** Closes and opens what a parser would before this tag. False if the tag has no place here. */
  #makeRoom(name: string): boolean {
    if (TABLE_PARTS.has(name)) return this.#makeRoomInTable(name);
    if (FORMATTING.has(name) && this.#open.countKept(name) === 3) return false;
    this.#enterCell();
    if (name === 'li' || name === 'dt' || name === 'dd') this.#close(name, isList);
    if (name === 'a' || HEADINGS.has(name)) this.#close(name, isCell);
    if (BLOCKS.has(name)) this.#close('p', isCell);
    return true;
  }

  #makeRoomInTable(name: string): boolean {
    const inRow = name === 'td' || name === 'th';
    const parent = this.#open.all.findLastIndex(
      (tag) =>
        tag.kept &&
        (isTable(tag.name) || (inRow && tag.name === 'tr') || ((inRow || name === 'tr') && SECTIONS.has(tag.name))),
    );
    if (parent < 0) return false;
    this.#closeFrom(parent + 1);
    if ((inRow || name === 'tr') && isTable(this.#open.innermost.context)) this.#imply('tbody');
    if (inRow && this.#open.innermost.context !== 'tr') this.#imply('tr');
    return true;
  }

  /** A parser would move content that is in a table but in no cell, so it is given one. */
  #enterCell(): void {
    if (holdsOnlyParts(this.#open.innermost.context)) this.#start(tagNamed('td'));
  }

  #imply(name: string): void {
    this.#output.start(`<${name}>`);
    this.#push(name, true);
  }

  #close(name: string, barrier: (name: string) => boolean, keptOnly = true): void {
    const index = this.#open.find(name, barrier, keptOnly);
    if (index >= 0) this.#closeFrom(index);
  }

  #closeFrom(index: number): void {
    while (this.#open.all.length > index) {
      const tag = this.#open.pop();
      if (tag.kept) this.#output.end(tag.name);
      if (tag.kept && BLOCKS.has(tag.name)) this.#newLine();
    }
  }

  #push(name: string, kept: boolean, on = 0, off = 0): void {
    this.#open.push(name, kept, on, off);
    this.deepest = Math.max(this.deepest, this.#open.all.length);
  }

  #separate(name: string): void {
    if (!this.#lineHasContent || !(BLOCKS.has(name) || name === 'br') || this.#gap === '<br>') return;
    this.#gap = this.#policy.tags.has('br') && !isCell(name) ? '<br>' : ' ';
  }

  #fillGap(): void {
    if (this.#gap === '') return;
    if (this.#gap === '<br>') this.#output.start(this.#gap);
    else this.#output.text(this.#gap, []);
    this.#newLine();
  }

  #newLine(): void {
    this.#gap = '';
    this.#lineHasContent = false;
  }
}
