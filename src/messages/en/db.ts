export const dbMessages = {
  noRecordFound: 'Enter another value for {label}: no record has this one',
  recordFound: 'Enter another value for {label}: this one is already taken',
  recordFoundTogether: 'Change {label} or {others}: another record already has these values',
  recordConflict: 'Change your answers: another record already has the same values',
  recordGone: 'This record has been removed. Reload the page and try again.',
};
