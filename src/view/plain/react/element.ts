import type { ChoiceGroupView, ChoiceView, ControlView } from '../types.js';
import { affixed, countAndButton, dateBoxes, fileList } from './extras.js';
import { hiddenInputs, inSlot, piece, siblings, tag, trusted, withProps } from './nodes.js';
import { type Bare, hint, label, labelContent, messages, type Setting } from './text.js';
import type { Markup } from './types.js';

type Element = Bare<ControlView>;

export const isUnseen = ({ kind }: { kind: string }): boolean => kind === 'hidden' || kind === 'honeypot';

const joined = (...pieces: (string | false | undefined)[]): string => pieces.filter(Boolean).join(' ');

/** The piece of each control that is no text box, and the one that joins it when the control is invalid. */
const CONTROLS = new Map<string, readonly [string, string?]>([
  ['textarea', ['textarea|input', 'textareaInvalid|invalid']],
  ['select', ['select', 'selectInvalid|invalid']],
  ['listBox', ['listBox|select', 'listBoxInvalid|invalid']],
  ['radio', ['radioInput|choiceInput']],
  ['checkbox', ['choiceInput']],
  ['multiCheckbox', ['choiceInput']],
  ['reset', ['button']],
  ...['file', 'range', 'color', 'submit', 'button'].map((type) => [type, [type]] as const),
]);

function styled(field: Element): string {
  const type = field.type === 'select' && Array.isArray(field.value) ? 'listBox' : field.type;
  const [own, invalid = 'invalid'] = CONTROLS.get(field.secondary ? 'button' : type) ?? [
    'input',
    'inputInvalid|invalid',
  ];
  return isUnseen(field) ? '' : joined(own, field.errors.length > 0 && invalid);
}

function box(field: Element, { value, label: text, suffix, attributes }: ChoiceView): Markup {
  const id = field.id + suffix;
  const isRadio = field.type === 'radio';
  const input = inSlot('control', tag('input', styled(field), { ...attributes, id, value }));
  const name = tag('label', isRadio ? 'radioLabel|choiceLabel' : 'choiceLabel', { for: id }, text);
  const unfocused = suffix ? withProps(input, { autoFocus: false }) : input;
  return withProps(piece('div', isRadio ? 'radio|choice' : 'choice', unfocused, name), { key: value });
}

function boxes(field: Element, groups: readonly ChoiceGroupView[]): Markup {
  return groups.map(({ label: heading, choices }) => {
    const each = choices.map((choice) => box(field, choice));
    return heading === undefined ? each : piece('fieldset', 'choices', piece('legend', 'itemLegend', heading), each);
  });
}

function control(field: Element, groups: readonly ChoiceGroupView[]): Markup {
  const { kind, widget, parts } = field;
  if (parts) return dateBoxes(field, parts);
  if (kind === 'boxes') return boxes(field, groups);
  if (widget) return trusted(widget);
  // A form that is sent with GET has no token.
  if (field.type === 'csrf' && field.value === '') return '';
  const name = kind === 'select' || kind === 'textarea' || kind === 'button' ? kind : 'input';
  return inSlot('control', tag(name, styled(field), undefined, kind === 'button' && labelContent(field)));
}

function ownLabel(field: Element): Markup {
  const { kind, fieldset, required } = field;
  const pieces = fieldset ? 'choicesLegend' : kind === 'checkbox' ? 'choiceLabel' : 'label';
  return kind === 'button' ? '' : label(field, joined(pieces, required && 'labelRequired'), fieldset !== undefined);
}

/** An element with its label, hint and errors. */
export function elementMarkup(field: Element, groups: readonly ChoiceGroupView[], setting: Setting): Markup {
  const { kind, fieldset } = field;
  const [name, errors] = [ownLabel(field), messages(field, setting)];
  const bare = affixed(field, control(field, groups));
  const hasCountOrButton = field.count || field.refresh;
  const input = siblings(hiddenInputs(field.markers), fileList(field), bare, hasCountOrButton && countAndButton(field));
  if (isUnseen(field)) return [errors, kind === 'hidden' ? input : tag('div', '', { hidden: true }, name, input)];
  const inside =
    kind === 'checkbox'
      ? [errors, piece('div', 'choice', input, name), hint(field)]
      : [name, hint(field), errors, input];
  const pieces = joined(kind === 'button' ? 'buttonRow' : 'row', field.errors.length > 0 && 'rowInvalid');
  return fieldset
    ? piece('div', pieces, tag('fieldset', 'choices', fieldset, ...inside))
    : piece('div', pieces, ...inside);
}
