import { enterButtonOf, type Field, ownerOf, type RowButton } from '../../src/view/index.js';
import { attributeHtml, escapeHtml, optional } from './markup.js';
import { idOf } from './text.js';

export function enterButton(field: Field): string {
  const { label, attributes } = enterButtonOf(field);
  return `<button type="submit" hidden${attributeHtml(attributes, ownerOf(field))}>${escapeHtml(label)}</button>`;
}

/** A button of a row or a collection, which is described by its heading. */
export function rowButton(owner: Field, button: RowButton, classes: string, hasFocus = false): string {
  const heading = owner.label === '' ? '' : `${idOf(owner)}--label`;
  const state = button.disabled ? ' disabled' : hasFocus ? ' autofocus' : '';
  return (
    `<button type="submit" name="${button.name}" value="${escapeHtml(button.value)}" formnovalidate` +
    `${optional('class', classes)}${optional('aria-describedby', heading)}${state}>${escapeHtml(button.label)}</button>`
  );
}
