import { digestsOf, noticeMarkers } from '../edit.js';
import { cellOf, type Field, traitsOf } from '../field.js';
import { describingIds, headingId } from '../ids.js';
import { conditionOf, takesFocus } from '../place.js';
import { addButtonOf, enterButtonOf, markersOf, rowButtonsOf, templateOf } from '../rows.js';
import { labelPartsOf } from '../wording.js';
import type { ChoiceTable } from './choices.js';
import { controlView } from './control.js';
import { attributesView, compact, filled, idList } from './json.js';
import type { AttributesView, CollectionView, CommonView, FieldView, GroupView, RowView } from './types.js';

export const messagesOf = (field: Field): string[] => field.errors.map(({ message }) => message);

function rowView(row: Field, heading: string): RowView {
  const { buttons, wasMoved } = rowButtonsOf(row);
  return compact({ heading, markers: markersOf(row, 'row'), buttons, autofocus: wasMoved || undefined });
}

function commonView(field: Field): Omit<CommonView, 'attributes'> {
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

function fieldsetAttributes(field: Field, hasFocus = false): AttributesView {
  const { attributes, isBare } = traitsOf(field);
  const { id } = field;
  const described = isBare ? undefined : idList(describingIds(field, id), attributes['aria-describedby']);
  const focus = hasFocus && { tabindex: -1, autofocus: true };
  return attributesView(field, { ...attributes, id, readonly: false, 'aria-describedby': described, ...focus });
}

function collectionView(list: Field, table: ChoiceTable): Omit<CollectionView, keyof ReturnType<typeof commonView>> {
  const [template, add] = [templateOf(list), addButtonOf(list)];
  const enter = list.readonly ? undefined : enterButtonOf(list);
  return {
    kind: 'collection',
    attributes: fieldsetAttributes(list, takesFocus(list) && !add),
    rows: list.children.map((row) => fieldView(row, table)),
    enter: enter && { label: enter.label, attributes: attributesView(list, enter.attributes) },
    add: add && compact({ ...add, autofocus: takesFocus(list) || undefined }),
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
  const common = commonView(field);
  const { isElement, isBare } = traitsOf(field);
  if (isElement) return compact({ ...common, ...controlView(field, table) });
  if (field.type === 'collection') {
    return compact({ ...common, markers: filled(markersOf(field, 'collection')), ...collectionView(field, table) });
  }
  const attributes = fieldsetAttributes(field);
  return compact({ ...common, kind: 'group', attributes, bare: isBare || undefined, ...childViews(field, table) });
}
