import type { AttributesView, ButtonView, CollectionView, FieldView, GroupView, RowView } from '../types.js';
import { button, fieldSlots, hiddenInputs, inSlot, piece, tag } from './nodes.js';
import { type Bare, hint, label, messages, type Setting } from './text.js';
import type { Markup } from './types.js';

type Group = Bare<GroupView | CollectionView>;

function fieldset(field: Group, setting: Setting, own: AttributesView | undefined, ...children: Markup[]): Markup {
  const attributes = own ? { ...field.attributes, ...own } : field.attributes;
  const all = [hint(field), messages(field, setting), ...children];
  if ('bare' in field) return inSlot('own', tag('div', '', attributes, ...all));
  const pieces = field.row ? 'item' : 'ofVariant' in field ? 'kind' : 'fieldset';
  const legend = label(field, pieces === 'fieldset' ? 'legend' : 'itemLegend', true);
  return inSlot('own', tag('fieldset', pieces, attributes, legend, ...all));
}

const content = (children: Markup[]): Markup => ({ slot: 'content', children });

function inside(field: Group): Markup[] {
  if (field.kind === 'group') return [content(fieldSlots(field.order))];
  const rows = inSlot('rows', tag('div', '', { 'data-fl-rows': true }));
  return [hiddenInputs(field.markers), button('', field.enter), rows, button('addButton', field.add, 'add')];
}

/** A fieldset, a variant or a collection, without what makes it a row or conditional. */
export const groupMarkup = (field: Group, setting: Setting): Markup =>
  fieldset(field, setting, undefined, ...inside(field));

const moveOf = ({ attributes }: ButtonView) =>
  (['up', 'down'] as const).find((verb) => `${attributes.value}`.startsWith(`${verb}:`));

/** One row of a collection, with its marker and its buttons. */
export function rowMarkup(field: Bare<FieldView>, { markers, buttons, attributes }: RowView, setting: Setting): Markup {
  const each = buttons.map((view) => button('itemButton', view, moveOf(view)));
  const all = [
    hiddenInputs(markers),
    content(field.kind === 'group' ? fieldSlots(field.order) : [{ slot: 'self' }]),
    each.length > 0 && piece('div', 'itemButtons', ...each),
  ];
  // Themes float a row's legend and clear what follows it, which must therefore not be hidden.
  if (field.kind === 'group') return fieldset(field, setting, attributes, piece('div', '', ...all));
  return tag('div', 'item', attributes, ...all);
}
