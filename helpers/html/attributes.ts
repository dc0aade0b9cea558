import type { LeafNode } from '../../src/input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../../src/input-filter/plan/spec.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import { mergeAttributes } from '../../src/preset/resolve.js';
import { DefinitionError } from '../../src/support/mistake.js';
import type { Field } from '../../src/view/field.js';
import { leniencyOf, shownAttributes } from '../../src/view/shown.js';
import { attributeHtml, escapedValue } from './markup.js';
import { ownerOf } from './tree.js';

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

/** The controls whose role has `aria-required`. */
const SAYS_REQUIRED = /^(?:text|search|textarea|password|tel|email|url|number|select|checkbox)$/;

function prepare(field: Field, node: LeafNode, attributes: Attributes): Fixed {
  const { id: _, type, class: classes, 'aria-describedby': describedBy, autofocus, ...others } = attributes;
  const { control, role } = node.type;
  const owner = ownerOf(field);
  const taken = (role === 'button' ? ['name'] : ['name', 'value', 'checked']).find((name) => name in others);
  if (taken) {
    const fix = taken === 'name' ? 'Rename the field' : 'Give it a "default", or bind an object';
    throw new DefinitionError(`${owner()}: the form sets the attribute "${taken}". ${fix}.`);
  }
  // Where the browser must not insist on a value, a screen reader still says that one is needed.
  const isUnsaid = node.constraints.required && !('required' in others) && !field.readonly;
  const all = isUnsaid && SAYS_REQUIRED.test(control) ? { 'aria-required': 'true', ...others } : others;
  return {
    type: escapedValue(type),
    classes: escapedValue(classes),
    describedBy: escapedValue(describedBy),
    autofocus: isSet(autofocus),
    disabled: isSet(others.disabled),
    html: attributeHtml(all, owner),
  };
}

/** It holds no id, name, class of a theme or translated text, so every form, row and language can share it. */
const prepared = new WeakMap<LeafNode, Fixed[]>();

export function fixedOf(field: Field, extra: Attributes | undefined): Fixed {
  const cell = field.cell as Cell<LeafNode>;
  const { node } = cell;
  if (extra) return prepare(field, node, mergeAttributes(field.attributes, extra));
  let known = prepared.get(node);
  if (!known) {
    known = [];
    prepared.set(node, known);
  }
  const leniency = leniencyOf(cell);
  known[leniency] ??= prepare(field, node, shownAttributes(node, leniency));
  return known[leniency];
}
