import type { ReactNode } from 'react';
import type { ButtonView, CollectionView, FieldView } from '../../src/view/index.js';
import { element } from './control.js';
import { laidOut, type Scope } from './scope.js';
import { hiddenInputs, keyed, type Props, propsOf, siblings, tag } from './tag.js';
import { digestsInput, hint, label, messages } from './text.js';
import { childrenOf, elementsIn, isControl, isUnseen, type Node } from './tree.js';

/** The inside of a group, or of each row of a collection. */
export type Content = ReactNode | ((field: FieldView) => ReactNode);

/** The browser script, if the page has it too, may have hidden the element before hydration. */
export const conditionProps = ({ when }: FieldView): Props | undefined =>
  when && { 'data-fl-when': when.name, 'data-fl-is': JSON.stringify(when.is), suppressHydrationWarning: true };

export const fields = (scope: Scope, all: readonly FieldView[]): ReactNode =>
  all.map((field) => keyed(field.name, anyField(scope, field)));

/** The hidden inputs of elements whose controls are the user's own. They must come before those. */
export const markersFor = (scope: Scope, all: readonly FieldView[]): ReactNode =>
  siblings(
    hiddenInputs(all.flatMap(({ markers = [], notice }) => [...markers, ...(notice?.markers ?? [])])),
    digestsInput(scope, all),
  );

/** A layout of the user's own for a form or a row, with the markers and hidden fields that it must not be without. */
export function completed(scope: Scope, node: Node, layout: ReactNode): ReactNode {
  const elements = elementsIn(node);
  const claimed = elements.filter(({ id }) => scope.claimed.includes(id));
  const unseen = elements.filter((each) => isUnseen(each) && !claimed.includes(each));
  return siblings(markersFor(scope, claimed), layout, fields(scope, unseen), digestsInput(scope, unseen));
}

function inside(scope: Scope, field: FieldView, content: Content): ReactNode {
  if (content === undefined) return fields(scope, childrenOf(field));
  const layout = laidOut(
    { ...scope, around: [field, ...scope.around] },
    typeof content === 'function' ? content(field) : content,
  );
  return field.row ? completed(scope, field, layout) : layout;
}

function fieldset(scope: Scope, field: FieldView, own: Props | undefined, ...children: ReactNode[]): ReactNode {
  const { classes } = scope;
  const props = [propsOf(field.attributes), own];
  const all = [hint(scope, field), messages(scope, field), ...children];
  if ('bare' in field) return tag('div', '', props, ...all);
  const piece = field.row ? 'item' : 'ofVariant' in field ? 'kind' : 'fieldset';
  const legend = label(field, piece === 'fieldset' ? classes.legend : classes.itemLegend, true);
  return tag('fieldset', classes[piece], props, legend, ...all);
}

export const button = (classes: string, view?: ButtonView): ReactNode =>
  view && tag('button', classes, [propsOf(view.attributes)], view.label);

/** One row of a collection, with its marker and its buttons. */
function row(scope: Scope, field: FieldView, content: Content): ReactNode {
  const { classes } = scope;
  const { markers, buttons = [], attributes } = field.row ?? {};
  const isGroup = field.kind === 'group';
  const all = siblings(
    hiddenInputs(markers),
    isGroup || content !== undefined ? inside(scope, field, content) : bareField(scope, field),
    buttons[0] && tag('div', classes.itemButtons, [], ...buttons.map((each) => button(classes.itemButton, each))),
  );
  // Themes float a row's legend and clear what follows it, which must therefore not be hidden.
  if (isGroup) return fieldset(scope, field, propsOf(attributes), tag('div', '', [], all));
  return tag('div', classes.item, [propsOf(attributes)], all);
}

function collection(scope: Scope, list: CollectionView, content: Content): ReactNode {
  const rows = list.rows.map((each) => keyed(each.key, row({ ...scope, isCustom: false }, each, content)));
  return siblings(
    hiddenInputs(list.markers),
    button('', list.enter),
    tag('div', '', [{ 'data-fl-rows': '' }], rows),
    button(scope.classes.addButton, list.add),
  );
}

/** A field without what makes it a row or conditional. */
function bareField(scope: Scope, field: FieldView, own?: Props, content?: Content): ReactNode {
  if (isControl(field)) return element(scope, field, own);
  return fieldset(
    scope,
    field,
    own,
    'rows' in field ? collection(scope, field, content) : inside(scope, field, content),
  );
}

/** Any field, whole. `own` goes on its control or its fieldset. */
export function anyField(scope: Scope, field: FieldView, own?: Props, content?: Content): ReactNode {
  if (scope.isCustom && isUnseen(field)) return null;
  const bare = bareField(scope, field, own, content);
  return field.when ? tag('div', '', [conditionProps(field)], bare) : bare;
}
