import {
  type Attributes,
  extrasOf,
  type Field,
  ownerOf,
  partValues,
  standInOf,
  stateAttributes,
  takesFocus,
  traitsOf,
} from '../../src/view/index.js';
import { type Fixed, fixedOf } from './attributes.js';
import { boxesHtml, boxStates, optionsHtml } from './choices.js';
import { controlClasses } from './classes.js';
import { datePartsHtml, withExtras } from './extras.js';
import { attributeHtml, escapeHtml, hiddenInput, LINE_END, optional, spaced } from './markup.js';
import { describedBy, labelContent } from './text.js';
import type { Theme } from './theme.js';

export const hasBoxes = ({ type }: Field): boolean => type === 'radio' || type === 'multiCheckbox';

function valueHtml(field: Field): string {
  const { type: control } = field;
  const { isMultiple, isButton } = traitsOf(field);
  if (control === 'select') return optionsHtml(field);
  if (isMultiple || isButton) return '';
  const value = escapeHtml(field.value as string);
  if (control === 'checkbox') return value === '1' ? ' checked' : '';
  // A parser drops one line end after the tag.
  return control === 'textarea' && value.startsWith(LINE_END) ? LINE_END + value : value;
}

/** The parts of a control that show its value, of which there is one for each box, and then `last`. */
export function valuesOf(field: Field, last = ''): string[] {
  if (field.type === 'dateParts')
    return [...partValues(field).map((text) => optional('value', escapeHtml(text))), last];
  return hasBoxes(field) ? [...boxStates(field), last] : [valueHtml(field), last];
}

function tagHtml(field: Field, fixed: Fixed, attributes: string, value: string): string {
  const { type: control } = field;
  const { isButton, widget } = traitsOf(field);
  if (isButton) {
    return `<button type="${fixed.type}"${attributes}>${labelContent(field)}${value}</button>`;
  }
  const input = `<input type="${fixed.type}"${attributes}${optional('value', value)}>`;
  switch (control) {
    case 'select':
    case 'textarea':
      return `<${control}${attributes}>${value}</${control}>`;
    case 'checkbox':
      return `<input type="${fixed.type}"${attributes} value="1"${value}>`;
    case 'csrf':
      return value && input;
    case 'honeypot':
    case 'captcha':
      return widget ?? input;
    default:
      return input;
  }
}

interface Placing {
  /** Escaped. */
  readonly id: string;
  readonly extra: Attributes | undefined;
  /** What `valuesOf` gives. */
  readonly values: readonly string[];
  /** Whether a fieldset around it already names its hint and errors. */
  readonly isDescribed: boolean;
}

/** An element's control or controls. */
export function controlHtml(theme: Theme, field: Field, { id, extra, values, isDescribed }: Placing): string {
  const { type: control } = field;
  const fixed = fixedOf(field, extra);
  const isHidden = traitsOf(field).isUnseen;
  const classes = spaced(isHidden ? '' : controlClasses(theme, field), fixed.classes);
  const description =
    isHidden || isDescribed
      ? optional('aria-describedby', fixed.describedBy)
      : describedBy(field, id, fixed.describedBy);
  const state = attributeHtml(stateAttributes(field), ownerOf(field));
  const shared = ` name="${escapeHtml(field.name)}"${fixed.html}${description}${state}`;
  const autofocus = fixed.autofocus || takesFocus(field) ? ' autofocus' : '';
  const attributes = ` id="${id}"${shared}${optional('class', classes)}${autofocus}`;
  const extras = extrasOf(field);
  const html = extras?.parts
    ? datePartsHtml(theme, field, extras.parts, { id, classes: fixed.classes, description, extra, values })
    : hasBoxes(field)
      ? boxesHtml(theme, field, {
          type: fixed.type,
          id,
          classes,
          attributes: shared,
          autofocus,
          disabled: fixed.disabled,
          states: values,
        })
      : tagHtml(field, fixed, attributes, values[0] as string);
  const piece = theme.types.get(control);
  const standIn = standInOf(field, fixed.disabled);
  const own = piece ? piece({ field, control: html, attributes }) : html;
  return (
    (standIn === undefined ? '' : hiddenInput(field.name, standIn)) +
    (extras ? withExtras(theme, field, extras, id, own) : own)
  );
}
