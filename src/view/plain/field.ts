import type { Attributes } from '../../input-filter/plan/spec.js';
import { digestsOf, noticeMarkers } from '../edit.js';
import { cellOf, type Field, traitsOf } from '../field.js';
import { describingIds, headingId } from '../ids.js';
import { conditionOf, placeOf, rowNumber, takesFocus } from '../place.js';
import { addButtonOf, enterButtonOf, markersOf, type RowButton, rowButtonsOf, templateOf } from '../rows.js';
import { labelPartsOf, wording } from '../wording.js';
import type { ChoiceTable } from './choices.js';
import { controlView } from './control.js';
import { attributesView, compact, filled, idList } from './json.js';
import { reactField } from './react/field.js';
import type { Bare } from './react/text.js';
import type { AttributesView, ButtonView, CollectionView, FieldView, GroupView, RowView } from './types.js';

export const messagesOf = (field: Field): string[] => field.errors.map(({ message }) => message);

const FOCUSED = { tabindex: -1, autofocus: true };

function buttonView(owner: Field, { label, ...button }: RowButton, hasFocus = false): ButtonView {
  const heading = owner.label !== '' && headingId(owner);
  const state = { 'aria-describedby': heading, autofocus: hasFocus && !button.disabled };
  return { label, attributes: attributesView(owner, { type: 'submit', ...button, formnovalidate: true, ...state }) };
}

function rowView(row: Field, heading: string): RowView {
  const { buttons, wasMoved } = rowButtonsOf(row);
  return {
    heading,
    number: Number(rowNumber(row)),
    markers: markersOf(row, 'row'),
    buttons: buttons.map((button) => buttonView(row, button)),
    attributes: attributesView(row, { 'data-fl-row': true, ...(wasMoved && FOCUSED) }),
  };
}

function commonView(field: Field): Omit<Bare, 'attributes'> {
  const { type, path, name, id, hint, notice } = field;
  const { text, html, heading } = labelPartsOf(field);
  const { labelAttributes, isElement } = traitsOf(field);
  const ownId = headingId(field);
  const onLabel = ownId ? { ...labelAttributes, id: ownId } : labelAttributes;
  return {
    type,
    key: cellOf(field).key,
    path,
    name,
    id,
    label: text,
    labelHtml: html,
    labelAttributes: onLabel && attributesView(field, onLabel),
    hint: hint || undefined,
    errors: messagesOf(field),
    notice: notice ? { text: notice, markers: noticeMarkers(field) } : undefined,
    required: (isElement && field.required && !field.readonly) || undefined,
    when: conditionOf(field),
    digests: digestsOf(field) || undefined,
    row: heading === undefined ? undefined : rowView(field, heading),
  };
}

function fieldsetAttributes(field: Field, own?: Attributes): AttributesView {
  const { attributes, isBare } = traitsOf(field);
  const { id } = field;
  const described = isBare ? undefined : idList(describingIds(field, id), attributes['aria-describedby']);
  return attributesView(field, { ...attributes, id, readonly: false, 'aria-describedby': described, ...own });
}

function collectionView(list: Field, table: ChoiceTable): Omit<Bare<CollectionView>, keyof ReturnType<typeof commonView>> {
  const [template, add] = [templateOf(list), addButtonOf(list)];
  const enter = list.readonly ? undefined : enterButtonOf(list);
  return {
    kind: 'collection',
    attributes: fieldsetAttributes(list, { 'data-fl-list': true, ...(takesFocus(list) && !add && FOCUSED) }),
    rows: list.children.map((row) => fieldView(row, table)),
    enter: enter && {
      label: enter.label,
      attributes: attributesView(list, { type: 'submit', hidden: true, ...enter.attributes }),
    },
    add: add && buttonView(list, add, takesFocus(list)),
    template: template && { row: fieldView(template.row, table), next: template.next, max: template.max },
  };
}

/** An object would put names that are numbers first, so their order is given apart. */
export function childViews(group: Field, table: ChoiceTable): Pick<GroupView, 'fields' | 'order'> {
  const children = group.children.map((child) => fieldView(child, table));
  return {
    fields: Object.fromEntries(children.map((child) => [child.key, child])),
    order: children.map(({ key }) => key),
  };
}

function fieldView(field: Field, table: ChoiceTable): FieldView {
  const view = bareView(field, table);
  const errorPrefix = view.errors.length > 0 ? wording(field, 'errorPrefix') : '';
  return { ...view, react: reactField(view, table.lists, { isLive: cellOf(field).run.probing, errorPrefix }) };
}

function bareView(field: Field, table: ChoiceTable): Bare<FieldView> {
  const common = commonView(field);
  const { isElement, isBare } = traitsOf(field);
  if (isElement) return compact({ ...common, ...controlView(field, table) });
  if (field.type === 'collection') {
    return compact({ ...common, markers: filled(markersOf(field, 'collection')), ...collectionView(field, table) });
  }
  return compact({
    ...common,
    kind: 'group',
    attributes: fieldsetAttributes(field),
    bare: isBare || undefined,
    ofVariant: placeOf(field) === 'kind' || undefined,
    ...childViews(field, table),
  });
}
