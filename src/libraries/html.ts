import { createRequire } from 'node:module';
import type createPurifier from 'dompurify';
import type * as jsdom from 'jsdom';
import type * as parse5 from 'parse5';

// Filters are synchronous and jsdom is slow to load, which rules out both kinds of import.
const require = createRequire(import.meta.url);

let parser: typeof parse5 | undefined;

export function loadParser(): typeof parse5 {
  parser ??= require('parse5') as typeof parse5;
  return parser;
}

/** Whether `loadJsdom` will find it. This does not load it. */
export function hasJsdom(): boolean {
  try {
    return Boolean(require.resolve('jsdom'));
  } catch {
    return false;
  }
}

export const loadJsdom = (): typeof jsdom => require('jsdom');

export const loadDomPurify = (): typeof createPurifier => require('dompurify');
