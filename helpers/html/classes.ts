import { type Field, placeOf, traitsOf } from '../../src/view/index.js';
import { spaced } from './markup.js';
import type { Theme } from './theme.js';

type Piece = keyof Theme['classes'];

/** The piece of each control that is no text box, and the one that joins it when the control is invalid. */
const CONTROLS = new Map<string, readonly [Piece, Piece]>([
  ['textarea', ['textarea', 'textareaInvalid']],
  ['select', ['select', 'selectInvalid']],
  ['listBox', ['listBox', 'listBoxInvalid']],
  ['radio', ['radioInput', 'invalid']],
  ['checkbox', ['choiceInput', 'invalid']],
  ['multiCheckbox', ['choiceInput', 'invalid']],
  ['reset', ['button', 'invalid']],
  ...(['file', 'range', 'color', 'submit', 'button'] as const).map((type) => [type, [type, 'invalid']] as const),
]);

/** Those of a control that people see. */
export function controlClasses({ classes }: Theme, field: Field): string {
  const { isSecondary, isMultiple } = traitsOf(field);
  const control = isSecondary ? 'button' : field.type === 'select' && isMultiple ? 'listBox' : field.type;
  const [piece, invalid] = CONTROLS.get(control) ?? ['input', 'inputInvalid'];
  return spaced(classes[piece], field.errors.length > 0 ? classes[invalid] : '');
}

export function rowClasses({ classes }: Theme, field: Field): string {
  const names = traitsOf(field).isButton ? classes.buttonRow : classes.row;
  return spaced(names, field.errors.length > 0 ? classes.rowInvalid : '');
}

export function labelClasses({ classes }: Theme, field: Field): string {
  const { isElement, hasLegend } = traitsOf(field);
  if (!isElement) return ['row', 'kind'].includes(placeOf(field)) ? classes.itemLegend : classes.legend;
  const names = hasLegend ? classes.choicesLegend : field.type === 'checkbox' ? classes.choiceLabel : classes.label;
  return spaced(names, field.required && !field.readonly ? classes.labelRequired : '');
}
