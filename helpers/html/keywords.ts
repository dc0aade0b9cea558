import { type Attributes, type Data, isPlainObject } from '../../src/view/index.js';

/** Nunjucks gathers keyword arguments into a last one, which it marks. */
export const isKeywords = (given: unknown): given is Data => isPlainObject(given) && given.__keywords === true;

type Helper<First, Last> = (first: First, attributes?: Attributes, last?: Last) => string;

/** Lets a helper take its attributes as keyword arguments, and its content or layout as the body of `{% call %}`. */
export function takingKeywords<First, Last>(helper: Helper<First, Last>): Helper<First, Last> {
  return (first, ...rest: unknown[]) => {
    const keywords = rest.at(-1);
    if (!isKeywords(keywords)) return helper(first, rest[0] as Attributes, rest[1] as Last);
    const [given = {}, last] = rest.slice(0, -1);
    const { __keywords, caller, ...more } = keywords;
    // What is no object goes on as it is, for the helper to refuse.
    const attributes = isPlainObject(given) ? { ...given, ...more } : given;
    const body = typeof caller === 'function' ? (part: unknown) => String(caller(part)) : last;
    return helper(first, attributes as Attributes, body as Last);
  };
}
