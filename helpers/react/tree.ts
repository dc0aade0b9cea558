import type { ControlView, FieldView, PlainView } from '../../src/view/index.js';

/** A form or a field. */
export type Node = PlainView | FieldView;

export const childrenOf = (node: Node): readonly FieldView[] =>
  'order' in node ? node.order.map((key) => node.fields[key] as FieldView) : 'rows' in node ? node.rows : [];

/** All the fields below a node. */
export const fieldsIn = (node: Node): FieldView[] => childrenOf(node).flatMap((child) => [child, ...fieldsIn(child)]);

export const digestsOf = (fields: readonly FieldView[]): string => fields.map(({ digests }) => digests ?? '').join('');

export const isControl = (node: Node): node is ControlView => 'value' in node;

export const isUnseen = (node: Node): node is ControlView => isControl(node) && /^(hidden|honeypot)$/.test(node.kind);

/** The elements at or below a node, down to the next collection. */
export const elementsIn = (node: Node): ControlView[] =>
  isControl(node) ? [node] : 'rows' in node ? [] : childrenOf(node).flatMap(elementsIn);

/** A copy in which each field is what `change` makes of it. */
export function mapFields<Of extends Node>(node: Of, change: (field: FieldView) => FieldView): Of {
  const children = childrenOf(node).map((child) => change(mapFields(child, change)));
  if ('rows' in node) return { ...node, rows: children };
  return 'order' in node ? { ...node, fields: Object.fromEntries(children.map((each) => [each.key, each])) } : node;
}

/** Gives the fields of rows their markup, which they share in the view as it travels. */
export const unfolded = (view: PlainView): PlainView =>
  mapFields(view, (field) => {
    const { mould = -1, filling } = field.react;
    const text = view.react.moulds[mould]?.replace(
      /[\uE000-\uE002]/g,
      (hole) => `${filling?.[hole.charCodeAt(0) % 4]}`,
    );
    return text ? { ...field, react: JSON.parse(text) } : field;
  });

/** The field at a path below a node, in which `*` is whichever row is among `around`. */
export function fieldAt(from: Node, path: string, around: readonly Node[] = []): FieldView | undefined {
  let found: FieldView | undefined;
  for (const key of path.split('.')) {
    found = childrenOf(found ?? from).find((child) => (key === '*' ? around.includes(child) : child.key === key));
    if (!found) break;
  }
  return found;
}
