import { Buffer } from 'node:buffer';
import { Refusal } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import type { Body, Posted } from './submission.js';

function fromEntries(entries: Iterable<[string, string | File]>, limits: Limits): Body {
  const pairs: [string, Posted][] = [];
  let textSize = 0;
  let files = 0;
  let filesSize = 0;

  function admit(file: File): Posted {
    if (file.name === '' && file.size === 0) return '';
    if (++files > limits.files) return new Refusal(overLimit('tooManyFiles', limits.files));
    if (file.size > limits.fileSize) return new Refusal(overLimit('uploadTooLarge', limits.fileSize));
    filesSize += file.size;
    return filesSize > limits.totalFileSize ? new Refusal(overLimit('uploadsTooLarge', limits.totalFileSize)) : file;
  }

  for (const [name, value] of entries) {
    const isText = typeof value === 'string';
    pairs.push([name, isText ? value : admit(value)]);
    textSize += Buffer.byteLength(name) + (isText ? Buffer.byteLength(value) : 0);
    if (pairs.length > limits.fields || textSize > limits.bodySize) {
      // Only a urlencoded body can be refused as a whole, and encoding keeps this one over the same limit.
      const texts = pairs.map(([key, posted]) => [key, typeof posted === 'string' ? posted : '']);
      return { kind: 'urlencoded', text: new URLSearchParams(texts).toString() };
    }
  }
  return { kind: 'pairs', pairs };
}

/** The body for data that the program already holds. */
export function toBody(data: unknown, limits: Limits): Body {
  if (typeof data === 'string') return { kind: 'urlencoded', text: data[0] === '?' ? data.slice(1) : data };
  // Naming the FormData global would load all of fetch, and would miss the copies that other packages bring.
  const tag = (data as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  if (tag === 'URLSearchParams' || tag === 'FormData') return fromEntries(data as FormData, limits);
  return { kind: 'parsed', value: data };
}
