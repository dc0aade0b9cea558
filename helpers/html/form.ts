import { type Attributes, type Field, formTagOf, ownerOf, renderingKey, summaryOf } from '../../src/view/index.js';
import { withDigests } from './digests.js';
import { type Content, childrenHtml, leftOut } from './group.js';
import { markersHtml, withClasses } from './markup.js';
import { summaryHtml, summaryId } from './summary.js';
import { idOf } from './text.js';
import type { Theme } from './theme.js';

/** The names, error boxes and summary that have been rendered piece by piece, for each form that is not closed yet. */
const pieces = new WeakMap<object, Set<string>>();
const TELLING = / name="[^"]*"| id="[^"]*--(?:error|summary)"/g;

export function noted(field: Field, html: string): string {
  const seen = pieces.get(renderingKey(field)) ?? new Set();
  pieces.set(renderingKey(field), seen);
  for (const attribute of html.match(TELLING) ?? []) seen.add(attribute);
  return html;
}

function takePieces(root: Field): ReadonlySet<string> | undefined {
  const seen = pieces.get(renderingKey(root));
  if (seen) pieces.delete(renderingKey(root));
  return seen;
}

export function openHtml({ classes }: Theme, root: Field, extra?: Attributes): string {
  const { attributes, markers } = formTagOf(root, extra);
  return `<form${withClasses(classes.form, attributes, ownerOf(root))}>${markersHtml(markers)}`;
}

/** Ends a form, after what its pieces must not leave out: hidden fields, and errors that have no control. */
export function closeHtml(theme: Theme, root: Field): string {
  const hidden = noted(
    root,
    withDigests(root, () => leftOut(theme, root, (name) => pieces.get(renderingKey(root))?.has(name) === true)),
  );
  const seen = takePieces(root);
  if (seen?.has(summaryId(root))) return `${hidden}</form>`;
  const unsaid = summaryOf(root).filter(({ field, target }) => !target && !seen?.has(` id="${idOf(field)}--error"`));
  return `${hidden}${summaryHtml(theme, root, undefined, unsaid)}</form>`;
}

export function formHtml(theme: Theme, root: Field, extra?: Attributes, content?: Content): string {
  const fields = withDigests(root, () => childrenHtml(theme, root, content));
  const hasSummary = takePieces(root)?.has(summaryId(root));
  return `${openHtml(theme, root, extra)}${hasSummary ? '' : summaryHtml(theme, root)}${fields}</form>`;
}
