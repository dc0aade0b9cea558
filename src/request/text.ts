import { type Limits, overLimit } from '../support/limits.js';
import { type Charset, markedCharset, utf8, withoutMark } from './charset.js';
import { checkJson, jsonCharset } from './json.js';
import { parseSound } from './json-sound.js';
import { malformed, type Reading, refused, unsupported } from './refusals.js';
import type { Posted } from './submission.js';
import { escapeBytes, isLongerThan, parseUrlencoded } from './urlencoded.js';

function toPairs(text: string, charset: Charset, limits: Limits): Reading {
  const pairs: [string, Posted][] = [];
  const refusal = parseUrlencoded(text, { add: (name, value) => pairs.push([name, value]) }, limits, charset);
  return { body: { kind: 'pairs', pairs }, refusal };
}

/** An editor ends a saved body with a line end or blank lines. One in the last value would be escaped. */
function withoutLineEnd(text: string): string {
  let end = text.length;
  for (let i = end - 1; i >= 0 && ' \t\r\n'.includes(text[i] as string); i--) {
    if (text[i] === '\r' || text[i] === '\n') end = i;
  }
  return text.slice(0, end);
}

/** Reads a urlencoded body, given as bytes or as text that a framework has decoded. */
export function readUrlencoded(content: Buffer | string, declared: Charset, limits: Limits): Reading {
  if (typeof content === 'string') {
    const text = withoutLineEnd(withoutMark(content));
    return declared === utf8 ? { body: { kind: 'urlencoded', text } } : toPairs(text, declared, limits);
  }
  const marked = markedCharset(content);
  if (marked) {
    const text = marked.decode(content);
    if (text === undefined) return refused(malformed('bodyUndecodable', { charset: marked.name }));
    return readUrlencoded(text, utf8, limits);
  }
  const text = declared === utf8 ? utf8.decode(content) : undefined;
  if (text !== undefined && !text.includes('_charset_')) return readUrlencoded(text, utf8, limits);
  if (content.length > limits.bodySize) return refused(overLimit('bodyTooLarge', limits.bodySize));
  // Unescaped bytes are in the form's charset too, and a bad one should fail only its own field.
  return toPairs(withoutLineEnd(escapeBytes(content)), declared, { ...limits, bodySize: Infinity });
}

function parseJson(marked: string, limits: Limits, asUtf8?: Buffer): Reading {
  const text = withoutMark(marked);
  if (text === '') return { body: { kind: 'parsed', value: {} } };
  let value = parseSound(text, limits, asUtf8);
  if (value === undefined) {
    const fault = checkJson(text, limits);
    if (fault) return refused(fault);
    value = JSON.parse(text);
  }
  return value === null ? refused(malformed('bodyNotObject')) : { body: { kind: 'parsed', value, isMeasured: true } };
}

/** Reads a JSON body, given as bytes or as text that a framework has decoded. */
export function readJson(content: Buffer | string, declared: Charset, limits: Limits): Reading {
  if (typeof content === 'string') {
    const isTooLarge = isLongerThan(content, limits.bodySize);
    return isTooLarge ? refused(overLimit('bodyTooLarge', limits.bodySize)) : parseJson(content, limits);
  }
  const charset = jsonCharset(content, declared);
  if (!charset) return refused(unsupported('charsetUnsupported'));
  const text = charset.decode(content);
  return text === undefined
    ? refused(malformed('bodyUndecodable', { charset: charset.name }))
    : parseJson(text, limits, charset === utf8 ? content : undefined);
}
