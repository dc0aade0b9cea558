import type { TokenizerCallbacks } from 'htmlparser2';
import { loadTokenizer } from '../../libraries/html.js';
import { readStyle, type Style } from './style.js';
import { KEEPABLE_TAGS } from './tags.js';

export interface StartTag {
  readonly kind: 'start';
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly style: Style;
  readonly selfClosing: boolean;
}

export type Token =
  | StartTag
  | { readonly kind: 'end'; readonly name: string }
  | { readonly kind: 'text' | 'comment'; readonly text: string };

/** One stage of the token pass. */
export interface Stage {
  write(token: Token): void;
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

export function tagNamed(name: string, attributes = NO_ATTRIBUTES, selfClosing = false): StartTag {
  return { kind: 'start', name, attributes, style: readStyle(attributes.get('style')), selfClosing };
}

export const isHtmlSpace = (text: string): boolean => !/[^ \t\n\f\r]/.test(text);

/** The later stages compare and look up these constants faster than they would slices of the input. */
const COMMON_NAMES = new Map(KEEPABLE_TAGS.map((name) => [name, name]));

const SLICE = 4096;

const isHighSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;

/** Gives a stage the tokens of some HTML, and yields after each slice of it. Long text comes as several tokens. */
export function* readTokens(source: string, next: Stage & { readonly inDrawing: boolean }): Generator<undefined, void> {
  const html = source.toWellFormed().replaceAll('\0', '').replace(/\r\n?/g, '\n');
  let text = '';
  let name = '';
  let attributes: Map<string, string> | undefined;
  let attribute = '';
  let value = '';

  function nameAt(start: number, end: number): string {
    const written = html.slice(start, end);
    return COMMON_NAMES.get(written) ?? written.toLowerCase();
  }

  function flushText(): void {
    if (text !== '') next.write({ kind: 'text', text });
    text = '';
  }

  function write(token: Token): void {
    flushText();
    next.write(token);
  }

  const drop = (): void => {};
  const callbacks: TokenizerCallbacks = {
    ontext(start, end) {
      // What is left of a tag that the input ends in comes as text with no start.
      if (start >= 0) text += html.slice(start, end);
    },
    ontextentity(code) {
      text += String.fromCodePoint(code);
    },
    onopentagname(start, end) {
      name = nameAt(start, end);
      attributes = undefined;
    },
    onattribname(start, end) {
      attribute = nameAt(start, end);
      value = '';
    },
    onattribdata(start, end) {
      value += html.slice(start, end);
    },
    onattribentity(code) {
      value += String.fromCodePoint(code);
    },
    onattribend() {
      attributes ??= new Map();
      if (!attributes.has(attribute)) attributes.set(attribute, value);
    },
    onopentagend: () => write(tagNamed(name, attributes)),
    onselfclosingtag: () => write(tagNamed(name, attributes, true)),
    onclosetag: (start, end) => write({ kind: 'end', name: nameAt(start, end) }),
    oncomment: (start, end) => write({ kind: 'comment', text: html.slice(start, end) }),
    oncdata: drop,
    ondeclaration: drop,
    onprocessinginstruction: drop,
    onend: flushText,
    isInForeignContext: () => next.inDrawing,
  };

  const tokenizer = new (loadTokenizer())({}, callbacks);
  for (let start = 0, end = SLICE; start < html.length; start = end, end += SLICE) {
    if (isHighSurrogate(html.charCodeAt(end - 1))) end++;
    tokenizer.write(html.slice(start, end));
    if (text.length >= SLICE) flushText();
    yield;
  }
  tokenizer.end();
}
