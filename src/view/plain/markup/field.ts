import type { ChoiceGroupView, ControlView, FieldView } from '../types.js';
import { elementMarkup } from './element.js';
import { groupMarkup, rowMarkup } from './group.js';
import type { Bare } from './text.js';

function withoutNotice({ notice: _, ...field }: Bare<ControlView>): ControlView['withoutNotice'] {
  const { 'aria-describedby': ids = '', ...others } = field.attributes;
  const kept = `${ids}`.split(' ').filter((id) => id !== `${field.id}--notice`);
  const attributes = kept[0] ? { ...others, 'aria-describedby': kept.join(' ') } : others;
  return { attributes, markup: elementMarkup({ ...field, attributes }, [], false) };
}

/** Completes a field's view. `isLive` says that its errors are those of a live check. */
export function withMarkup(field: Bare<FieldView>, lists: readonly ChoiceGroupView[][], isLive: boolean): FieldView {
  const { row, ...rest } = field;
  const asRow = row && { row: { ...row, markup: rowMarkup(field, row) } };
  if (field.kind === 'group' || field.kind === 'collection') return { ...rest, ...asRow, markup: groupMarkup(field) };
  const markup = elementMarkup(field, lists[field.choices ?? -1] ?? [], isLive);
  return { ...rest, ...asRow, markup, ...(field.notice && { withoutNotice: withoutNotice(field) }) };
}
