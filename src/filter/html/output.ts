import { escapeText } from './markup.js';
import { isHtmlSpace } from './tokens.js';

/** The HTML written so far. Emphasis that a style asked for is put around text alone, where it is always in place. */
export class Output {
  /** The number of start tags. */
  tags = 0;
  length = 0;
  readonly #parts: string[] = [];
  readonly #emphasis: string[] = [];

  start(markup: string): void {
    this.#endEmphasis(0);
    this.#add(markup);
    this.tags++;
  }

  end(name: string): void {
    this.#endEmphasis(0);
    this.#add(`</${name}>`);
  }

  /** Ends the innermost tag, or takes it back if it holds nothing. */
  endOrTakeBack(name: string): void {
    const last = this.#parts.at(-1) ?? '';
    if (last !== `<${name}>`) this.end(name);
    else {
      this.#parts.pop();
      this.length -= last.length;
      this.tags--;
    }
  }

  /** Writes text inside the given tags of emphasis, sharing them with the text before it. */
  text(text: string, emphasis: readonly string[]): void {
    // A parser drops a line feed after <pre>, so each pass would lose one more.
    const content = this.#parts.at(-1)?.startsWith('<pre') ? text.replace(/^[\r\n]+/, '') : text;
    if (content === '') return;
    const unwanted = this.#emphasis.findIndex((name) => !emphasis.includes(name));
    if (unwanted >= 0) this.#endEmphasis(unwanted);
    for (const name of emphasis) {
      if (this.#emphasis.includes(name) || isHtmlSpace(content)) continue;
      this.#emphasis.push(name);
      this.#add(`<${name}>`);
      this.tags++;
    }
    this.#add(escapeText(content));
  }

  finish(): string {
    this.#endEmphasis(0);
    return this.#parts.join('');
  }

  #endEmphasis(from: number): void {
    while (this.#emphasis.length > from) this.#add(`</${this.#emphasis.pop()}>`);
  }

  #add(part: string): void {
    this.#parts.push(part);
    this.length += part.length;
  }
}
