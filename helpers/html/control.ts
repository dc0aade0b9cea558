import type { GroupNode, LeafNode } from '../../src/input-filter/plan/nodes.js';
import type { Attributes } from '../../src/input-filter/plan/spec.js';
import type { Field } from '../../src/view/field.js';
import type { Classes } from '../themes/classes.js';
import { type Fixed, fixedOf } from './attributes.js';
import { boxesHtml, optionsHtml } from './choices.js';
import { escapeHtml, hiddenInput, LINE_END, optional, spaced } from './markup.js';
import { describedBy, labelContent } from './text.js';
import type { Theme } from './theme.js';
import { isInSilentRow, isUnseen, takesFocus } from './tree.js';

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

/** The part of a single control that shows its value. */
export function valueHtml(field: Field): string {
  const { control, multiple, role } = (field.cell.node as LeafNode).type;
  if (control === 'select') return optionsHtml(field);
  if (multiple || role === 'button' || control === 'radio') return '';
  const value = escapeHtml(field.value as string);
  if (control === 'checkbox') return value === '1' ? ' checked' : '';
  if (control !== 'textarea') return optional('value', value);
  // A parser drops one line end after the tag.
  return value.startsWith(LINE_END) ? LINE_END + value : value;
}

function tagHtml(field: Field, fixed: Fixed, attributes: string, value: string): string {
  const { type, options } = field.cell.node as LeafNode;
  const { control } = type;
  if (type.role === 'button') {
    return `<button type="${fixed.type || control}"${attributes}>${labelContent(field)}${value}</button>`;
  }
  switch (control) {
    case 'select':
    case 'textarea':
      return `<${control}${attributes}>${value}</${control}>`;
    case 'checkbox':
      return `<input type="checkbox"${attributes} value="1"${value}>`;
    case 'csrf':
      return value && `<input type="hidden"${attributes}${value}>`;
    case 'honeypot':
    case 'captcha':
      return (options.widget as string | undefined) || `<input type="text"${attributes}${value}>`;
    default:
      return `<input type="${fixed.type || control}"${attributes}${value}>`;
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

interface Placing {
  /** Escaped. */
  readonly id: string;
  readonly extra: Attributes | undefined;
  /** What `valueHtml` gives. */
  readonly value: string;
  /** Whether a fieldset around it already names its hint and errors. */
  readonly isDescribed: boolean;
}

/** An element's control or controls. */
export function controlHtml(theme: Theme, field: Field, { id, extra, value, isDescribed }: Placing): string {
  const { type: control } = field;
  const fixed = fixedOf(field, extra);
  const base = themeClasses(theme.classes, control);
  const isHidden = isUnseen(field.cell.node);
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
      : tagHtml(field, fixed, attributes, value);
  const piece = theme.types.get(control);
  return standIn(field, fixed) + (piece ? piece({ field, control: html, attributes }) : html);
}
