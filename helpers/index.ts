import { createHelpers } from './create.js';

export type { Classes } from './classes.js';
export { createHelpers, type Helpers } from './create.js';
export { escapeHtml } from './html.js';
export type { ControlParts, RowParts, ThemeOptions } from './theme.js';

/** The view helpers in the plain theme. `Helpers` describes each. */
export const {
  form,
  formOpen,
  formClose,
  formRow,
  formLabel,
  formHint,
  formElement,
  formElementErrors,
  formCollection,
  formErrorSummary,
  triggeredErr,
} = createHelpers();
