import type { Field } from '../src/form/state/field.js';
import type { GroupNode, LeafNode } from '../src/input-filter/plan.js';
import type { Attributes } from '../src/input-filter/spec.js';
import { type Fixed, fixedOf } from './attributes.js';
import { boxesHtml, optionsHtml } from './choices.js';
import type { Classes } from './classes.js';
import { escapeHtml, hiddenInput, optional, spaced } from './html.js';
import { describedBy, labelContent } from './text.js';
import type { Theme } from './theme.js';
import { isInSilentRow, takesFocus } from './tree.js';

function themeClasses(classes: Classes, control: string): string {
  switch (control) {
    case 'select':
    case 'file':
    case 'range':
    case 'color':
    case 'submit':
    case 'button':
      return classes[control];
    case 'reset':
      return classes.button;
    case 'checkbox':
    case 'radio':
    case 'multiCheckbox':
      return classes.choiceInput;
    case 'hidden':
    case 'csrf':
    case 'honeypot':
      return '';
    default:
      return classes.input;
  }
}

function tagHtml(field: Field, fixed: Fixed, attributes: string): string {
  const { type: control, cell } = field;
  if (control === 'select') return `<select${attributes}>${optionsHtml(field)}</select>`;
  const { type, options } = cell.node as LeafNode;
  if (type.role === 'button') {
    return `<button type="${fixed.type || control}"${attributes}>${labelContent(field)}</button>`;
  }
  if (control === 'captcha' && options.widget) return options.widget as string;
  const value = type.multiple ? '' : escapeHtml(field.value as string);
  switch (control) {
    case 'textarea':
      // A parser drops one line end after the tag.
      return `<textarea${attributes}>${/^[\r\n]/.test(value) ? '\n' : ''}${value}</textarea>`;
    case 'checkbox':
      return `<input type="checkbox"${attributes} value="1"${value === '1' ? ' checked' : ''}>`;
    case 'csrf':
      return value === '' ? '' : `<input type="hidden"${attributes} value="${value}">`;
    case 'honeypot':
      return `<input type="text"${attributes}>`;
    default:
      return `<input type="${fixed.type || (control === 'captcha' ? 'text' : control)}"${attributes}${optional('value', value)}>`;
  }
}

/** What a browser would not send: that nothing is ticked, or the identifier that a disabled control shows. */
function standIn(field: Field, { disabled }: Fixed): string {
  const { node, parent, locked } = field.cell;
  if (!disabled) {
    const { toggle, control } = (node as LeafNode).type;
    // A body parser renumbers the rows after one that sends nothing.
    const keepsRow = control === 'radio' && isInSilentRow(field.cell);
    return (toggle || keepsRow) && !locked ? hiddenInput(field.name, '') : '';
  }
  const isIdentifier = parent?.children[(parent.node as GroupNode).identifierAt] === field.cell;
  return isIdentifier ? hiddenInput(field.name, String(field.value)) : '';
}

function stateHtml(field: Field, isInvalid: boolean): string {
  const { type, attributes } = field.cell.node as LeafNode;
  if (type.control === 'honeypot') return ` tabindex="-1"${attributes.autocomplete ? '' : ' autocomplete="off"'}`;
  // Checking a captcha would use it up, and checking a file would upload it.
  const isChecked = !type.role && type.takes !== 'file' && type.control !== 'hidden' && !field.readonly;
  return (isInvalid ? ' aria-invalid="true"' : '') + (isChecked ? ` data-fl-check="${escapeHtml(field.path)}"` : '');
}

/** An element's control or controls. `id` is escaped. `isDescribed` says that a fieldset around names hint and errors. */
export function controlHtml(theme: Theme, field: Field, id: string, extra?: Attributes, isDescribed = false): string {
  const { type: control } = field;
  const fixed = fixedOf(field, extra);
  const base = themeClasses(theme.classes, control);
  const isHidden = control === 'hidden' || control === 'csrf' || control === 'honeypot';
  const isInvalid = !isHidden && field.errors.length > 0;
  const classes = spaced(isInvalid ? spaced(base, theme.classes.invalid) : base, fixed.classes);
  const description =
    isHidden || isDescribed
      ? optional('aria-describedby', fixed.describedBy)
      : describedBy(field, id, fixed.describedBy);
  const shared = ` name="${escapeHtml(field.name)}"${fixed.html}${description}${stateHtml(field, isInvalid)}`;
  const autofocus = fixed.autofocus || takesFocus(field.cell) ? ' autofocus' : '';
  const attributes = ` id="${id}"${shared}${optional('class', classes)}${autofocus}`;
  const html =
    control === 'radio' || control === 'multiCheckbox'
      ? boxesHtml(theme, field, { id, classes, attributes: shared, autofocus, disabled: fixed.disabled })
      : tagHtml(field, fixed, attributes);
  const piece = theme.types.get(control);
  return standIn(field, fixed) + (piece ? piece({ field, control: html, attributes }) : html);
}
