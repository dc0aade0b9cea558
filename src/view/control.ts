import { type Attributes, isSet, mergeAttributes } from '../input-filter/plan/spec.js';
import type { Cell } from '../input-filter/run/cell.js';
import { DefinitionError } from '../support/mistake.js';
import { controlState, type Field, leafOf, ownerOf, traitsOf } from './field.js';
import type { Traits } from './traits.js';

/** The controls whose role has `aria-required`. */
const SAYS_REQUIRED = /^(?:text|search|textarea|password|tel|email|url|number|select|checkbox)$/;

/** A control's attributes, without its id, name, value and errors. Those that a renderer adds to stand apart. */
export interface ControlAttributes {
  readonly type: Attributes[string];
  readonly classes: Attributes[string];
  readonly describedBy: Attributes[string];
  readonly autofocus: boolean;
  readonly others: Attributes;
}

function describe(field: Field, extra?: Attributes): ControlAttributes {
  const { node } = leafOf(field);
  const all = mergeAttributes(field.attributes, extra);
  const { id: _, type, class: classes, 'aria-describedby': describedBy, autofocus, ...others } = all;
  const { control, role } = node.type;
  const taken = (role === 'button' ? ['name'] : ['name', 'value', 'checked']).find((name) => name in others);
  if (taken) {
    const fix = taken === 'name' ? 'Rename the field' : 'Give it a "default", or bind an object';
    throw new DefinitionError(`${ownerOf(field)()}: the form sets the attribute "${taken}". ${fix}.`);
  }
  // Where the browser must not insist on a value, a screen reader still says that one is needed.
  const isUnsaid = node.constraints.required && !('required' in others) && !field.readonly;
  const said = isUnsaid && SAYS_REQUIRED.test(control) ? { 'aria-required': 'true', ...others } : others;
  return { type, classes, describedBy, autofocus: isSet(autofocus), others: said };
}

const described = new WeakMap<Traits, ControlAttributes[]>();

/** Without `extra`, one object serves every form, row and language. */
export function controlAttributes(field: Field, extra?: Attributes): ControlAttributes {
  if (extra) return describe(field, extra);
  let known = described.get(traitsOf(field));
  if (!known) {
    known = [];
    described.set(traitsOf(field), known);
  }
  const state = controlState(field);
  known[state] ??= describe(field);
  return known[state];
}

const FIXED_TYPES = new Map([
  ['radio', 'radio'],
  ['checkbox', 'checkbox'],
  ['multiCheckbox', 'checkbox'],
  ['csrf', 'hidden'],
  ['honeypot', 'text'],
  ['captcha', 'text'],
]);

/** The `type` of its tag, given the one that its attributes ask for. */
export function inputTypeOf({ type }: Field, asked: Attributes[string]): string | undefined {
  if (type === 'select' || type === 'textarea') return undefined;
  return FIXED_TYPES.get(type) ?? String(asked || type);
}

/** The attributes that say whether it is invalid and is checked live, or that keep people out of a honeypot. */
export function stateAttributes(field: Field): Attributes {
  const { attributes, isUnseen } = traitsOf(field);
  if (field.type === 'honeypot')
    return attributes.autocomplete ? { tabindex: -1 } : { tabindex: -1, autocomplete: 'off' };
  const check = isCheckedLive(field) ? { 'data-fl-check': field.path } : {};
  return !isUnseen && field.errors.length > 0 ? { 'aria-invalid': 'true', ...check } : check;
}

/** Whether it is checked when it is left. That would use up a captcha, and upload a file. */
function isCheckedLive(field: Field): boolean {
  const { type } = leafOf(field).node;
  return !type.role && type.takes !== 'file' && type.control !== 'hidden' && !type.parts && !field.readonly;
}

function alwaysSends(cell: Cell): boolean {
  if (cell.node.when || cell.kind === 'collection' || cell.variant) return false;
  if (cell.kind === 'fieldset' && cell.identifier) return true;
  if (cell.kind !== 'field') return cell.children.some(alwaysSends);
  const { readonly, type } = cell.node;
  return !readonly && type.takes === 'text' && !type.role && type.control !== 'radio';
}

/** Whether it is in a row for which a browser may send no value at all. */
function isInSilentRow(cell: Cell): boolean {
  return cell.parent !== undefined && (cell.list ? !alwaysSends(cell) : isInSilentRow(cell.parent));
}

/** The value of a hidden input for what a browser would not send: that nothing is ticked, or a disabled identifier. */
export function standInOf(field: Field, isDisabled: boolean): string | undefined {
  const cell = leafOf(field);
  const { node, parent, locked } = cell;
  if (isDisabled) return parent?.kind === 'fieldset' && parent.identifier === cell ? String(field.value) : undefined;
  // A body parser renumbers the rows after one that sends nothing.
  const keepsRow = node.type.control === 'radio' && isInSilentRow(cell);
  return (node.type.toggle || keepsRow) && !locked ? '' : undefined;
}
