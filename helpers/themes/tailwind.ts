// This file is published as it is, for Tailwind to find the classes in. Write each of them out in full.
// Most colours are shades of the text's own, so they suit a light page and a dark one.

const danger = 'text-red-700 dark:text-red-400';
const edge = 'rounded-md border border-current/50';
const box = `block ${edge} aria-invalid:border-2 aria-invalid:border-red-500 disabled:opacity-60`;
const text = `${box} min-h-10 bg-white px-3 py-2 dark:bg-gray-900 [[readonly]]:bg-current/5`;
const input = `${text} w-full`;
const button = `${edge} font-medium enabled:hover:bg-current/10 disabled:opacity-60`;
const label = 'mb-1 block font-medium';

export const tailwind = {
  form: 'text-gray-900 accent-indigo-500 dark:text-gray-100 dark:scheme-dark',
  summary: 'mb-6 rounded-md border-2 border-red-500 bg-red-500/5 p-4 outline-offset-2',
  summaryTitle: 'mb-2 text-lg font-medium',
  summaryList: 'grid gap-1',
  summaryLink: `underline ${danger}`,
  row: 'mb-4',
  rowInvalid: '',
  label,
  labelRequired: '',
  hint: 'mb-1 text-sm text-current/70',
  errors: `${label} text-sm ${danger}`,
  notice: `${label} text-sm text-amber-700 dark:text-amber-400`,
  input,
  select: input,
  file: `${box} w-full file:me-3 file:bg-current/10 file:px-3 file:py-2`,
  range: 'block h-6 w-full',
  color: `${box} h-10 p-1`,
  invalid: '',
  choices: '',
  choicesLegend: label,
  choice: 'flex gap-2 py-1',
  choiceInput: 'h-6 w-5 shrink-0',
  choiceLabel: '',
  affixed: 'flex items-center gap-2',
  prefix: 'shrink-0',
  suffix: 'shrink-0',
  count:
    'mt-1 text-sm text-current/70 data-fl-over:font-medium data-fl-over:text-red-700 dark:data-fl-over:text-red-400',
  refresh: 'mt-2',
  refreshButton: `${button} px-3 py-1 text-sm`,
  files: 'mb-2 grid gap-1 wrap-anywhere',
  fileItem: 'flex flex-wrap items-center justify-between gap-x-3 rounded-md bg-current/5 px-3 py-1',
  fileName: '',
  fileLink: 'underline',
  parts: 'flex flex-wrap gap-3',
  part: '',
  partLabel: 'text-sm',
  partInput: text,
  fieldset: 'mb-6 min-w-0',
  legend: 'mb-4 w-full border-b border-current/20 pb-2 text-lg font-medium',
  kind: 'min-w-0',
  item: 'mb-4 min-w-0 rounded-md border border-current/20 p-4',
  itemLegend: 'text-sm font-medium text-current/70',
  itemButtons: 'flex flex-wrap gap-2',
  itemButton: `${button} px-3 py-1 text-sm`,
  addButton: `${button} px-3 py-2`,
  buttonRow: 'me-3 mb-4 inline-block',
  submit: `${edge} border-transparent bg-indigo-600 px-3 py-2 font-medium text-white outline-offset-2 hover:bg-indigo-700`,
  button: `${button} px-3 py-2`,
  step: 'mb-4',
  progress: 'text-sm text-current/70',
  stepTitle: 'text-2xl font-medium',
  answers: 'mb-6',
  answersHead: 'flex items-center justify-between gap-3 pb-2',
  answersTitle: 'text-lg font-medium',
  answersButton: `${button} px-3 py-1 text-sm`,
  answerList: '',
  answer: 'grid gap-x-3 border-t border-current/20 py-2 sm:grid-cols-2',
  answerLabel: 'font-medium',
  answerValue: 'wrap-anywhere',
};
