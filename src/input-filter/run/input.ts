import type { Submission } from '../../request/submission.js';
import { parseUrlencoded } from '../../request/urlencoded.js';
import type { Issue } from '../../support/issue.js';
import type { Limits } from '../../support/limits.js';
import type { Selection } from '../plan/selection.js';
import type { Decoder } from './decode.js';
import type { Seal } from './steps/passwords.js';

/** What was sent, and how the program wants it read. */
export interface Input extends Pick<Submission, 'body' | 'refusal' | 'author' | 'crossSite'> {
  readonly partial: boolean;
  /** A query string, which may be meant for something else on the page. */
  readonly isQuery?: boolean;
  /** An object from the program, which may be anything. Any other body of a person's has come from a browser. */
  readonly isHeld?: boolean;
}

/** All that one validation depends on, besides the plan. */
export interface Subject {
  readonly input: Input | undefined;
  readonly bound: object | undefined;
  readonly selection: Selection;
  /** The form's name. Without one, the markers of a page are ignored. */
  readonly name: string | undefined;
  readonly csrf: { check(token: unknown, crossSite: boolean): Issue | undefined } | undefined;
  /** For the passwords of a long form. */
  readonly seal?: Seal | undefined;
}

/** Gives a body of any kind to a decoder, and says why it is refused as a whole, if it is. */
export function decode({ body, refusal }: Input, decoder: Decoder, limits: Limits): Issue | undefined {
  let stop = body.kind === 'pairs' ? body.refusal : undefined;
  if (body.kind === 'urlencoded') stop = parseUrlencoded(body.text, decoder, limits);
  else if (body.kind === 'parsed') decoder.parsed(body.value, body.isMeasured === true);
  else for (const [name, value] of body.pairs) decoder.add(name, value);
  decoder.end((refusal ?? stop) !== undefined);
  return refusal ?? (body.kind === 'urlencoded' ? (stop ?? decoder.refusal) : (decoder.refusal ?? stop));
}
