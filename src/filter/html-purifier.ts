import { hasJsdom } from '../libraries/html.js';
import { Refusal, refuse } from '../support/issue.js';
import type { Limits } from '../support/limits.js';
import { DefinitionError } from '../support/mistake.js';
import { parseOptions } from '../support/options.js';
import type { FilterCallback, FilterDefinition } from './define.js';
import { sanitizer } from './html/dom-purify.js';
import { type Policy, type PurifierOptions, purifierOptions, resolvePolicy } from './html/policy.js';
import { tidy } from './html/tidy.js';
import { type Steps, stepwise } from './stepwise.js';

const NO_JSDOM =
  'HtmlPurifier cannot find jsdom, which DOMPurify runs on. Either install jsdom where the server runs and keep it ' +
  'out of the bundle, or give the manager `purifier: { domPurify: false }` to purify without it.';

/** The `HtmlPurifier` filter, with an application's options as its defaults. */
export function htmlPurifier(configured: PurifierOptions | undefined): FilterDefinition<PurifierOptions> {
  const application = parseOptions(purifierOptions, configured, 'purifier');
  return {
    options: purifierOptions,
    messages: ['htmlTooLarge', 'htmlTooDeep', 'htmlTooManyTags', 'htmlInvalid'],
    create(options, { limits }) {
      const domPurify = options.domPurify ?? application.domPurify ?? true;
      if (domPurify && !hasJsdom()) throw new DefinitionError(NO_JSDOM);
      return purifying(resolvePolicy(application, options), domPurify, limits);
    },
  };
}

/** DOMPurify makes a document for each value, which costs as much as this many tags. */
const LEAST_TAGS = 10;

/** The tags that each request has kept so far, in all its fields. */
const spentTags = new WeakMap<object, number>();

/** Takes a value's tags from the request's budget, unless they do not fit. */
function spend(tags: number, request: object, { htmlTags }: Limits): boolean {
  if (tags === 0) return true;
  const spent = (spentTags.get(request) ?? 0) + Math.max(tags, LEAST_TAGS);
  if (spent <= htmlTags) spentTags.set(request, spent);
  return spent <= htmlTags;
}

function purifying(policy: Policy, domPurify: boolean, limits: Limits): FilterCallback {
  const sanitize = domPurify ? sanitizer(policy) : undefined;

  function* purify(value: unknown, request: object): Steps {
    // Text inside an object would pass unpurified.
    if (typeof value === 'object' && value !== null) return refuse('htmlInvalid');
    if (typeof value !== 'string' || value === '') return value;
    const tidied = yield* tidy(value, policy, limits);
    if (tidied instanceof Refusal) return tidied;
    if (!spend(tidied.tags, request, limits)) return refuse('htmlTooManyTags', { max: limits.htmlTags });
    return sanitize ? ((yield* sanitize(tidied.html)) ?? refuse('htmlInvalid')) : tidied.html;
  }

  return stepwise(function* (value, scope) {
    // A caller outside the engine may give no scope.
    const request = scope ?? {};
    if (!Array.isArray(value)) return yield* purify(value, request);
    const items: unknown[] = [];
    for (const item of value) {
      const clean = yield* purify(item, request);
      if (clean instanceof Refusal) return clean;
      items.push(clean);
    }
    return items;
  });
}
