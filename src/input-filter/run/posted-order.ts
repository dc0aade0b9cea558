import type { Body } from '../../request/submission.js';
import { parseUrlencoded } from '../../request/urlencoded.js';
import type { Limits } from '../../support/limits.js';
import { isPlainObject } from '../../support/values.js';

function namesBelow(value: unknown, name: string, depth: number): string[] {
  const isNested = depth > 0 && (isPlainObject(value) || Array.isArray(value));
  const below = isNested ? Object.entries(value) : [];
  return [name, ...below.flatMap(([key, each]) => namesBelow(each, name === '' ? key : `${name}[${key}]`, depth - 1))];
}

/** The names in a body. A browser posts them in the order of its page, whatever the layout was. */
export function namesIn(body: Body, limits: Limits): string[] {
  if (body.kind === 'pairs') return body.pairs.map(([name]) => name);
  if (body.kind === 'parsed') return namesBelow(body.value, '', limits.depth);
  const names: string[] = [];
  parseUrlencoded(body.text, { add: (name) => names.push(name) }, limits);
  return names;
}
