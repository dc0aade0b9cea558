import { createRequire } from 'node:module';
import type createPurifier from 'dompurify';
import type * as jsdom from 'jsdom';
import type * as parse5 from 'parse5';
import loaders from './loaders.cjs';

let parser: typeof parse5 | undefined;

export function loadParser(): typeof parse5 {
  parser ??= loaders.parse5();
  return parser;
}

/** Whether `loadJsdom` will find it. This does not load it. */
export function hasJsdom(): boolean {
  try {
    return Boolean(createRequire(import.meta.url ?? __filename).resolve('jsdom'));
  } catch {
    return false;
  }
}

export const loadJsdom = (): typeof jsdom => createRequire(import.meta.url ?? __filename)('jsdom');

export const loadDomPurify = (): typeof createPurifier => loaders.domPurify();
