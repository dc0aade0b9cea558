import { defineFilter } from './define.js';
import { keepsMinimum, onText } from './parts.js';

/** Where the tag or comment that opens at `start` ends. One that never does takes the rest of the text. */
function endOfMarkup(text: string, start: number): number {
  if (text.startsWith('<!--', start)) {
    const close = text.indexOf('-->', start + 2);
    return close < 0 ? text.length : close + 3;
  }
  let inValue = false;
  for (let at = start + 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '>') return at + 1;
    if (inValue && (character === '"' || character === "'")) at = Math.max(at, text.indexOf(character, at + 1));
    if (character > ' ') inValue = character === '=';
  }
  return text.length;
}

/** Without this, `<<b>script>` would leave a new tag behind. */
function withoutOpening(text: string): string {
  let end = text.length;
  while (text[end - 1] === '<' || (text[end - 1] === '/' && text[end - 2] === '<')) end--;
  return text.slice(0, end);
}

function stripTags(text: string): string {
  const opening = /<(?:\/?[a-z]|[!?])/gi;
  const lastClose = text.lastIndexOf('>');
  let kept = '';
  let start = 0;
  // With no ">" after it, "x<y" is a comparison.
  for (let match = opening.exec(text); match && match.index < lastClose; match = opening.exec(text)) {
    kept += withoutOpening(text.slice(start, match.index));
    start = endOfMarkup(text, match.index);
    opening.lastIndex = start;
  }
  return kept + text.slice(start);
}

export const StripTags = defineFilter({ keeps: keepsMinimum, create: () => onText(stripTags) });
