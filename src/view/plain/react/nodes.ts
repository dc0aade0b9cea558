import type { Marker } from '../../rows.js';
import type { AttributesView, ButtonView } from '../types.js';
import { propsOf } from './props.js';
import type { Markup, MarkupNode, Props, Slot } from './types.js';

type Optional<Value> = Value | '' | false | undefined;

export const siblings = (...children: Optional<Markup>[]): Markup[] => children.map((child) => child || '');

/** `pieces` are separated by spaces. */
export function tag(name: string, pieces: string, attributes?: AttributesView, ...children: Optional<Markup>[]) {
  const node: { -readonly [Key in keyof MarkupNode]: MarkupNode[Key] } = { tag: name };
  if (pieces) node.pieces = pieces.split(' ');
  if (attributes) node.props = propsOf(attributes);
  if (children.some(Boolean)) node.children = siblings(...children);
  return node as MarkupNode;
}

export const piece = (name: string, pieces: string, ...children: Optional<Markup>[]): MarkupNode =>
  tag(name, pieces, undefined, ...children);

export const inSlot = (slot: Slot | undefined, node: MarkupNode): MarkupNode => (slot ? { ...node, slot } : node);

export const withProps = (node: MarkupNode, props: Props): MarkupNode => ({
  ...node,
  props: { ...node.props, ...props },
});

/** The browser script, if the page has it too, may change the element before hydration. */
export const SCRIPTED = { suppressHydrationWarning: true };

export const hiddenInput = ({ name, value }: Marker): MarkupNode => tag('input', '', { type: 'hidden', name, value });

export const hiddenInputs = (markers: readonly Marker[] = []): Markup => (markers[0] ? markers.map(hiddenInput) : '');

/** The author's markup, which React can only put inside a tag. */
export const trusted = (html: string): MarkupNode => ({
  tag: 'span',
  props: { dangerouslySetInnerHTML: { __html: html } },
});

export const button = (pieces: string, view: ButtonView | undefined, slot?: Slot): Markup =>
  view ? inSlot(slot, tag('button', pieces, view.attributes, view.label)) : '';

export const fieldSlots = (keys: readonly string[]): Markup[] =>
  keys.map((key) => ({ slot: 'field', field: key, props: { key } }));
