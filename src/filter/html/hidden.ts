import { ENDS_DRAWING, HIDDEN, RAW_TEXT } from './tags.js';
import type { Stage, StartTag, Token } from './tokens.js';

/** Drops what is not for readers, such as scripts and drawings, with all that it holds. */
export class HiddenContent implements Stage {
  /** The most hidden tags that were ever inside each other. */
  deepest = 0;
  readonly #next: Stage;
  #inRawText = false;
  #hiddenBy = '';
  #depth = 0;

  constructor(next: Stage) {
    this.#next = next;
  }

  get inDrawing(): boolean {
    return this.#depth > 0 && (this.#hiddenBy === 'svg' || this.#hiddenBy === 'math');
  }

  write(token: Token): void {
    if (this.#inRawText) this.#inRawText = token.kind !== 'end';
    else if (token.kind === 'start') this.#start(token);
    else if (this.#depth === 0) this.#next.write(token);
    else if (token.kind === 'end' && token.name === this.#hiddenBy) this.#depth--;
  }

  #start(tag: StartTag): void {
    const { name } = tag;
    if (this.inDrawing && ENDS_DRAWING.has(name)) this.#depth = 0;
    const hides = this.#depth === 0 ? HIDDEN.has(name) : name === this.#hiddenBy;
    if (RAW_TEXT.has(name)) this.#inRawText = !this.inDrawing;
    else if (hides) {
      this.#hiddenBy = name;
      if (!tag.selfClosing) this.deepest = Math.max(this.deepest, ++this.#depth);
    } else if (this.#depth === 0) this.#next.write(tag);
  }
}
