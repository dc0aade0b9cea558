/** Pieces that only some stylesheets tell apart, and the piece whose classes each has unless it is given its own. */
export const broader = {
  textarea: 'input',
  listBox: 'select',
  radio: 'choice',
  radioInput: 'choiceInput',
  radioLabel: 'choiceLabel',
  choiceHint: 'hint',
  inputInvalid: 'invalid',
  textareaInvalid: 'invalid',
  selectInvalid: 'invalid',
  listBoxInvalid: 'invalid',
  yearInput: 'partInput',
} as const;
