import {
  type Attributes,
  type Field,
  formTagOf,
  inPageOrder,
  isReview,
  leadingButtonOf,
  ownerOf,
  renderingKey,
  stepView,
  summaryOf,
  traitsOf,
} from '../../src/view/index.js';
import { enterButton } from './buttons.js';
import { withDigests } from './digests.js';
import { type Content, childrenHtml, fieldHtml, leftOut } from './group.js';
import { markersHtml, withClasses } from './markup.js';
import { noted, type Pieces, piecesOf, takePieces } from './pieces.js';
import { answersHtml, progressHtml, turnHtml } from './steps.js';
import { summaryHtml, summaryId } from './summary.js';
import { idOf } from './text.js';
import type { Theme } from './theme.js';

function tagHtml({ classes }: Theme, root: Field, extra?: Attributes): string {
  const { attributes, markers } = formTagOf(root, extra);
  const enter = leadingButtonOf(root) ? enterButton(root) : '';
  return `<form${withClasses(classes.form, attributes, ownerOf(root))}>${markersHtml(markers)}${enter}`;
}

export const openHtml = (theme: Theme, root: Field, extra?: Attributes): string =>
  tagHtml(theme, root, extra) + progressHtml(theme, stepView(root));

/** The answers of a review page, unless its layout has them. */
const reviewHtml = (theme: Theme, root: Field, seen: Pieces | undefined): string =>
  isReview(root) && !seen?.hasAnswers ? answersHtml(theme, root) : '';

/** Ends a form, after what its pieces must not leave out: hidden fields, and errors that have no control. */
export function closeHtml(theme: Theme, root: Field): string {
  const hidden = noted(
    root,
    withDigests(root, () => leftOut(theme, root, (name) => piecesOf(root)?.has(name) === true)),
  );
  const seen = takePieces(root);
  const step = stepView(root);
  const end = step
    ? reviewHtml(theme, root, seen) + turnHtml(theme, root, step, 'next') + turnHtml(theme, root, step, 'back')
    : '';
  const errors = summaryOf(root);
  if (errors.length === 0 || seen?.has(summaryId(root))) return `${hidden}${end}</form>`;
  const unsaid = errors.filter(({ field, target }) => !target && !seen?.has(` id="${idOf(field)}--error"`));
  return `${hidden}${summaryHtml(theme, root, undefined, unsaid)}${end}</form>`;
}

/** The summary that a layout has placed itself. It is rendered again once the order of the layout is known. */
const placed = new WeakMap<object, { html: string; extra: Attributes | undefined }>();

export function placedSummary(theme: Theme, root: Field, extra?: Attributes): string {
  const html = summaryHtml(theme, root, extra);
  placed.set(renderingKey(root), { html, extra });
  return noted(root, html);
}

/** The errors in the order in which a layout has put their controls. */
function errorsAsLaidOut(root: Field, html: string): ReturnType<typeof summaryOf> {
  const errors = summaryOf(root);
  if (errors.length < 2) return errors;
  const positions = new Map([...html.matchAll(/ id="([^"]*)"/g)].map(({ 1: id, index }) => [id, index]));
  return inPageOrder(errors, (control) => positions.get(idOf(control)));
}

/** A page of a long form. Continue comes before buttons such as Save draft. */
function stepHtml(theme: Theme, root: Field, next: string): string {
  const { children } = root;
  const end = children.findLastIndex((field) => !traitsOf(field).isButton && !traitsOf(field).isUnseen) + 1;
  const each = children.map((field) => fieldHtml(theme, field));
  return each.toSpliced(end, 0, next).join('');
}

export function formHtml(theme: Theme, root: Field, extra?: Attributes, content?: Content): string {
  const step = stepView(root);
  const next = turnHtml(theme, root, step, 'next');
  let fields = withDigests(root, () =>
    step && !content ? stepHtml(theme, root, next) : childrenHtml(theme, root, content) + next,
  );
  const seen = takePieces(root);
  const last = seen && placed.get(renderingKey(root));
  const own = last && seen?.has(summaryId(root)) ? last : undefined;
  const summary = summaryHtml(theme, root, own?.extra, content && errorsAsLaidOut(root, fields));
  if (own) fields = fields.replace(own.html, () => summary);
  if (step)
    fields = progressHtml(theme, step) + reviewHtml(theme, root, seen) + fields + turnHtml(theme, root, step, 'back');
  return `${tagHtml(theme, root, extra)}${own ? '' : summary}${fields}</form>`;
}
