import { Buffer } from 'node:buffer';
import type { Issue } from '../support/issue.js';
import type { Limits } from '../support/limits.js';
import { isPlainObject } from '../support/values.js';
import { toBody } from './body.js';
import type { Declared } from './declared.js';
import { checkParsedForm } from './parsed-form.js';
import { looksLikeJson, malformed, type Reading, refused, unsupported } from './refusals.js';
import { consumed } from './source.js';
import { readJson, readUrlencoded } from './text.js';

function asJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    // Too deep for the stack, and so for the limit that is checked later.
    return '';
  }
}

/**
 * Frameworks put U+FFFD in place of bytes that they cannot decode. One that was really sent is told apart by the
 * length of the body, since a replacement is longer than the byte it stands for.
 */
function checkDecoded(text: string, { charset, length }: Declared): Issue | undefined {
  if (!text.includes('\ufffd') || Buffer.byteLength(text) === length) return undefined;
  return malformed('bodyUndecodable', { charset: charset.name });
}

function readText(text: string, declared: Declared, limits: Limits): Reading {
  const { format, charset, encoding, length } = declared;
  // Files do not survive being read as text.
  if (format === 'multipart') throw consumed();
  if (!format && text !== '') return refused(unsupported('contentTypeUnsupported'));
  const fault = checkDecoded(text, declared);
  if (fault) return refused(fault);
  if (format !== 'json') return readUrlencoded(text, charset, limits);
  const wasJsonString = !encoding && Buffer.byteLength(asJson(text)) === length;
  return wasJsonString ? refused(malformed('bodyNotObject')) : readJson(text, charset, limits);
}

function checkParsedJson(value: unknown, declared: Declared): Issue | undefined {
  // A parser of forms that is set to take every type makes one name of the JSON.
  const wasReadAsForm = isPlainObject(value) && Object.keys(value).some(looksLikeJson);
  return wasReadAsForm || value === null ? malformed('bodyNotObject') : checkDecoded(asJson(value), declared);
}

/** Takes a body that a framework has made text or an object of, unless there are signs that it was misread. */
export function readParsed(parsed: unknown, declared: Declared, limits: Limits): Reading {
  if (typeof parsed === 'string') return readText(parsed, declared, limits);
  if (declared.format === 'json') {
    const fault = checkParsedJson(parsed, declared);
    return fault ? refused(fault) : { body: toBody(parsed, limits) };
  }
  // The body is kept beside a refusal, so that the page shows what was typed.
  return { body: toBody(parsed, limits), refusal: checkParsedForm(parsed, declared, limits) };
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they tell compressed bytes from text
const BINARY = /[\0-\b\x0e-\x1f\ufffd]./s;

/** Some parsers undo a Content-Encoding and some do not, and both leave the header. */
export function isStillCompressed(bytes: Uint8Array, { encoding, length }: Declared): boolean {
  if (encoding.endsWith('gzip')) return bytes[0] === 0x1f && bytes[1] === 0x8b;
  const isAsLongAsSent = length === 0 || length === bytes.length;
  return encoding !== '' && isAsLongAsSent && BINARY.test(Buffer.from(bytes.subarray(0, 32)).toString());
}
