import { type Attributes, checkAttributeName, isSet, type Marker, memoize } from '../../src/view/index.js';

const SPECIAL = /[&<>"'\r\n]/;
const EVERY_SPECIAL = /[&<>"'\n]|\r\n?/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** A template engine that indents the lines of a partial would otherwise put spaces into a value. */
export const LINE_END = '&#10;';

/** Makes text safe between tags and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (found) => ENTITIES[found] ?? LINE_END) : text;
}

/** The same for text that no request has sent, and that therefore comes again and again. */
export const escapeFixed = memoize(escapeHtml);

/** Attributes as markup, each with a space before it. `owner` names them in an error. */
export function attributeHtml(attributes: Attributes | undefined, owner: () => string, except?: string): string {
  let html = '';
  for (const name in attributes) {
    checkAttributeName(name, owner);
    const value = attributes[name];
    if (isSet(value) && name !== except)
      html += value === true ? ` ${name}` : ` ${name}="${escapeHtml(String(value))}"`;
  }
  return html;
}

/** An attribute whose value is already escaped, or nothing if that is empty. */
export const optional = (name: string, html: string): string => (html === '' ? '' : ` ${name}="${html}"`);

/** Joins two lists of classes or ids, either of which may be empty. */
export const spaced = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first || second;

export const escapedValue = (value: Attributes[string]): string => (isSet(value) ? escapeHtml(String(value)) : '');

/** Attributes as markup, with the theme's classes before their own. */
export function withClasses(classes: string, attributes: Attributes | undefined, owner: () => string): string {
  const all = spaced(classes, escapedValue(attributes?.class));
  return (all === '' ? '' : ` class="${all}"`) + attributeHtml(attributes, owner, 'class');
}

export const hiddenInput = (name: string, value: string): string =>
  `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`;

export function markersHtml(markers: readonly Marker[]): string {
  let html = '';
  for (const { name, value } of markers) html += hiddenInput(name, value);
  return html;
}
