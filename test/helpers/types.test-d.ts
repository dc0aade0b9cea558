import { type Classes, createHelpers } from 'fieldloom/helpers';

// A whole table needs no classes for the pieces of long forms.
declare const table: Record<
  | 'form'
  | 'summary'
  | 'summaryTitle'
  | 'summaryList'
  | 'summaryLink'
  | 'row'
  | 'rowInvalid'
  | 'label'
  | 'labelRequired'
  | 'hint'
  | 'errors'
  | 'input'
  | 'select'
  | 'file'
  | 'range'
  | 'color'
  | 'invalid'
  | 'choices'
  | 'choicesLegend'
  | 'choice'
  | 'choiceInput'
  | 'choiceLabel'
  | 'fieldset'
  | 'legend'
  | 'kind'
  | 'item'
  | 'itemLegend'
  | 'itemButtons'
  | 'itemButton'
  | 'addButton'
  | 'buttonRow'
  | 'submit'
  | 'button',
  string
>;
const classes: Classes = table;
createHelpers({ theme: 'govuk', classes: { ...classes, radio: 'dot', step: 'top' } });

// @ts-expect-error
createHelpers({ classes: { rows: '' } });
