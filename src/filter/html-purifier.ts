import { hasJsdom } from '../libraries/html.js';
import { Refusal, refuse } from '../support/issue.js';
import type { Limits } from '../support/limits.js';
import { DefinitionError } from '../support/mistake.js';
import { parseOptions } from '../support/options.js';
import type { FilterCallback, FilterDefinition } from './define.js';
import { sanitizer } from './html/dom-purify.js';
import { type Policy, type PurifierOptions, purifierOptions, resolvePolicy } from './html/policy.js';
import { tidy } from './html/tidy.js';

const NO_JSDOM =
  'HtmlPurifier cannot find jsdom, which DOMPurify runs on. Either install jsdom where the server runs and keep it ' +
  'out of the bundle, or give the manager `purifier: { domPurify: false }` to purify without it.';

/** The `HtmlPurifier` filter, with an application's options as its defaults. */
export function htmlPurifier(configured: PurifierOptions | undefined): FilterDefinition<PurifierOptions> {
  const application = parseOptions(purifierOptions, configured, 'purifier');
  return {
    options: purifierOptions,
    messages: ['htmlTooLarge', 'htmlTooDeep', 'htmlInvalid'],
    create(options, { limits }) {
      const domPurify = options.domPurify ?? application.domPurify ?? true;
      if (domPurify && !hasJsdom()) throw new DefinitionError(NO_JSDOM);
      return purifying(resolvePolicy(application, options), domPurify, limits);
    },
  };
}

function purifying(policy: Policy, domPurify: boolean, { htmlSize, htmlDepth }: Limits): FilterCallback {
  const sanitize = sanitizer(policy);
  const tooLarge = refuse('htmlTooLarge', { max: htmlSize });
  const fits = (html: string): boolean => html.length <= htmlSize && Buffer.byteLength(html) <= htmlSize;

  function purify(value: unknown): unknown {
    // Text inside an object would pass unpurified.
    if (typeof value === 'object' && value !== null) return refuse('htmlInvalid');
    if (typeof value !== 'string' || value === '') return value;
    if (!fits(value)) return tooLarge;
    const tidied = tidy(value, policy, htmlDepth);
    if (tidied === undefined) return refuse('htmlTooDeep', { max: htmlDepth });
    if (tidied === '') return '';
    // Escapes and end tags add bytes, and what is stored must pass when it is sent again.
    if (!fits(tidied)) return tooLarge;
    if (!domPurify) return tidied;
    const clean = sanitize(tidied);
    return fits(clean) ? clean : tooLarge;
  }

  return (value) => {
    if (!Array.isArray(value)) return purify(value);
    const items = value.map(purify);
    return items.find((item) => item instanceof Refusal) ?? items;
  };
}
