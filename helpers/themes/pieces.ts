// Which of a theme's classes go on a field, for the HTML helpers and for React.

import type { Classes } from './classes.js';

/** What a field and its plain view have in common. */
interface Styled {
  readonly type: string;
  readonly errors: readonly unknown[];
}

/** Joins two lists of classes or ids, either of which may be empty. */
export const spaced = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first || second;

const hasOwnPiece = (control: string): control is 'select' => /^(select|file|range|color|submit|button)$/.test(control);

function pieceOf(control: string) {
  if (hasOwnPiece(control)) return control;
  return control === 'reset' ? 'button' : /radio|box/.test(control) ? 'choiceInput' : 'input';
}

/** Those of a control that people see. */
export const controlClasses = (classes: Classes, { type, errors }: Styled): string =>
  spaced(classes[pieceOf(type)], errors.length > 0 ? classes.invalid : '');

export const rowClasses = (classes: Classes, { errors }: Styled, isButton: boolean): string =>
  spaced(isButton ? classes.buttonRow : classes.row, errors.length > 0 ? classes.rowInvalid : '');

export function elementLabelClasses(classes: Classes, type: string, hasLegend: boolean, isRequired?: boolean): string {
  const names = hasLegend ? classes.choicesLegend : type === 'checkbox' ? classes.choiceLabel : classes.label;
  return spaced(names, isRequired ? classes.labelRequired : '');
}
