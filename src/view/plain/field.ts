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
import { fillingOf, type Moulds } from './react/moulds.js';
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
    number: 0,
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
    row: heading === undefined ? undefined : rowView(field, heading),
  };
}

function fieldsetAttributes(field: Field, own?: Attributes): AttributesView {
  const { attributes, isBare } = traitsOf(field);
  const { id } = field;
  const described = isBare ? undefined : idList(describingIds(field, id), attributes['aria-describedby']);
  return attributesView(field, { ...attributes, id, readonly: false, 'aria-describedby': described, ...own });
}

/** What the fields of one view share, and what tells the row that a field is in from the others. */
interface Context {
  readonly table: ChoiceTable;
  readonly moulds: Moulds;
  readonly filling?: readonly string[];
}

function collectionView(list: Field) {
  const add = addButtonOf(list);
  const enter = list.readonly ? undefined : enterButtonOf(list);
  return {
    kind: 'collection',
    markers: filled(markersOf(list, 'collection')),
    attributes: fieldsetAttributes(list, { 'data-fl-list': true, ...(takesFocus(list) && !add && FOCUSED) }),
    enter: enter && {
      label: enter.label,
      attributes: attributesView(list, { type: 'submit', hidden: true, ...enter.attributes }),
    },
    add: add && buttonView(list, add, takesFocus(list)),
  };
}

function rowViews(list: Field, context: Context): Pick<CollectionView, 'rows' | 'template'> {
  const viewOf = (row: Field) => fieldView(row, { ...context, filling: fillingOf(row) });
  const template = templateOf(list);
  return compact({
    rows: list.children.map(viewOf),
    template: template && { row: viewOf(template.row), next: template.next, max: template.max },
  });
}

const groupView = (group: Field, order: readonly string[]) => ({
  kind: 'group',
  attributes: fieldsetAttributes(group),
  bare: traitsOf(group).isBare || undefined,
  ofVariant: placeOf(group) === 'kind' || undefined,
  order,
});

/** An object would put names that are numbers first, so their order is given apart. */
export function childViews(group: Field, context: Context): Pick<GroupView, 'fields' | 'order'> {
  const children = group.children.map((child) => fieldView(child, context));
  return {
    fields: Object.fromEntries(children.map((child) => [child.key, child])),
    order: children.map(({ key }) => key),
  };
}

/** React's part is made before all is added that differs from row to row and does not change the markup. */
function fieldView(field: Field, context: Context): FieldView {
  const { isElement } = traitsOf(field);
  const isList = field.type === 'collection';
  const group = isElement || isList ? undefined : childViews(field, context);
  const own = group
    ? groupView(field, group.order)
    : isList
      ? collectionView(field)
      : controlView(field, context.table);
  const view = compact(commonView(field), own) as Bare<FieldView>;
  const errorPrefix = view.errors.length > 0 ? wording(field, 'errorPrefix') : '';
  const setting = { isLive: cellOf(field).run.probing, errorPrefix };
  const react = context.moulds.markupOf(view, setting, context.filling);
  const digests = digestsOf(field);
  if (view.row) Object.assign(view.row, { number: Number(rowNumber(field)) });
  if (digests) Object.assign(view, { digests });
  return Object.assign(view, group ?? (isList ? rowViews(field, context) : { value: field.value }), { react });
}
