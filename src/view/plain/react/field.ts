import type { ChoiceGroupView, ControlView, FieldView } from '../types.js';
import { elementMarkup } from './element.js';
import { countAndButton, fileList } from './extras.js';
import { groupMarkup, rowMarkup } from './group.js';
import { piece, withProps } from './nodes.js';
import { propsOf } from './props.js';
import { type Bare, conditionProps, type Setting } from './text.js';
import type { Markup, ReactField } from './types.js';

function withoutNotice({ notice: _, ...field }: Bare<ControlView>): Bare<ControlView> {
  const { 'aria-describedby': ids = '', ...others } = field.attributes;
  const kept = `${ids}`.split(' ').filter((id) => id !== `${field.id}--notice`);
  return { ...field, attributes: kept[0] ? { ...others, 'aria-describedby': kept.join(' ') } : others };
}

function placed(field: Bare<FieldView>, bare: Markup, setting: Setting): ReactField {
  const wrapperProps = conditionProps(field);
  const row = field.row && { row: rowMarkup(field, field.row, setting) };
  if (!wrapperProps) return { markup: bare, ...row };
  return { markup: withProps(piece('div', '', bare), wrapperProps), wrapperProps, ...row };
}

/** React's part of a field's view. */
export function reactField(field: Bare<FieldView>, lists: readonly ChoiceGroupView[][], setting: Setting): ReactField {
  if (field.kind === 'group' || field.kind === 'collection') return placed(field, groupMarkup(field, setting), setting);
  const { attributes, choices = -1, notice, files, count, refresh } = field;
  return {
    ...placed(field, elementMarkup(field, lists[choices] ?? [], setting), setting),
    props: propsOf(attributes),
    ...((files || count || refresh) && { extras: [fileList(field), countAndButton(field)] }),
    ...(notice && { withoutNotice: reactField(withoutNotice(field), lists, setting) }),
  };
}
