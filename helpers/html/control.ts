import { type Attributes, type Field, isCheckedLive, standInOf, takesFocus, traitsOf } from '../../src/view/index.js';
import type { Classes } from '../themes/classes.js';
import { type Fixed, fixedOf } from './attributes.js';
import { boxesHtml, optionsHtml } from './choices.js';
import { escapeHtml, hiddenInput, LINE_END, optional, spaced } from './markup.js';
import { describedBy, labelContent } from './text.js';
import type { Theme } from './theme.js';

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
  const { type: control } = field;
  const { isMultiple, isButton } = traitsOf(field);
  if (control === 'select') return optionsHtml(field);
  if (isMultiple || isButton || control === 'radio') return '';
  const value = escapeHtml(field.value as string);
  if (control === 'checkbox') return value === '1' ? ' checked' : '';
  if (control !== 'textarea') return optional('value', value);
  // A parser drops one line end after the tag.
  return value.startsWith(LINE_END) ? LINE_END + value : value;
}

function tagHtml(field: Field, fixed: Fixed, attributes: string, value: string): string {
  const { type: control } = field;
  const { isButton, widget } = traitsOf(field);
  if (isButton) {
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
      return widget ?? `<input type="text"${attributes}${value}>`;
    default:
      return `<input type="${fixed.type || control}"${attributes}${value}>`;
  }
}

function stateHtml(field: Field, isInvalid: boolean): string {
  if (field.type === 'honeypot')
    return ` tabindex="-1"${traitsOf(field).attributes.autocomplete ? '' : ' autocomplete="off"'}`;
  const check = isCheckedLive(field) ? ` data-fl-check="${escapeHtml(field.path)}"` : '';
  return (isInvalid ? ' aria-invalid="true"' : '') + check;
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
  const isHidden = traitsOf(field).isUnseen;
  const isInvalid = !isHidden && field.errors.length > 0;
  const classes = spaced(isInvalid ? spaced(base, theme.classes.invalid) : base, fixed.classes);
  const description =
    isHidden || isDescribed
      ? optional('aria-describedby', fixed.describedBy)
      : describedBy(field, id, fixed.describedBy);
  const shared = ` name="${escapeHtml(field.name)}"${fixed.html}${description}${stateHtml(field, isInvalid)}`;
  const autofocus = fixed.autofocus || takesFocus(field) ? ' autofocus' : '';
  const attributes = ` id="${id}"${shared}${optional('class', classes)}${autofocus}`;
  const html =
    control === 'radio' || control === 'multiCheckbox'
      ? boxesHtml(theme, field, { id, classes, attributes: shared, autofocus, disabled: fixed.disabled })
      : tagHtml(field, fixed, attributes, value);
  const piece = theme.types.get(control);
  const standIn = standInOf(field, fixed.disabled);
  return (
    (standIn === undefined ? '' : hiddenInput(field.name, standIn)) +
    (piece ? piece({ field, control: html, attributes }) : html)
  );
}
