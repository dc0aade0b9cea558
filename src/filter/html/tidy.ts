import { type Refusal, refuse } from '../../support/issue.js';
import type { Limits } from '../../support/limits.js';
import type { Steps } from '../stepwise.js';
import { HiddenContent } from './hidden.js';
import { Lists } from './lists.js';
import { Output } from './output.js';
import type { Policy } from './policy.js';
import { readTokens } from './tokens.js';
import { TreeWriter } from './tree-writer.js';
import { WordLists } from './word-lists.js';

export interface Tidied {
  /** Empty if nothing visible is left. */
  readonly html: string;
  /** The number of its start tags. */
  readonly tags: number;
}

/** Cuts HTML down to a policy in one pass over its tokens, building no tree. */
export function* tidy(source: string, policy: Policy, { htmlSize, htmlDepth }: Limits): Steps<Tidied | Refusal> {
  const fits = (html: string): boolean => html.length <= htmlSize && Buffer.byteLength(html) <= htmlSize;
  const tooLarge = (): Refusal => refuse('htmlTooLarge', { max: htmlSize });
  if (!fits(source)) return tooLarge();

  const output = new Output();
  const writer = new TreeWriter(output, policy);
  const lists = new Lists(writer, policy);
  const wordLists = new WordLists(lists, policy);
  const hidden = new HiddenContent(wordLists);
  const isTooDeep = (): boolean => Math.max(writer.deepest, hidden.deepest) > htmlDepth;

  for (const _slice of readTokens(source, hidden)) {
    if (isTooDeep() || output.length > htmlSize) break;
    yield;
  }
  for (const stage of [wordLists, lists, writer]) stage.finish();
  if (isTooDeep()) return refuse('htmlTooDeep', { max: htmlDepth });

  const html = output.finish();
  // Escapes and end tags add bytes, and what is stored must pass when it is sent again.
  if (!fits(html)) return tooLarge();
  return writer.visible ? { html, tags: output.tags } : { html: '', tags: 0 };
}
