import type * as jsdom from 'jsdom';
import { loadDomPurify, loadJsdom } from '../../libraries/html.js';
import { memoize } from '../../support/values.js';
import type { Steps } from '../stepwise.js';
import { piecesOf } from './pieces.js';
import type { Policy } from './policy.js';

let window: jsdom.DOMWindow | undefined;

// setConfig overrides the options of a call, so each config needs an instance of its own.
const purifierFor = memoize((config) => {
  const [tags, attributes, addresses] = JSON.parse(config) as [string[], string[], string];
  window ??= new (loadJsdom().JSDOM)('').window;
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
    RETURN_DOM: true,
  });
  const { document } = window;
  return (html: string): string => {
    // The types cannot know of RETURN_DOM in setConfig.
    const body = purifier.sanitize(html) as unknown as HTMLElement;
    const clean = body.innerHTML;
    // jsdom keeps a WeakRef to DOMPurify's iterator, which pins the body until the event loop turns. Left as it is, the
    // body would pin its content and its document: for the rows of one collection, some 400 times their size.
    body.textContent = '';
    document.adoptNode(body);
    return clean;
  };
}, 50);

const LONG_VALUE = /="([^"<>]{4096})[^"<>]+"/g;
const CUT_ESCAPE = /&[a-z]*$/;

/** A tag cannot be cut into pieces, and jsdom is slow on a long one. What is left out here can end no value or tag. */
const withShortValues = (html: string): string =>
  html.replace(LONG_VALUE, (_, head: string) => `="${head.replace(CUT_ESCAPE, '')}…"`);

/**
 * DOMPurify, held to the policy, for what the token pass wrote. It is given a piece at a time, which bounds its time and
 * memory. Gives nothing if it takes a piece out of its place. Nothing is loaded until there is a tag to check.
 */
export function sanitizer({ tags, linkOrImage, linkRel }: Policy): (tidied: string) => Steps<string | undefined> {
  const attributes = new Set([...tags.values(), linkRel ? ['rel'] : []].flat());
  const config = JSON.stringify([[...tags.keys()], [...attributes], linkOrImage.source]);
  return function* (tidied) {
    let result = '';
    for (const { text, before, html, after } of piecesOf(tidied)) {
      const given = before + withShortValues(html) + after;
      const clean = given === '' ? '' : purifierFor(config)(given);
      const isInPlace = clean.startsWith(before) && clean.slice(before.length).endsWith(after);
      if (!isInPlace) return undefined;
      result += text + (clean === given ? html : clean.slice(before.length, clean.length - after.length));
      yield;
    }
    return result;
  };
}
