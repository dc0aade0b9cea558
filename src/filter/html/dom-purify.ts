import type * as jsdom from 'jsdom';
import { loadDomPurify, loadJsdom } from '../../libraries/html.js';
import { memoize } from '../../support/values.js';
import type { Policy } from './policy.js';

let window: jsdom.DOMWindow | undefined;

const iterators: NodeIterator[] = [];

function createWindow(): jsdom.DOMWindow {
  const created = new (loadJsdom().JSDOM)('').window;
  const { prototype } = created.Document;
  const { createNodeIterator } = prototype;
  prototype.createNodeIterator = function (...args) {
    const iterator = createNodeIterator.apply(this, args);
    iterators.push(iterator);
    return iterator;
  };
  return created;
}

/**
 * jsdom keeps a WeakRef to each iterator, which pins it and its whole document until the event loop turns: for the rows
 * of one collection, some 400 times their size. No public call frees it, so the finished iterator is emptied.
 */
function releaseDocuments(): void {
  for (const iterator of iterators.splice(0)) {
    for (const key of Object.getOwnPropertySymbols(iterator)) {
      const inner = Reflect.get(iterator, key);
      if (inner?._referenceNode) Object.assign(inner, { root: null, _referenceNode: null });
    }
  }
}

// setConfig overrides the options of a call, so each config needs an instance of its own.
const purifierFor = memoize((config) => {
  const [tags, attributes, addresses] = JSON.parse(config) as [string[], string[], string];
  window ??= createWindow();
  const purifier = loadDomPurify()(window);
  // Where it is not supported, DOMPurify returns its input untouched.
  if (!purifier.isSupported) throw new Error('DOMPurify cannot run on the installed version of jsdom.');
  purifier.setConfig({
    // The body only holds the value and is never part of the result. Left out, it would be removed on every call.
    ALLOWED_TAGS: [...tags, 'body'],
    ALLOWED_ATTR: attributes,
    ALLOWED_URI_REGEXP: new RegExp(addresses, 'i'),
    ALLOW_ARIA_ATTR: false,
    ALLOW_DATA_ATTR: false,
  });
  return purifier;
}, 50);

/** DOMPurify, held to the policy. Nothing is loaded until the function is called. */
export function sanitizer({ tags, linkOrImage, linkRel }: Policy): (html: string) => string {
  const attributes = new Set([...tags.values(), linkRel ? ['rel'] : []].flat());
  const config = JSON.stringify([[...tags.keys()], [...attributes], linkOrImage.source]);
  return (html) => {
    try {
      return purifierFor(config).sanitize(html);
    } finally {
      releaseDocuments();
    }
  };
}
