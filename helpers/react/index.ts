export { Form, type FormAction, type FormProps } from './form.js';
export { FormCollection, FormErrorSummary, FormRow } from './layout.js';
export { type FieldState, useField } from './use-field.js';
