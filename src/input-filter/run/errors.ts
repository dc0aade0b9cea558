import type { Issue } from '../../support/issue.js';
import type { IsLoose } from '../../support/strictness.js';
import { joinPath, own } from '../../support/values.js';
import type { Cell } from './cell.js';
import { isActive } from './check.js';
import { sibling } from './paths.js';

/** One error. The path is dotted (`lines.6.qty`), and `''` is the form itself. */
export interface FieldError {
  readonly path: string;
  readonly key: string;
  readonly message: string;
}

/** Without `strictNullChecks`, `!result.valid` narrows nothing, so a failure's keys must be readable on any result. */
type NoFailure = IsLoose extends true ? { reason?: undefined; errors?: undefined } : unknown;

/** The outcome of a validation. `redisplay` means that nothing is wrong, and nothing done: render the form again. */
export type Result<T> =
  | ({ valid: true; status: 200; data: T; changed: string[]; button: string | null } & NoFailure)
  | { valid: false; status: 200; reason: 'unsubmitted' | 'redisplay'; errors: []; button?: string }
  | { valid: false; status: 400 | 403 | 413 | 415 | 422; reason: 'invalid'; errors: FieldError[]; button?: string };

export type Invalid = Extract<Result<never>, { reason: 'invalid' }>;

/** A cell's label in the request's language. A row or variant without one goes by that of its parent. */
export function labelOf(cell: Cell): string {
  const { node, parent, run } = cell;
  if (!parent) return run.runtime.messages.text({ key: 'formLabel' }, '', run.locale);
  if (!node.labelled && cell.list) return labelOf(parent);
  return run.runtime.messages.label(node.label, run.locale);
}

const split = (path: string): string[] => (path === '' ? [] : path.split('.'));

/** A key that names no field may hold dots, so the steps to it cannot be told from its error's path. */
const unknownKeys = new WeakMap<FieldError, string[]>();

export const stepsTo = (error: FieldError): string[] => unknownKeys.get(error) ?? split(error.path);

export function toError(cell: Cell, issue: Issue): FieldError {
  const { run, path } = cell;
  // A rule's own wording is the most specific, except for a schema's, which the field may reword.
  const message = issue.key === 'schema' ? (cell.node.messages?.schema ?? issue.message) : issue.message;
  let worded: Issue = issue;
  if (cell.node.messages) worded = { ...issue, message: message ?? own(cell.node.messages, issue.key) };
  const other = typeof issue.params?.other === 'string' ? sibling(cell, issue.params.other) : undefined;
  if (other) worded = { ...worded, params: { ...issue.params, other: labelOf(other) } };
  const error = {
    path: issue.path ? joinPath(path, issue.path) : path,
    key: issue.key,
    message: run.runtime.messages.text(worded, labelOf(cell), run.locale),
  };
  if (issue.key === 'unknownField') unknownKeys.set(error, [...split(path), issue.path ?? '']);
  return error;
}

export function invalid(errors: FieldError[], status: Invalid['status'] = 422): Invalid {
  return { valid: false, status, reason: 'invalid', errors };
}

function collect(cell: Cell, result: Invalid): void {
  if (!isActive(cell) || (cell.outdated && cell.kind !== 'field')) return;
  if (cell.issues) {
    for (const issue of cell.issues) {
      result.errors.push(toError(cell, issue));
      if (issue.status && result.status === 422) result.status = issue.status;
    }
  }
  for (const child of cell.children) collect(child, result);
}

/** The errors of a checked tree in declaration order, or nothing if it is valid. */
export function failure(root: Cell): Invalid | undefined {
  if (!root.run.failed) return undefined;
  const result = invalid([]);
  collect(root, result);
  return result.errors.length > 0 ? result : undefined;
}
