import { Buffer } from 'node:buffer';
import { Refusal } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { DefinitionError } from '../support/mistake.js';
import { malformed } from './refusals.js';
import { isLiveRequest } from './source.js';
import { type Body, isNoUpload, type Posted } from './submission.js';

/** Objects whose content is not in their properties. They would pass for a form with nothing filled in. */
const OPAQUE = new Set<unknown>(['Uint8Array', 'ArrayBuffer', 'Map', 'Set', 'ReadableStream']);

function fromEntries(entries: Iterable<[string, string | File]>, limits: Limits): Body {
  const pairs: [string, Posted][] = [];
  const stop = (key: string, max: number): Body => ({ kind: 'pairs', pairs, refusal: overLimit(key, max) });
  let textSize = 0;
  let files = 0;
  let filesSize = 0;
  for (const [name, given] of entries) {
    let value: Posted = typeof given !== 'string' && isNoUpload(given) ? '' : given;
    textSize += Buffer.byteLength(name);
    if (typeof value === 'string') textSize += Buffer.byteLength(value);
    else if (++files > limits.files) return stop('tooManyFiles', limits.files);
    else if (value.size > limits.fileSize) value = new Refusal(overLimit('uploadTooLarge', limits.fileSize));
    else filesSize += value.size;
    if (filesSize > limits.totalFileSize) return stop('uploadsTooLarge', limits.totalFileSize);
    if (textSize > limits.bodySize) return stop('bodyTooLarge', limits.bodySize);
    if (pairs.length >= limits.fields) return stop('tooManyFields', limits.fields);
    pairs.push([name, value]);
  }
  return { kind: 'pairs', pairs };
}

/** The body for data that the program already holds. */
export function toBody(data: unknown, limits: Limits): Body {
  if (typeof data === 'string') return { kind: 'urlencoded', text: data[0] === '?' ? data.slice(1) : data };
  // Naming the FormData global would load all of fetch, and would miss the copies that other packages bring.
  const tag = (data as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  if (tag === 'URLSearchParams' || tag === 'FormData') return fromEntries(data as FormData, limits);
  if (tag !== undefined && OPAQUE.has(tag)) return { kind: 'pairs', pairs: [], refusal: malformed('bodyNotObject') };
  return { kind: 'parsed', value: data };
}

/** As `toBody`, for what a programmer passes. A request would pass for a form with nothing filled in. */
export function heldBody(data: unknown, limits: Limits, owner: string): Body {
  if (isLiveRequest(data))
    throw new DefinitionError(`${owner}: it was given a request as its data. Pass that to handle().`);
  return toBody(data, limits);
}
