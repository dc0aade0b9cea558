export const viewMessages = {
  /** The heading of the error summary. */
  errorSummary: 'There is a problem',
  /** Read out before a field's error, in a theme that hides it from sight. */
  errorPrefix: 'Error:',
  /** An entry of the summary. The label is that of the row: "Line 2: Enter a quantity". */
  errorInRow: '{label}: {message}',
  /** In the summary of a React form whose action could not reach the server. */
  notSent: 'The form could not be sent. Check your connection and try again.',
  /** The first option of a select, which stands for no choice. */
  emptyOption: 'Choose…',
  /** A stored choice that is no longer among those of its field. */
  retiredChoice: '{label} (no longer offered)',
  /** The value of a checkbox, in a message. */
  ticked: 'ticked',
  unticked: 'not ticked',
  /** Beside a password or a file that was sent, on a page that cannot show it. */
  enterAgain: 'Enter {label} again: it has not been saved',
  chooseAgain: 'Choose the file for {label} again: it has not been saved',
  /** The heading of a row that has a label of its own: "Line 2". */
  rowLabel: '{label} {number}',
  /** The heading of a row that goes by its collection's label: "Lines, row 2". */
  rowOfLabel: '{label}, row {number}',
  addRow: 'Add a row',
  removeRow: 'Remove',
  moveRowUp: 'Move up',
  moveRowDown: 'Move down',
  /** The buttons, progress and headings of a long form. */
  nextStep: 'Continue',
  backStep: 'Back',
  changeStep: 'Change',
  stepProgress: 'Step {number} of {count}',
  reviewStep: 'Check your answers',
  finishStep: 'Ready to send',
  /** The values in a list of answers. */
  answerYes: 'Yes',
  answerNo: 'No',
  noAnswer: 'Not provided',
  /** Beside a password that an earlier page of a long form was given. */
  passwordKept: 'Leave {label} blank to keep what you entered',
  /** The labels of a date's three boxes. */
  dayPart: 'Day',
  monthPart: 'Month',
  yearPart: 'Year',
  /** The button that fetches choices that follow a sibling, where no script does. */
  refreshChoices: 'Update the choices for {label}',
  /** A character count: without a script, and with one. */
  charactersAllowed: 'You can enter up to {max, plural, one {# character} other {# characters}}',
  charactersLeft: 'You have {count, plural, one {# character} other {# characters}} left',
  charactersOver: 'You have {count, plural, one {# character} other {# characters}} too many',
  /** The unseen button that Enter presses in a form that defines none. */
  submit: 'Submit',
};
