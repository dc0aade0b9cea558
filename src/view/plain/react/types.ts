// What the server works out for fieldloom/react, so that little code goes to the browser. Nobody else may rely on it.

export type Props = Readonly<Record<string, unknown>>;

/** Text, a node, or several of these. What is absent leaves `''`, so that its siblings keep their places. */
export type Markup = string | MarkupNode | readonly Markup[];

/** A place that the client fills in or adds props to, since a layout or the visitor can change it. */
export type Slot =
  | ('field' | 'rows' | 'self' | 'summary' | 'content' | 'number')
  | ('control' | 'own' | 'add' | 'up' | 'down' | 'digests');

/** A tag, or only a slot. */
export interface MarkupNode {
  readonly tag?: string;
  /** The theme's pieces whose classes it takes. Of those joined by `|`, the first that the theme has. */
  readonly pieces?: readonly string[];
  readonly props?: Props;
  readonly children?: readonly Markup[];
  readonly slot?: Slot;
  /** In a `field` slot: which one. */
  readonly field?: string;
  /** In a `content` slot: what must still follow a layout that replaces the children. */
  readonly after?: Markup;
  /** What stands in its place if the theme has no class for it. */
  readonly unstyled?: Markup;
}

export interface ReactField {
  /** In a row, in place of all the rest: which of the form's `moulds` has that, and the texts for its holes. */
  readonly mould?: number;
  readonly filling?: readonly string[];
  /** All of it, without what makes it a row. */
  readonly markup?: Markup;
  /** The whole row, with its marker and its buttons. */
  readonly row?: Markup;
  /** Those of its control, without the value. */
  readonly props?: Props;
  /** Those of the element around a conditional field. */
  readonly wrapperProps?: Props;
  /** What a control of the user's own needs beside it: files, a count or a button. */
  readonly extras?: Markup;
  /** The same again, for when the password or the file that a notice asks for is still in its control. */
  readonly withoutNotice?: ReactField;
}

export interface ReactForm {
  readonly props: Props;
  /** What goes inside the `<form>`. */
  readonly markup: Markup;
  readonly summary: Markup;
  /** The summary for a form that could not reach the server. */
  readonly notSent: Markup;
  readonly moulds: readonly string[];
  /** It answers a script's question about one field. */
  readonly isLive?: true;
}
