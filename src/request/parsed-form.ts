import { Buffer } from 'node:buffer';
import type { Issue } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { isPlainObject } from '../support/values.js';
import { findFormCharset, utf8 } from './charset.js';
import type { Declared } from './declared.js';
import { isFormData } from './form-data.js';
import { malformed, unsupported } from './refusals.js';
import { unescapeBytes } from './urlencoded.js';

/** A value under the name that it was posted with, as far as that can be told. That of a file is its name. */
interface Leaf {
  readonly name: string;
  readonly text: string;
  /** It may have been posted as `name[]`, or under the plain name. */
  readonly isListed?: boolean;
}

/** `qs` and `node:querystring` drop the values past this many without a word, as under Koa's parsers. */
const PARSER_LIMIT = 1000;

// biome-ignore lint/suspicious/noControlCharactersInRegex: no field has them in its name
const MANGLED_NAME = /[\0-\x1f\ufeff\ufffd]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: ISO-2022-JP shifts with the escape character
const NOT_ASCII = /[\x1b\x80-\uffff]/;
/** What Latin-1 makes of the euro sign and curly quotes, which browsers send under its label. */
const C1_CONTROL = /[\x80-\x9f]/;

function leavesOf(parsed: unknown, limits: Limits): Leaf[] {
  if (isFormData(parsed)) {
    return Array.from(parsed, ([name, value]) => ({ name, text: typeof value === 'string' ? value : value.name }));
  }
  const leaves: Leaf[] = [];
  let left = limits.fields * limits.depth;
  const visit = (name: string, value: unknown, depth: number, isListed: boolean): void => {
    if (depth > limits.depth || --left < 0) return;
    if (typeof value === 'string') leaves.push({ name, text: value, isListed });
    if (!Array.isArray(value) && !isPlainObject(value)) return;
    for (const [key, item] of Object.entries(value)) {
      // `qs` makes an object of a long list.
      const isItem = depth > 0 && typeof item === 'string' && /^\d+$/.test(key);
      visit(isItem ? name : depth === 0 ? key : `${name}[${key}]`, item, depth + 1, isItem);
    }
  };
  visit('', parsed, 0, false);
  return leaves;
}

/** Browsers escape the most, and `encodeURIComponent` the least. */
const [BROWSER, PROGRAM] = [/[\w *.-]+/g, /[\w *.!~'()-]+/g];

/** The bytes that these values take in a urlencoded body, with `listMark` after the name of each that is listed. */
function lengthOf(leaves: readonly Leaf[], unescaped: RegExp, listMark: string): number {
  let length = -1;
  for (const { name, text, isListed } of leaves) {
    const pair = name + text + (isListed && !name.endsWith('[]') ? listMark : '');
    const escaped = pair.replace(unescaped, '');
    length += pair.length - escaped.length + 3 * Buffer.byteLength(escaped) + 2;
  }
  return length;
}

/** Parsers put U+FFFD in place of what is not UTF-8, or leave its escapes as they stand. */
function mayBeUndecoded({ text }: Leaf, leavesEscapes: boolean): boolean {
  if (text.includes('\ufffd')) return true;
  const hasByteEscape = leavesEscapes && /%[89a-f][\da-f]/i.test(text);
  return hasByteEscape && utf8.decode(unescapeBytes(text.replace(/[\x80-\uffff]/g, '?'))) === undefined;
}

/** Either of those takes more bytes when it was typed, so the length of the body tells. */
function isUndecoded(leaves: readonly Leaf[], isWeb: boolean, { format, encoding, length }: Declared): boolean {
  const isUrlencoded = format === 'urlencoded';
  if (!leaves.some((leaf) => mayBeUndecoded(leaf, isUrlencoded && !isWeb))) return false;
  if (!isUrlencoded || encoding) return true;
  const shorter = [lengthOf(leaves, BROWSER, ''), lengthOf(leaves, PROGRAM, ''), lengthOf(leaves, PROGRAM, '[]')];
  return length < lengthOf(leaves, BROWSER, '[]') && !shorter.includes(length);
}

/** Parsers ignore `_charset_`, and a Web request's `formData()` the header as well. */
function isInOtherCharset(leaves: readonly Leaf[], isWeb: boolean, { charset }: Declared): boolean {
  const label = leaves.find(({ name }) => name === '_charset_')?.text;
  const named = label ? findFormCharset(label) : charset;
  const has = (pattern: RegExp): boolean => leaves.some(({ text }) => pattern.test(text));
  if (isWeb) return named !== utf8 && has(NOT_ASCII);
  return named?.name !== charset.name || (charset !== utf8 && has(C1_CONTROL));
}

/** Why a form that another parser has read is not what was sent, if there is a sign of that. */
export function checkParsedForm(parsed: unknown, declared: Declared, limits: Limits): Issue | undefined {
  const { format, encoding, length } = declared;
  const leaves = leavesOf(parsed, limits);
  const isWeb = isFormData(parsed);
  const charset = { charset: declared.charset.name };
  if (leaves.some(({ name }) => MANGLED_NAME.test(name))) {
    return encoding ? unsupported('compressionUnsupported') : malformed('nameUndecodable', charset);
  }
  if (isInOtherCharset(leaves, isWeb, declared)) return unsupported('charsetUnsupported');
  if (isUndecoded(leaves, isWeb, declared)) return malformed('bodyUndecodable', charset);
  const isAtParserLimit = format === 'urlencoded' && !isWeb && leaves.length === PARSER_LIMIT;
  const mayBeLonger = isAtParserLimit && (encoding !== '' || length === 0 || length > lengthOf(leaves, BROWSER, '[]'));
  return mayBeLonger ? overLimit('tooManyFields', PARSER_LIMIT) : undefined;
}
