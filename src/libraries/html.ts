import { createRequire } from 'node:module';
import type * as jsdom from 'jsdom';
import loaders from './loaders.cjs';
import { once } from './once.js';

export const loadTokenizer = once(() => loaders.htmlParser().Tokenizer);

export const loadDomPurify = loaders.domPurify;

const BUNDLED = "HtmlPurifier cannot load jsdom from this Next build. Add jsdom to the application's own dependencies.";

/** A require() that bundlers do not follow. A CommonJS bundle has no `import.meta.url`. */
const unbundled = (): NodeJS.Require => createRequire(import.meta.url ?? __filename);

function isJsdomInstalled(): boolean {
  try {
    return Boolean(unbundled().resolve('jsdom'));
  } catch {
    return false;
  }
}

const isUnderNext = (): boolean => process.env.NEXT_RUNTIME === 'nodejs';

/** Whether `loadJsdom` will find it. This does not load it. */
export const hasJsdom = (): boolean => isUnderNext() || isJsdomInstalled();

export function loadJsdom(): Pick<typeof jsdom, 'JSDOM'> {
  try {
    if (isUnderNext()) return loaders.jsdomOfNext();
  } catch (error) {
    // Next's webpack bundles, and so breaks, a jsdom that the project's own folder cannot resolve, as under pnpm.
    if (!isJsdomInstalled()) throw new Error(BUNDLED, { cause: error });
  }
  return unbundled()('jsdom');
}
