import type { ReactNode } from 'react';
import type { CollectionView, ControlView, FieldView, Markup, MarkupNode, Props } from '../../src/view/index.js';
import { choicesOf, controlProps, options } from './control.js';
import { digestsInput, digestsValue, markersFor } from './markers.js';
import { laidOut, type Scope } from './scope.js';
import { keyed, siblings, tag } from './tag.js';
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
export function focusIfFree(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}

export const summary = (scope: Scope, own?: Props): ReactNode =>
  render(scope, scope.view, { own: { ref: focusIfFree, ...own } }, scope.view.react.summary);

/** A tag's props, with those that its slot adds. */
function propsOf(scope: Scope, owner: Node, { own, isLastRow }: Call, { slot, props }: MarkupNode) {
  const { row, rows, template } = owner as CollectionView;
  if (slot === 'control') return [controlProps(owner as ControlView, props?.value), own, props];
  if (slot === 'own') return [props, own];
  if (slot === 'digests') return [props, { value: digestsValue(scope, fieldsIn(owner)) }];
  if (slot === 'add') return [props, { disabled: rows.length >= Number(template?.max) }];
  if (slot === 'up') return [props, { disabled: row?.number === 1 }];
  return [props, slot === 'down' && { disabled: isLastRow }];
}

/** What a slot has in place of its children, if anything. */
function slotContent(scope: Scope, owner: Node, { content }: Call, node: MarkupNode): ReactNode {
  const { slot, field = '', after } = node;
  const { view } = scope;
  if (slot === 'field') return anyField(scope, (owner as typeof view).fields[field] as FieldView);
  if (slot === 'self') return anyField(scope, owner as FieldView);
  if (slot === 'number') return (owner as FieldView).row?.number;
  if (slot === 'summary') return !scope.claimed.includes(view.summary.id) && summary(scope);
  if (slot === 'content' && content !== undefined)
    return siblings(layout(scope, owner, content), render(scope, owner, {}, after));
  if (slot === 'rows') {
    return (owner as CollectionView).rows.map((row, index, { length }) => {
      const call = { content, isLastRow: index === length - 1 };
      return keyed(row.key, render({ ...scope, isCustom: false }, row, call, row.react.row));
    });
  }
  return node.tag === 'select' ? siblings(...choicesOf(view, owner as ControlView).map(options)) : undefined;
}

/** Turns the markup of a form or a field into elements, with the theme's classes. */
export function render(scope: Scope, owner: Node, call: Call, markup: Markup = ''): ReactNode {
  if (typeof markup === 'string') return markup;
  const node: MarkupNode = Array.isArray(markup) ? { children: markup } : (markup as MarkupNode);
  const { tag: name, pieces = [], children = [], props, unstyled } = node;
  const classes = pieces.map((piece) => ({
    className: piece.split('|').reduce<string | undefined>((found, each) => found ?? scope.classes[each], undefined),
  }));
  if (unstyled !== undefined && !classes[0]?.className) return render(scope, owner, call, unstyled);
  const filled = slotContent(scope, owner, call, node);
  const inside = filled === undefined ? children.map((child) => render(scope, owner, call, child)) : [filled];
  return name
    ? tag(name, [...classes, ...propsOf(scope, owner, call, node)], ...inside)
    : keyed(props?.key as string, ...inside);
}

/** Any field, whole. Inside a layout of the user's own, hidden ones wait for its end. */
export const anyField = (scope: Scope, field: FieldView, call: Call = {}): ReactNode =>
  !(scope.isCustom && isUnseen(field)) && render(scope, field, call, field.react.markup);
