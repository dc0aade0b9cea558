import type { ListKind, Lists } from './lists.js';
import type { Policy } from './policy.js';
import { BLOCKS, VOID } from './tags.js';
import { isHtmlSpace, type Stage, type StartTag, type Token, tagNamed } from './tokens.js';
import { kindOfMarker } from './word-marker.js';

/** The start of a list paragraph, held back until its marker has been read. */
interface Opening {
  readonly tag: StartTag;
  /** Names the list and the level. */
  readonly place: string;
  readonly level: number;
  readonly held: Token[];
  marker: string;
  /** Word sets the marker apart twice, by comments and by a span, and an editor may have dropped either. */
  inComments: boolean;
  spans: number;
}

const PLACE = /^l\d+\s+level(\d+)/;
/** Real markers take about a dozen tokens. */
const MOST_HELD = 64;

const isBlock = (token: Token): boolean => 'name' in token && BLOCKS.has(token.name);

function isContent(token: Token): boolean {
  return token.kind === 'text' ? !isHtmlSpace(token.text) : token.kind === 'start' && VOID.has(token.name);
}

function openingOf(token: Token): Opening | undefined {
  if (token.kind !== 'start' || token.name !== 'p') return undefined;
  const match = PLACE.exec(token.style.get('mso-list') ?? '');
  if (!match) return undefined;
  return { tag: token, place: match[0], level: Number(match[1]), held: [], marker: '', inComments: false, spans: 0 };
}

/** The tags that these tokens leave open. */
function stillOpen(tokens: readonly Token[]): StartTag[] {
  const open: StartTag[] = [];
  for (const token of tokens) {
    if (token.kind === 'start' && !VOID.has(token.name)) open.push(token);
    else if (token.kind === 'end' && token.name === open.at(-1)?.name) open.pop();
  }
  return open;
}

/** Word writes a list as paragraphs, each with its bullet or number as text. This makes them items again. */
export class WordLists implements Stage {
  readonly #next: Lists;
  readonly #policy: Policy;
  readonly #lastKinds = new Map<string, ListKind>();
  #opening: Opening | undefined;
  #inList = false;
  #inItem = false;

  constructor(next: Lists, policy: Policy) {
    this.#next = next;
    this.#policy = policy;
  }

  write(token: Token): void {
    if (this.#opening && this.#hold(token, this.#opening)) return;
    this.finish();
    if (this.#inItem && isBlock(token)) {
      this.#inItem = false;
      this.#next.write({ kind: 'end', name: 'li' });
      if (token.kind === 'end' && token.name === 'p') return;
    }
    this.#opening = openingOf(token);
    if (this.#opening || token.kind === 'comment') return;
    if (this.#inList && !this.#inItem) {
      if (token.kind === 'text' && isHtmlSpace(token.text)) return;
      this.#endList();
    }
    this.#next.write(token);
  }

  /** Writes what was held back: as an item, or as it came if its list cannot be had. */
  finish(): void {
    if (!this.#opening) return;
    const { tag, place, level, held, marker } = this.#opening;
    this.#opening = undefined;
    const kind = held.length < MOST_HELD ? kindOfMarker(marker.trim(), this.#lastKinds.get(place)) : undefined;
    const { tags } = this.#policy;
    if (kind && tags.has(kind.name) && tags.has('li')) {
      if (!this.#inList) this.#next.write(tagNamed('ul'));
      this.#inList = true;
      this.#inItem = true;
      this.#lastKinds.set(place, kind);
      this.#next.item({ ...tag, name: 'li' }, level, kind);
      for (const open of stillOpen(held)) this.#next.write(open);
    } else {
      this.#endList();
      for (const token of [tag, ...held]) this.#next.write(token);
    }
  }

  /** False for the first token of the item's own content. */
  #hold(token: Token, opening: Opening): boolean {
    const inMarker = opening.inComments || opening.spans > 0;
    if (isBlock(token) || (!inMarker && isContent(token)) || opening.held.length >= MOST_HELD) return false;
    opening.held.push(token);
    if (token.kind === 'text') opening.marker += token.text;
    else if (token.kind === 'comment') {
      if (token.text.includes('[if !supportLists]')) opening.inComments = true;
      else if (token.text.includes('[endif]')) opening.inComments = false;
    } else if (token.kind === 'start' && token.name === 'span') {
      if (opening.spans > 0 || token.style.get('mso-list') === 'ignore') opening.spans++;
    } else if (token.kind === 'end' && token.name === 'span' && opening.spans > 0) opening.spans--;
    return true;
  }

  #endList(): void {
    if (this.#inList) this.#next.write({ kind: 'end', name: 'ul' });
    this.#inList = false;
  }
}
