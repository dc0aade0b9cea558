import { isSet } from '../../input-filter/plan/spec.js';
import { controlAttributes, inputTypeOf, standInOf, stateAttributes } from '../control.js';
import { extrasOf } from '../extras.js';
import { type Field, traitsOf } from '../field.js';
import { describingIds } from '../ids.js';
import { takesFocus } from '../place.js';
import type { ChoiceTable } from './choices.js';
import { attributesView, filled, idList } from './json.js';
import type { CommonView, ControlView } from './types.js';

function kindOf(field: Field): ControlView['kind'] {
  const { type } = field;
  const { isButton, isUnseen, hasLegend, widget } = traitsOf(field);
  if (type === 'select' || type === 'textarea' || type === 'checkbox' || type === 'honeypot') return type;
  if (type === 'dateParts') return 'parts';
  if (hasLegend) return widget === undefined ? 'boxes' : 'widget';
  return isButton ? 'button' : isUnseen ? 'hidden' : 'input';
}

type Own = Omit<ControlView, keyof CommonView> & Pick<CommonView, 'attributes' | 'markers'>;

/** What an element has that other fields do not. Its value is still to be filled in. */
export function controlView(field: Field, table: ChoiceTable): Own {
  const { id, name } = field;
  const { isUnseen, isSecondary, hasLegend, widget } = traitsOf(field);
  const { type, classes, describedBy, autofocus, others } = controlAttributes(field);
  const kind = kindOf(field);
  const described = isUnseen ? '' : describingIds(field, id);
  const { markers = [], ...extras } = extrasOf(field) ?? {};
  const standIn = standInOf(field, isSet(others.disabled));
  const attributes = attributesView(field, {
    type: inputTypeOf(field, type),
    id,
    name,
    ...others,
    ...(kind === 'checkbox' && { value: '1' }),
    'aria-describedby': idList(!hasLegend && described, describedBy),
    ...stateAttributes(field),
    class: classes,
    autofocus: autofocus || takesFocus(field),
  });
  // With no box to carry the field's id, the summary leads to the fieldset.
  const around = hasLegend && {
    id: kind !== 'parts' && field.choices.length === 0 && id,
    'aria-describedby': idList(described),
  };
  return {
    kind,
    attributes,
    // Only its shape: a token that is not empty, or a list.
    value: field.type === 'csrf' ? field.value : traitsOf(field).isMultiple ? [] : '',
    markers: filled(standIn === undefined ? markers : [{ name, value: standIn }, ...markers]),
    choices: kind === 'select' || kind === 'boxes' ? table.indexOf(field) : undefined,
    fieldset: around ? attributesView(field, around) : undefined,
    widget,
    secondary: isSecondary || undefined,
    ...extras,
  };
}
