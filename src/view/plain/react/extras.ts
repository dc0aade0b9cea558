import type { FileView } from '../../files.js';
import type { PartView } from '../../parts.js';
import type { AttributesView, ControlView } from '../types.js';
import { button, piece, SCRIPTED, siblings, tag, withProps } from './nodes.js';
import type { Bare } from './text.js';
import type { Markup } from './types.js';

type Element = Bare<ControlView>;

function removeBox({ id, name, value, label, checked }: NonNullable<FileView['remove']>): Markup {
  const box = tag('input', 'choiceInput', { type: 'checkbox', id, name, value });
  // A tick must not pass to the file that takes this one's place.
  const ticked = withProps(box, { key: `${value} ${checked}`, defaultChecked: checked });
  return piece('div', 'choice', ticked, tag('label', 'choiceLabel', { for: id }, label));
}

function file({ name, url, remove }: FileView): Markup {
  const shown = piece('div', 'fileName', url ? tag('a', 'fileLink', { href: url }, name) : name);
  return piece('li', 'fileItem', shown, remove && removeBox(remove));
}

export const fileList = ({ id, files }: Element): Markup =>
  files ? tag('ul', 'files', { id: `${id}--files` }, files.map(file)) : '';

/** The control is described by its prefix and suffix, so a screen reader would otherwise say them twice. */
export function affixed(field: Element, control: Markup): Markup {
  const affix = (side: 'prefix' | 'suffix') =>
    field[side] && tag('div', side, { id: `${field.id}--${side}`, 'aria-hidden': 'true' }, field[side]);
  return field.prefix || field.suffix ? piece('div', 'affixed', affix('prefix'), control, affix('suffix')) : control;
}

export const countAndButton = ({ id, count, refresh }: Element): Markup =>
  siblings(
    count && withProps(tag('div', 'count', { id: `${id}--count`, ...count.attributes }, count.text), SCRIPTED),
    refresh && withProps(piece('div', 'refresh', button('refreshButton', refresh)), SCRIPTED),
  );

const only = (attributes: AttributesView, name: string): AttributesView =>
  attributes[name] ? { [name]: attributes[name] } : {};

/** The three boxes of a date. */
export function dateBoxes(field: Element, parts: readonly PartView[]): Markup {
  const boxes = parts.map(({ key, suffix, label, value, attributes }) => {
    const id = field.id + suffix;
    const own = key === 'year' ? 'yearInput|partInput' : 'partInput';
    const pieces = attributes['aria-invalid'] ? `${own} inputInvalid|invalid` : own;
    const input = tag('input', pieces, { id, ...attributes, ...only(field.attributes, 'aria-describedby') });
    const filled = value === '' ? input : withProps(input, { defaultValue: value });
    return piece('div', 'part', tag('label', 'partLabel', { for: id }, label), filled);
  });
  return tag('div', 'parts', only(field.attributes, 'class'), ...boxes);
}
