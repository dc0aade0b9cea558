import type { Cell } from '../input-filter/run/cell.js';
import { type Key, wordingFor } from './catalogue.js';
import { cellOf, type Field, traitsOf } from './field.js';

export const wording = (field: Field, key: Key): string => wordingFor(cellOf(field), key);

export function translated(field: Field, text: string): string {
  const { run } = cellOf(field);
  return run.runtime.messages.label(text, run.locale);
}

/** The heading of a row, such as "Line 2". */
export function rowHeading(row: Cell, label: string, number: string): string {
  return wordingFor(row.list ?? row, row.node.labelled ? 'rowLabel' : 'rowOfLabel', label, { number });
}

/** What goes inside a label, legend or button. */
export interface LabelParts {
  readonly text: string;
  /** The author's markup, in place of the text. */
  readonly html: string | undefined;
  /** For a row: its heading, in which `{label}` and `{number}` are still to be filled in. */
  readonly heading: string | undefined;
}

export function labelPartsOf(field: Field): LabelParts {
  const cell = cellOf(field);
  if (field.type === 'honeypot' && !cell.node.labelled) {
    return { text: wordingFor(cell, 'honeypotLabel'), html: undefined, heading: undefined };
  }
  const { labelHtml } = traitsOf(field);
  return {
    text: field.label,
    html: labelHtml === undefined ? undefined : translated(field, labelHtml),
    heading: cell.list && rowHeading(cell, '{label}', '{number}'),
  };
}
