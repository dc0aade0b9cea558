import type { broader } from './broader.js';
import { govuk } from './govuk.js';
import { tailwind } from './tailwind.js';

const plain = {
  form: 'fl-form',
  summary: 'fl-summary',
  summaryTitle: 'fl-summary-title',
  summaryList: 'fl-summary-list',
  summaryLink: '',
  row: 'fl-row',
  rowInvalid: 'fl-row-invalid',
  label: 'fl-label',
  labelRequired: 'fl-required',
  hint: 'fl-hint',
  errors: 'fl-errors',
  notice: 'fl-notice',
  input: 'fl-input',
  select: 'fl-input',
  file: 'fl-file',
  range: 'fl-range',
  color: 'fl-color',
  invalid: '',
  choices: 'fl-choices',
  choicesLegend: 'fl-label',
  choice: 'fl-choice',
  choiceInput: '',
  choiceLabel: '',
  affixed: 'fl-affixed',
  prefix: 'fl-affix',
  suffix: 'fl-affix',
  count: 'fl-count',
  refresh: 'fl-refresh',
  refreshButton: 'fl-button fl-button-small',
  files: 'fl-files',
  fileItem: '',
  fileName: 'fl-file-name',
  fileLink: '',
  parts: 'fl-parts',
  part: '',
  partLabel: '',
  partInput: 'fl-input',
  fieldset: 'fl-fieldset',
  legend: 'fl-legend',
  kind: 'fl-kind',
  item: 'fl-item',
  itemLegend: 'fl-item-legend',
  itemButtons: 'fl-item-buttons',
  itemButton: 'fl-button fl-button-small',
  addButton: 'fl-button',
  buttonRow: 'fl-button-row',
  submit: 'fl-button fl-button-primary',
  button: 'fl-button',
  step: 'fl-step',
  progress: 'fl-progress',
  stepTitle: 'fl-step-title',
  answers: 'fl-answers',
  answersHead: 'fl-answers-head',
  answersTitle: 'fl-answers-title',
  answersButton: 'fl-button fl-button-small',
  answerList: '',
  answer: 'fl-answer',
  answerLabel: '',
  answerValue: '',
};

/** Pieces that most themes do without. `errorPrefix` and `answersBody` are rendered only if they have classes. */
type Finer = keyof typeof broader | 'errorPrefix' | 'answersBody';

/** The classes of each piece of markup. */
export type Classes = { readonly [Piece in keyof typeof plain]: string } & { readonly [Piece in Finer]?: string };

/** The pieces of notices, long forms and their controls. */
type Optional = Extract<
  keyof Classes,
  | 'notice'
  | 'affixed'
  | 'prefix'
  | 'suffix'
  | 'count'
  | 'progress'
  | `file${'s' | 'Item' | 'Name' | 'Link'}`
  | `${'refresh' | 'part' | 'step' | 'answer'}${string}`
>;

/** The classes of each piece of markup. A table of your own takes the theme's for those that it leaves out. */
export type OwnClasses = Omit<Classes, Optional> & Partial<Classes>;

const bootstrap5: Classes = {
  form: '',
  summary: 'alert alert-danger mb-4',
  summaryTitle: 'alert-heading h5 fw-semibold',
  summaryList: 'mb-0 d-grid gap-1',
  summaryLink: 'alert-link fw-normal',
  row: 'mb-3',
  rowInvalid: '',
  label: 'form-label fw-semibold mb-1',
  labelRequired: '',
  hint: 'form-text mt-0 mb-1',
  errors: 'invalid-feedback d-block mt-0 mb-1',
  notice: 'form-text text-warning-emphasis fw-semibold mt-0 mb-1',
  input: 'form-control',
  select: 'form-select',
  file: 'form-control',
  range: 'form-range',
  color: 'form-control form-control-color',
  invalid: 'is-invalid',
  choices: '',
  choicesLegend: 'form-label fw-semibold mb-1 fs-6 float-none',
  choice: 'form-check',
  choiceInput: 'form-check-input',
  choiceLabel: 'form-check-label',
  affixed: 'input-group',
  prefix: 'input-group-text',
  suffix: 'input-group-text',
  count: 'form-text',
  refresh: 'mt-2',
  refreshButton: 'btn btn-outline-secondary btn-sm',
  files: 'list-group mb-2 text-break',
  fileItem: 'list-group-item d-flex flex-wrap justify-content-between column-gap-3',
  fileName: '',
  fileLink: '',
  parts: 'd-flex flex-wrap gap-3',
  part: '',
  partLabel: 'form-label mb-1',
  partInput: 'form-control w-auto',
  fieldset: 'mb-3',
  legend: 'h5 float-none border-bottom pb-2 mb-3',
  kind: '',
  item: 'border rounded p-3 mb-3',
  itemLegend: 'h6 text-body-secondary',
  itemButtons: 'd-flex flex-wrap gap-2',
  itemButton: 'btn btn-outline-secondary btn-sm',
  addButton: 'btn btn-outline-primary',
  buttonRow: 'd-inline-block me-2 mb-3',
  submit: 'btn btn-primary',
  button: 'btn btn-outline-secondary',
  step: 'mb-3',
  progress: 'text-body-secondary mb-1',
  stepTitle: 'h3',
  answers: 'mb-4',
  answersHead: 'd-flex justify-content-between align-items-center gap-3 border-bottom pb-2',
  answersTitle: 'h5 mb-0',
  answersButton: 'btn btn-outline-secondary btn-sm',
  answerList: 'mb-0',
  answer: 'd-sm-flex border-bottom py-2',
  answerLabel: 'col-sm-5 pe-3 fw-semibold',
  answerValue: 'col-sm-7 mb-0 text-break',
};

/** The name of a theme. */
export type ThemeName = 'plain' | 'bootstrap5' | 'tailwind' | 'govuk';

export const themes: Readonly<Record<ThemeName, Classes>> = { plain, bootstrap5, tailwind, govuk };
