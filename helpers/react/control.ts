import type { ReactNode } from 'react';
import type { ChoiceView, ControlView } from '../../src/view/index.js';
import { controlClasses, elementLabelClasses, rowClasses } from '../themes/pieces.js';
import type { Scope } from './scope.js';
import { hiddenInputs, keyed, type Props, propsOf, siblings, tag, trusted } from './tag.js';
import { hint, label, labelContent, messages } from './text.js';
import { isUnseen } from './tree.js';

/** Controls are uncontrolled, so that what is typed before hydration stays. */
export function controlProps({ kind, value, attributes }: ControlView): Props {
  const props = propsOf(attributes);
  if (kind === 'checkbox') props.defaultChecked = value === '1';
  else if (value.length > 0 && kind !== 'boxes' && kind !== 'button') props.defaultValue = value;
  return props;
}

function control({ view, classes }: Scope, field: ControlView, own?: Props): ReactNode {
  const { kind, value, widget } = field;
  const names = isUnseen(field) ? '' : controlClasses(classes, field);
  const props = [controlProps(field), own];
  const option = (choice: ChoiceView) =>
    tag('option', '', [propsOf(choice.attributes), { value: choice.value }], choice.label);
  const box = (choice: ChoiceView) => {
    const id = field.id + choice.suffix;
    const state = { id, value: choice.value, defaultChecked: [value].flat().includes(choice.value) };
    const input = tag('input', names, [
      ...props,
      choice.suffix ? { autoFocus: false } : {},
      propsOf(choice.attributes),
      state,
    ]);
    return tag('div', classes.choice, [], input, tag('label', classes.choiceLabel, [{ htmlFor: id }], choice.label));
  };
  const choices = view.choices[field.choices ?? -1]?.map((group) => {
    const each = group.choices.map((choice) => keyed(choice.value, (kind === 'boxes' ? box : option)(choice)));
    if (group.label === undefined) return each;
    if (kind === 'select') return tag('optgroup', '', [{ label: group.label }], each);
    return tag('fieldset', classes.choices, [], tag('legend', classes.itemLegend, [], group.label), each);
  });
  if (choices) return kind === 'select' ? tag(kind, names, props, ...choices) : siblings(...choices);
  if (widget) return trusted(widget);
  if (kind === 'button') return tag(kind, names, props, labelContent(field));
  // A form that is sent with GET has no token.
  return (field.type !== 'csrf' || value) && tag(kind === 'textarea' ? kind : 'input', names, props);
}

/** An element with its label, hint and errors. `own` goes on the control. */
export function element(scope: Scope, field: ControlView, own?: Props): ReactNode {
  const { classes } = scope;
  const { kind, fieldset } = field;
  const name =
    kind !== 'button' && label(field, elementLabelClasses(classes, field.type, !!fieldset, field.required), !!fieldset);
  const errors = messages(scope, field);
  const input = siblings(hiddenInputs(field.markers), control(scope, field, own));
  if (isUnseen(field))
    return siblings(errors, kind === 'hidden' ? input : tag('div', '', [{ hidden: true }], name, input));
  const inside =
    kind === 'checkbox'
      ? siblings(errors, tag('div', classes.choice, [], input, name), hint(scope, field))
      : siblings(name, hint(scope, field), errors, input);
  const whole = fieldset ? tag('fieldset', classes.choices, [propsOf(fieldset)], inside) : inside;
  return tag('div', rowClasses(classes, field, kind === 'button'), [], whole);
}
