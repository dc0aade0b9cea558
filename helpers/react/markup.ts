import type { ReactNode } from 'react';
import type { CollectionView, ControlView, FieldView, Markup, MarkupNode } from '../../src/view/index.js';
import { choicesOf, options, valueProps } from './control.js';
import { digestsInput, digestsValue, markersFor } from './markers.js';
import { laidOut, type Scope } from './scope.js';
import { keyed, type Props, propsOf, siblings, tag } from './tag.js';
import { elementsIn, fieldsIn, isUnseen, type Node } from './tree.js';

/** The inside of a group, or of each row of a collection. */
export type Content = ReactNode | ((field: FieldView) => ReactNode);

/** What the caller adds to the markup of a form or a field. */
interface Call {
  /** For its control or its fieldset. */
  readonly own?: Props;
  readonly content?: Content;
  readonly isLastRow?: boolean;
}

/** The browser script, if the page has it too, may have hidden the element before hydration. */
export const conditionProps = ({ when }: FieldView): Props | undefined =>
  when && { 'data-fl-when': when.name, 'data-fl-is': JSON.stringify(when.is), suppressHydrationWarning: true };

/** A layout of the user's own. That of a form or a row gets the markers and hidden fields that it must not be without. */
function layout(scope: Scope, node: Node, content: Content): ReactNode {
  const given = laidOut(
    { ...scope, around: [node, ...scope.around] },
    typeof content === 'function' ? content(node as FieldView) : content,
  );
  if ('kind' in node && !node.row) return given;
  const elements = elementsIn(node);
  const claimed = elements.filter(({ id }) => scope.claimed.includes(id));
  const unseen = elements.filter((each) => isUnseen(each) && !claimed.includes(each));
  const hidden = unseen.map((each) => keyed(each.name, anyField(scope, each)));
  return siblings(markersFor(scope, claimed), given, hidden, digestsInput(scope, unseen));
}

/** `autofocus` only works in a page that the server has rendered. */
function focusIfFree(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}

export const summary = (scope: Scope, own?: Props): ReactNode =>
  render(scope, scope.view, { own: { ref: focusIfFree, ...own } }, scope.view.summary.markup);

/** The props that a slot adds to its tag. */
function slotProps(scope: Scope, owner: Node, { own, isLastRow }: Call, { slot, attributes }: MarkupNode) {
  const { row, rows, template } = owner as CollectionView;
  if (slot === 'control') return { ...valueProps(owner as ControlView, attributes), ...own };
  if (slot === 'group') return own;
  if (slot === 'when') return conditionProps(owner as FieldView);
  if (slot === 'digests') return { value: digestsValue(scope, fieldsIn(owner)) };
  if (slot === 'add') return { disabled: rows.length >= (template?.max ?? 0) };
  if (slot === 'up') return { disabled: row?.number === 1 };
  return slot === 'down' ? { disabled: isLastRow } : undefined;
}

/** What a slot has in place of its children, if anything. */
function slotContent(scope: Scope, owner: Node, { content }: Call, node: MarkupNode): ReactNode {
  const { slot, key = '', after } = node;
  const { view } = scope;
  if (slot === 'field') return anyField(scope, (owner as typeof view).fields[key] as FieldView);
  if (slot === 'self') return anyField(scope, owner as FieldView);
  if (slot === 'number') return (owner as FieldView).row?.number;
  if (slot === 'summary') return !scope.claimed.includes(view.summary.id) && summary(scope);
  if (slot === 'content' && content !== undefined)
    return siblings(layout(scope, owner, content), render(scope, owner, {}, after));
  if (slot === 'rows') {
    return (owner as CollectionView).rows.map((row, index, { length }) => {
      const call = { content, isLastRow: index === length - 1 };
      return keyed(row.key, render({ ...scope, isCustom: false }, row, call, row.row?.markup));
    });
  }
  return node.tag === 'select' ? siblings(...choicesOf(view, owner as ControlView).map(options)) : undefined;
}

/** Turns the markup of a form or a field into elements, with the theme's classes. */
export function render(scope: Scope, owner: Node, call: Call, markup: Markup = ''): ReactNode {
  if (typeof markup === 'string') return markup;
  const node: MarkupNode = Array.isArray(markup) ? { children: markup } : (markup as MarkupNode);
  const { tag: name, pieces = [], children = [], html, key } = node;
  const filled = slotContent(scope, owner, call, node);
  const inside = filled === undefined ? children.map((child) => render(scope, owner, call, child)) : [filled];
  if (!name) return keyed(key, ...inside);
  const classes = pieces.map((piece) =>
    piece
      .split('|')
      .map((each) => scope.classes[each])
      .find((names) => names !== undefined),
  );
  const trusted = html === undefined ? {} : { dangerouslySetInnerHTML: { __html: html } };
  const props = [propsOf(node.attributes), slotProps(scope, owner, call, node), { key, ...trusted }];
  return tag(name, classes, props, ...inside);
}

/** Any field, whole. Inside a layout of the user's own, hidden ones wait for its end. */
export const anyField = (scope: Scope, field: FieldView, call: Call = {}): ReactNode =>
  !(scope.isCustom && isUnseen(field)) && render(scope, field, call, field.markup);
