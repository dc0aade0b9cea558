import type { ChoiceGroupView, ChoiceView, ControlView } from '../types.js';
import { hiddenInputs, inSlot, piece, siblings, tag, trusted } from './nodes.js';
import { type Bare, hint, label, labelContent, messages, switched } from './text.js';
import type { Markup } from './types.js';

type Element = Bare<ControlView>;

export const isUnseen = ({ kind }: { kind: string }): boolean => kind === 'hidden' || kind === 'honeypot';

const joined = (...pieces: (string | false | undefined)[]): string => pieces.filter(Boolean).join(' ');

/** The pieces that can style a control, the most fitting first. */
function controlPieces({ type, name }: Element): string[] {
  if (type === 'select' && name.endsWith('[]')) return ['listBox', 'select'];
  if (type === 'radio') return ['radioInput', 'choiceInput'];
  if (type === 'textarea') return ['textarea', 'input'];
  if (/^(select|file|range|color|submit|button)$/.test(type)) return [type];
  return [type === 'reset' ? 'button' : /box/.test(type) ? 'choiceInput' : 'input'];
}

function styled(field: Element): string {
  const pieces = controlPieces(field);
  return isUnseen(field) ? '' : joined(pieces.join('|'), field.errors.length > 0 && `${pieces[0]}Invalid|invalid`);
}

function box(field: Element, { value, label: text, suffix, attributes: own }: ChoiceView): Markup {
  const { autofocus, ...shared } = field.attributes;
  const id = field.id + suffix;
  const classes = [shared.class, own?.class].filter(Boolean).join(' ');
  const attributes = { ...(suffix ? shared : field.attributes), ...own, ...(classes && { class: classes }), id, value };
  const isRadio = field.type === 'radio';
  const input = inSlot('control', tag('input', styled(field), attributes));
  const name = tag('label', isRadio ? 'radioLabel|choiceLabel' : 'choiceLabel', { for: id }, text);
  return { ...piece('div', isRadio ? 'radio|choice' : 'choice', input, name), key: value };
}

function boxes(field: Element, groups: readonly ChoiceGroupView[]): Markup {
  return groups.map(({ label: heading, choices }) => {
    const each = choices.map((choice) => box(field, choice));
    return heading === undefined ? each : piece('fieldset', 'choices', piece('legend', 'itemLegend', heading), each);
  });
}

function control(field: Element, groups: readonly ChoiceGroupView[]): Markup {
  const { kind, attributes, widget } = field;
  if (kind === 'boxes') return boxes(field, groups);
  if (widget) return trusted(widget);
  // A form that is sent with GET has no token.
  if (field.type === 'csrf' && field.value === '') return '';
  const name = kind === 'select' || kind === 'textarea' || kind === 'button' ? kind : 'input';
  return inSlot('control', tag(name, styled(field), attributes, kind === 'button' && labelContent(field)));
}

function ownLabel(field: Element): Markup {
  const { kind, fieldset, required } = field;
  const pieces = fieldset ? 'choicesLegend' : kind === 'checkbox' ? 'choiceLabel' : 'label';
  return kind === 'button' ? '' : label(field, joined(pieces, required && 'labelRequired'), fieldset !== undefined);
}

function unconditional(field: Element, groups: readonly ChoiceGroupView[], isLive: boolean): Markup {
  const { kind, fieldset } = field;
  const [name, errors] = [ownLabel(field), messages(field, isLive)];
  const input = siblings(hiddenInputs(field.markers), control(field, groups));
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

/** An element with its label, hint and errors. */
export const elementMarkup = (field: Element, groups: readonly ChoiceGroupView[], isLive: boolean): Markup =>
  switched(field, unconditional(field, groups, isLive));
