export const viewMessages = {
  /** The heading of the error summary. */
  errorSummary: 'There is a problem',
  /** An entry of the summary. The label is that of the row: "Line 2: Enter a quantity". */
  errorInRow: '{label}: {message}',
  /** The first option of a select, which stands for no choice. */
  emptyOption: 'Choose…',
  /** The heading of a row that has a label of its own: "Line 2". */
  rowLabel: '{label} {number}',
  /** The heading of a row that goes by its collection's label: "Lines, row 2". */
  rowOfLabel: '{label}, row {number}',
  addRow: 'Add a row',
  removeRow: 'Remove',
  moveRowUp: 'Move up',
  moveRowDown: 'Move down',
  /** The unseen button that Enter presses in a form that defines none. */
  submit: 'Submit',
};
