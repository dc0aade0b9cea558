import { elementMessages } from './element.js';

export const formMessages = {
  ...elementMessages,
  invalid: 'Check {label}',
  isEmptyChoice: 'Choose an option for {label}',
  isEmptyCheckbox: 'Tick “{label}” to continue',
  isEmptyFile: 'Choose a file for {label}',
  isEmptyCollection: 'Add at least one row to {label}',
  notSingleValue: 'Send one value for {label}, not a list or an object',
  notText: 'Send text for {label}',
  notFile: 'Upload a file for {label}. The form must be sent as multipart/form-data.',
  notGroup: 'Send {label} as a group of named fields',
  notRows: 'Send {label} as a list of numbered rows',
  badCharacters: 'Remove the null or broken characters from {label}',
  badFieldName: 'A field name has unbalanced brackets. Write names like lines[0][qty].',
  unknownField: 'Remove the unknown field “{name}”',
  wrongIdentifier: 'This belongs to another record, or to one that was removed. Reload the page and try again.',
  repeatedIdentifier: 'This row was sent twice. Reload the page and try again.',
  editConflict:
    'Someone else has changed {label} to “{value}” since you opened this page. Send the form again to replace their change.',
  editConflictEmpty:
    'Someone else has cleared {label} since you opened this page. Send the form again to replace their change.',
  editConflictRemoved:
    'Someone else has removed this row since you opened this page. Send the form again to add it back.',
  editConflictOrder:
    'Someone else has changed the order of {label} since you opened this page. Send the form again to keep yours.',
  tooFewItems: 'Add at least {min, plural, one {# row} other {# rows}} to {label}',
  tooManyItems: 'Keep at most {max, plural, one {# row} other {# rows}} in {label}',
  rowsLeftOut:
    'Too much was sent to show all the rows of {label}, so this page cannot be saved. Open the form again and send fewer at a time.',
  notSubmission:
    'This request only checks a field or changes the rows, so it cannot be saved. Send it without _validate and _action.',
  addNotAllowed: 'Remove the new rows from {label}: rows cannot be added',
  removeNotAllowed: 'Put back the missing rows of {label}: rows cannot be removed',
  csrfInvalid: 'This form could not be verified. Check your answers and send it again.',
  csrfExpired: 'This form was open for too long. Check your answers and send it again.',
  csrfCrossSite: 'This form was sent from another site. Check your answers and send it again from here.',
  honeypotFilled: 'This looked like an automated submission. Send the form again.',
  captchaFailed: 'Complete {label} again',
  formLabel: 'this form',
  honeypotLabel: 'Leave this field empty',
};
