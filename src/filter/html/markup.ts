import type { Policy } from './policy.js';
import type { StartTag } from './tokens.js';

const ESCAPED = /[&<>\u00a0\r]/;

export function escapeText(text: string): string {
  if (!ESCAPED.test(text)) return text;
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  // A parser reads a written CR as LF, so only LF survives a second pass.
  return escaped.replaceAll('\u00a0', '&nbsp;').replaceAll('\r', '\n');
}

/** What browsers, or DOMPurify on their behalf, skip when they look for a scheme. */
const IGNORED_IN_ADDRESS = /[\p{Cc}\s\u180e\u2000-\u2029]/gu;

/** Could end a comment or raw text, were the value ever printed inside one. */
const BREAKS_OUT = /(?:--!?|\])>|<\/(?:style|script|title|xmp|textarea|noscript|iframe|noembed|noframes)/i;

const FREE_TEXT: ReadonlySet<string> = new Set(['alt', 'class', 'title']);

function safeAddress(address: string, allowed: RegExp): string | undefined {
  const compact = address.replace(IGNORED_IN_ADDRESS, '');
  return compact !== '' && allowed.test(compact) ? address.replaceAll('<', '%3C').replaceAll('>', '%3E') : undefined;
}

/** These are the rules of DOMPurify, so that the result is the same without it. */
function safeValue(name: string, value: string, policy: Policy): string | undefined {
  if (BREAKS_OUT.test(value)) return undefined;
  return FREE_TEXT.has(name) || policy.linkOrImage.test(value.replace(IGNORED_IN_ADDRESS, '')) ? value : undefined;
}

/** The start tag with the attributes that the policy allows. Nothing for an image with no safe source. */
export function startTag({ name, attributes }: StartTag, policy: Policy): string | undefined {
  const allowed = policy.tags.get(name);
  if (allowed === undefined) return undefined;
  let markup = `<${name}`;
  let addressed = false;
  for (const [attribute, given] of attributes) {
    if (!allowed.includes(attribute)) continue;
    const pattern = attribute === 'href' ? policy.link : attribute === 'src' ? policy.image : undefined;
    const value = pattern ? safeAddress(given.trim(), pattern) : safeValue(attribute, given.trim(), policy);
    if (value === undefined) continue;
    addressed ||= pattern !== undefined;
    markup += ` ${attribute}="${escapeText(value).replaceAll('"', '&quot;')}"`;
  }
  if (name === 'img' && !addressed) return undefined;
  return name === 'a' && addressed && policy.linkRel ? `${markup} rel="${policy.linkRel}">` : `${markup}>`;
}
