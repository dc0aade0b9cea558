import {
  type Attributes,
  type ControlAttributes,
  controlAttributes,
  type Field,
  inputTypeOf,
  isSet,
  ownerOf,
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

function prepare(field: Field, { type, classes, describedBy, autofocus, others }: ControlAttributes): Fixed {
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
const prepared = new WeakMap<ControlAttributes, Fixed>();

export function fixedOf(field: Field, extra: Attributes | undefined): Fixed {
  const attributes = controlAttributes(field, extra);
  if (extra) return prepare(field, attributes);
  let fixed = prepared.get(attributes);
  if (!fixed) {
    fixed = prepare(field, attributes);
    prepared.set(attributes, fixed);
  }
  return fixed;
}
