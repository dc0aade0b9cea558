import { type Field, traitsOf } from '../../src/view/index.js';
import { spaced } from '../themes/pieces.js';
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
export function controlClasses(classes: Theme['classes'], field: Field): string {
  const control = field.type === 'select' && traitsOf(field).isMultiple ? 'listBox' : field.type;
  const [piece, invalid] = CONTROLS.get(control) ?? ['input', 'inputInvalid'];
  return spaced(classes[piece], field.errors.length > 0 ? classes[invalid] : '');
}
