import type { Token } from 'parse5';
import type { Policy } from './policy.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
  // A parser reads a written CR as LF, so only LF survives a second pass.
  '\r': '\n',
};

const escapeCharacter = (character: string): string => ESCAPES[character] as string;

export const escapeText = (text: string): string => text.replace(/[&<>\u00a0\r]/g, escapeCharacter);

/** What browsers, or DOMPurify on their behalf, skip when they look for a scheme. */
const IGNORED_IN_ADDRESS = /[\p{Cc}\s\u180e\u2000-\u2029]/gu;

function safeAddress(address: string, allowed: RegExp): string | undefined {
  const compact = address.replace(IGNORED_IN_ADDRESS, '');
  return compact !== '' && allowed.test(compact) ? address.replace(/[<>]/g, encodeURIComponent) : undefined;
}

/** The start tag with the attributes that the policy allows. Nothing for an image with no safe source. */
export function startTag(name: string, attributes: readonly Token.Attribute[], policy: Policy): string | undefined {
  const allowed = policy.tags.get(name);
  if (allowed === undefined) return undefined;
  let markup = `<${name}`;
  let addressed = false;
  for (const attribute of attributes) {
    if (!allowed.includes(attribute.name)) continue;
    const pattern = attribute.name === 'href' ? policy.link : attribute.name === 'src' ? policy.image : undefined;
    const value = pattern ? safeAddress(attribute.value.trim(), pattern) : attribute.value;
    if (value === undefined) continue;
    addressed ||= pattern !== undefined;
    markup += ` ${attribute.name}="${value.replace(/[&"\u00a0\r]/g, escapeCharacter)}"`;
  }
  if (name === 'img' && !addressed) return undefined;
  return name === 'a' && addressed && policy.linkRel ? `${markup} rel="${policy.linkRel}">` : `${markup}>`;
}
