import type { Token } from 'parse5';
import { loadParser } from '../../libraries/html.js';
import type { Policy } from './policy.js';
import { HIDDEN, RAW_TEXT } from './tags.js';
import { TreeWriter } from './tree-writer.js';

/**
 * Cuts HTML down to a policy in one pass over its tokens, building no tree.
 * Gives `''` if nothing visible is left, and nothing if the tags nest deeper than `maxDepth`.
 */
export function tidy(html: string, policy: Policy, maxDepth: number): string | undefined {
  const { Tokenizer, TokenizerMode, foreignContent } = loadParser();
  const writer = new TreeWriter(policy);
  let inRawText = false;
  let hiddenBy = '';
  let hiddenDepth = 0;
  let tooDeep = false;
  // The tokenizer gives each word and space on its own.
  let text = '';

  function checkDepth(): void {
    if (writer.depth + hiddenDepth <= maxDepth) return;
    tooDeep = true;
    tokenizer.pause();
  }

  function flushText(): void {
    writer.text(text);
    text = '';
    checkDepth();
  }

  function onStartTag(token: Token.TagToken): void {
    flushText();
    const { tagName: name, selfClosing } = token;
    const foreign = hiddenDepth > 0 && (hiddenBy === 'svg' || hiddenBy === 'math');
    // As in a browser, a paragraph ends a drawing that was left open.
    if (foreign && foreignContent.causesExit(token)) hiddenDepth = 0;
    if (RAW_TEXT.has(name) && !(foreign && selfClosing)) {
      inRawText = true;
      tokenizer.state = name === 'script' ? TokenizerMode.SCRIPT_DATA : TokenizerMode.RAWTEXT;
    } else if (hiddenDepth === 0 ? HIDDEN.has(name) : name === hiddenBy) {
      hiddenBy = name;
      if (!selfClosing) hiddenDepth++;
    } else if (hiddenDepth === 0) writer.start(name, token.attrs, selfClosing);
    checkDepth();
  }

  function onEndTag({ tagName: name }: Token.TagToken): void {
    flushText();
    if (inRawText) inRawText = false;
    else if (hiddenDepth === 0) writer.end(name);
    else if (name === hiddenBy) hiddenDepth--;
  }

  function onCharacter({ chars }: Token.CharacterToken): void {
    if (!inRawText && hiddenDepth === 0) text += chars;
  }

  const drop = (): void => {};
  const tokenizer = new Tokenizer(
    {},
    {
      onStartTag,
      onEndTag,
      onCharacter,
      onWhitespaceCharacter: onCharacter,
      onNullCharacter: drop,
      onComment: drop,
      onDoctype: drop,
      onEof: flushText,
    },
  );
  tokenizer.write(html.toWellFormed(), true);
  if (tooDeep) return undefined;
  return writer.visible ? writer.finish() : '';
}
