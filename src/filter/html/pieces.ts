import { TABLE_PARTS, VOID } from './tags.js';

/** A run of tags that can be parsed by itself, between the tags that it finds and leaves open. */
export interface Piece {
  /** The text since the last piece. It holds no "<". */
  readonly text: string;
  readonly before: string;
  readonly html: string;
  readonly after: string;
}

const MOST_TAGS = 200;
const MOST_CHARACTERS = 8192;

/** Cuts the well-nested HTML of the token pass into pieces that each take jsdom a few milliseconds. */
export function* piecesOf(html: string): Generator<Piece, void> {
  const tag = /<(\/?)(\w*)[^>]*>?/g;
  const open: string[] = [];
  let end = 0;
  for (let match = tag.exec(html); match; ) {
    const start = match.index;
    const text = html.slice(end, start);
    const found = [...open];
    let shallowest = open.length;
    for (let count = 0; match && count < MOST_TAGS && match.index - start < MOST_CHARACTERS; count++) {
      const [, slash, name = ''] = match;
      if (slash) open.pop();
      else if (!VOID.has(name)) open.push(name);
      shallowest = Math.min(shallowest, open.length);
      end = tag.lastIndex;
      match = tag.exec(html);
    }
    // Each level slows every tag inside it, so only those that the piece touches are given, and the table of a part.
    let from = Math.max(shallowest - 1, 0);
    while (TABLE_PARTS.has(found[from] ?? '')) from--;
    const before = found.slice(from).map((name) => `<${name}>`);
    const after = open.slice(from).map((name) => `</${name}>`);
    yield { text, before: before.join(''), html: html.slice(start, end), after: after.reverse().join('') };
  }
  if (end < html.length) yield { text: html.slice(end), before: '', html: '', after: '' };
}
