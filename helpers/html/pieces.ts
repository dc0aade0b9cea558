// A layout may render a form piece by piece. Its end must then add what the pieces left out, and nothing twice.

import { type Field, renderingKey } from '../../src/view/index.js';

const TELLING = / name="[^"]*"| id="[^"]*--(?:error|summary|answers)"/g;

/** Most layouts are asked about a token and a summary at most, for which a search costs less than an index. */
const MOST_SEARCHES = 8;
/** A form that is rendered again and again, and never closed, must not keep every page. */
const MOST_KEPT = 2 ** 22;

/** What has been rendered of one form. */
export class Pieces {
  #html: string[] = [];
  #length = 0;
  #searches = 0;
  readonly #attributes = new Set<string>();

  add(html: string): void {
    this.#html.push(html);
    this.#length += html.length + 1;
    if (this.#length > MOST_KEPT) this.#index();
  }

  /** Whether a name, or the id of an error box or the summary, is among them. It is given as ` name="a"`. */
  has(attribute: string): boolean {
    if (++this.#searches > MOST_SEARCHES) this.#index();
    return this.#attributes.has(attribute) || this.#html.some((html) => html.includes(attribute));
  }

  get hasAnswers(): boolean {
    this.#index();
    return [...this.#attributes].some((attribute) => attribute.endsWith('--answers"'));
  }

  #index(): void {
    for (const html of this.#html) for (const attribute of html.match(TELLING) ?? []) this.#attributes.add(attribute);
    this.#html = [];
    this.#length = 0;
  }
}

/** For each form that is not closed yet. */
const open = new WeakMap<object, Pieces>();

export const piecesOf = (field: Field): Pieces | undefined => open.get(renderingKey(field));

export function noted(field: Field, html: string): string {
  if (!piecesOf(field)) open.set(renderingKey(field), new Pieces());
  piecesOf(field)?.add(html);
  return html;
}

export function takePieces(root: Field): Pieces | undefined {
  const pieces = piecesOf(root);
  if (pieces) open.delete(renderingKey(root));
  return pieces;
}
