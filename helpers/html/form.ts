import { type Form, stateOf } from '../../src/form/form.js';
import { MARKERS } from '../../src/input-filter/plan/markers.js';
import type { Attributes } from '../../src/input-filter/plan/spec.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import { mergeAttributes } from '../../src/preset/resolve.js';
import { DefinitionError } from '../../src/support/mistake.js';
import { Field } from '../../src/view/field.js';
import { type Content, childrenHtml, leftOut } from './group.js';
import { hiddenInput, withClasses } from './markup.js';
import { hasNoControl, summaryHtml, summaryId } from './summary.js';
import { idOf } from './text.js';
import type { Theme } from './theme.js';
import { ownerOf } from './tree.js';

/** The names, error boxes and summary that have been rendered piece by piece, for each form that is not closed yet. */
const pieces = new WeakMap<object, Set<string>>();
const TELLING = / name="[^"]*"| id="[^"]*--(?:error|summary)"/g;

const keyOf = ({ page }: Field): object => page.owner;

export function noted(field: Field, html: string): string {
  const seen = pieces.get(keyOf(field)) ?? new Set();
  pieces.set(keyOf(field), seen);
  for (const attribute of html.match(TELLING) ?? []) seen.add(attribute);
  return html;
}

function takePieces(root: Field): ReadonlySet<string> | undefined {
  const seen = pieces.get(keyOf(root));
  if (seen) pieces.delete(keyOf(root));
  return seen;
}

export function openHtml({ classes }: Theme, form: Form, extra?: Attributes): string {
  const { root, method, request } = stateOf(form);
  const owner = ownerOf(root);
  if (extra?.method !== undefined && String(extra.method).toUpperCase() !== method) {
    throw new DefinitionError(`${owner()} reads ${method} requests. Set "method" in the form's own attributes.`);
  }
  const attributes = extra ? mergeAttributes(form.attributes, extra) : form.attributes;
  // The address of a search stays clean unless there is another form to tell it from.
  const marker = method === 'POST' || request.isNamed ? hiddenInput(MARKERS.form, request.name) : '';
  return `<form${withClasses(classes.form, attributes, owner)}>${marker}`;
}

/** Ends a form, after what its pieces must not leave out: hidden fields, and errors that have no control. */
export function closeHtml(theme: Theme, root: Field): string {
  const hidden = noted(
    root,
    leftOut(theme, root, (name) => pieces.get(keyOf(root))?.has(name) === true),
  );
  const seen = takePieces(root) as ReadonlySet<string>;
  const isUnsaid = (cell: Cell): boolean =>
    hasNoControl(cell) && !seen.has(` id="${idOf(new Field(cell, root.page))}--error"`);
  return `${hidden}${seen.has(summaryId(root)) ? '' : summaryHtml(theme, root, undefined, isUnsaid)}</form>`;
}

export function formHtml(theme: Theme, form: Form, extra?: Attributes, content?: Content): string {
  const { root } = stateOf(form);
  const fields = childrenHtml(theme, root, content);
  const hasSummary = takePieces(root)?.has(summaryId(root));
  return `${openHtml(theme, form, extra)}${hasSummary ? '' : summaryHtml(theme, root)}${fields}</form>`;
}
