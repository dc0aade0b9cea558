import { createRequire } from 'node:module';
import type * as jsdom from 'jsdom';
import loaders from './loaders.cjs';

// It is asked for with each value, and require() is slow even for what it has loaded.
let htmlParser: ReturnType<typeof loaders.htmlParser> | undefined;

export function loadTokenizer() {
  htmlParser ??= loaders.htmlParser();
  return htmlParser.Tokenizer;
}

export const loadDomPurify = loaders.domPurify;

/** Whether `loadJsdom` will find it. This does not load it. */
export function hasJsdom(): boolean {
  try {
    return Boolean(createRequire(import.meta.url ?? __filename).resolve('jsdom'));
  } catch {
    return false;
  }
}

export const loadJsdom = (): typeof jsdom => createRequire(import.meta.url ?? __filename)('jsdom');
