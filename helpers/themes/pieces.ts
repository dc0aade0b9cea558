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

function pieceOf(control: string): keyof Classes {
  switch (control) {
    case 'select':
    case 'file':
    case 'range':
    case 'color':
    case 'submit':
    case 'button':
      return control;
    case 'reset':
      return 'button';
    case 'checkbox':
    case 'radio':
    case 'multiCheckbox':
      return 'choiceInput';
    default:
      return 'input';
  }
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
