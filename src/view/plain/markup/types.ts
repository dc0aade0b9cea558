import type { AttributesView } from '../types.js';

/** Text, a node, or several of these. What is absent leaves `''`, so that its siblings keep their places. */
export type Markup = string | MarkupNode | readonly Markup[];

/**
 * What a renderer must add to a node, from the field or the form whose markup it is.
 *
 * - `control`: the field's value, and a select's choices.
 * - `field`: the markup of its field called `key`.
 * - `rows`: the `row.markup` of each of its rows.
 * - `self`: in a row's markup, the field's own.
 * - `summary`: the summary's markup.
 *
 * The others are complete, and mark what a layout or a row button can change.
 */
export type Slot =
  | ('control' | 'field' | 'rows' | 'self' | 'summary')
  | ('content' | 'group' | 'when' | 'number' | 'add' | 'up' | 'down' | 'digests');

/** A tag, or only a slot. */
export interface MarkupNode {
  readonly tag?: string;
  /** The theme's pieces whose classes it takes. Of those joined by `|`, the first that the theme has. */
  readonly pieces?: readonly string[];
  readonly attributes?: AttributesView;
  readonly children?: readonly Markup[];
  /** The author's markup, in place of children. */
  readonly html?: string;
  /** Tells it from its siblings, and from what stood in its place before. */
  readonly key?: string;
  readonly slot?: Slot;
  /** In `content`: what must still follow a layout that replaces the children. */
  readonly after?: Markup;
}
