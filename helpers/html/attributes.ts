import {
  type Attributes,
  controlAttributes,
  controlState,
  type Field,
  inputTypeOf,
  isSet,
  ownerOf,
  type Traits,
  traitsOf,
} from '../../src/view/index.js';
import { attributeHtml, escapedValue } from './markup.js';

/** What a control's tag has whatever its name, value and errors are. All of it is escaped. */
export interface Fixed {
  readonly type: string;
  readonly classes: string;
  readonly describedBy: string;
  readonly autofocus: boolean;
  readonly disabled: boolean;
  /** The other attributes, as markup. */
  readonly html: string;
}

function prepare(field: Field, extra?: Attributes): Fixed {
  const { type, classes, describedBy, autofocus, others } = controlAttributes(field, extra);
  return {
    type: escapedValue(inputTypeOf(field, type)),
    classes: escapedValue(classes),
    describedBy: escapedValue(describedBy),
    autofocus,
    disabled: isSet(others.disabled),
    html: attributeHtml(others, ownerOf(field)),
  };
}

/** It holds no id, name, class of a theme or translated text, so every form, row and language can share it. */
const prepared = new WeakMap<Traits, Fixed[]>();

export function fixedOf(field: Field, extra: Attributes | undefined): Fixed {
  if (extra) return prepare(field, extra);
  const traits = traitsOf(field);
  let known = prepared.get(traits);
  if (!known) {
    known = [];
    prepared.set(traits, known);
  }
  const state = controlState(field);
  known[state] ??= prepare(field);
  return known[state];
}
