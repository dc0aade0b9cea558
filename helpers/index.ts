import { createHelpers } from './html/create.js';

export { createHelpers, type Helpers } from './html/create.js';
export { escapeHtml } from './html/markup.js';
export type { ControlParts, RowParts, ThemeOptions } from './html/theme.js';
export type { OwnClasses as Classes } from './themes/classes.js';

const plain = createHelpers();

/** A whole form with its error summary, in the plain theme. */
export const form = plain.form;
/** The start of a form. */
export const formOpen = plain.formOpen;
/** The end of a form. Pass the form, so that no hidden field is left out. */
export const formClose = plain.formClose;
/** A field with its label, hint and errors. */
export const formRow = plain.formRow;
/** The label or legend of a field. */
export const formLabel = plain.formLabel;
/** The hint of a field. */
export const formHint = plain.formHint;
/** The control of a field. */
export const formElement = plain.formElement;
/** The errors of a field or a form. */
export const formElementErrors = plain.formElementErrors;
/** The fields of a group, or the rows of a collection. */
export const formCollection = plain.formCollection;
/** The list of all errors of a form. */
export const formErrorSummary = plain.formErrorSummary;
/** The answers of a form, to be read. */
export const formAnswers = plain.formAnswers;
/** The first message at a path of a form or a result, escaped, or `''`. */
export const triggeredErr = plain.triggeredErr;
