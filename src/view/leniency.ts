import type { LeafNode } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { skipsValidation } from '../input-filter/run/buttons.js';
import type { Cell, LeafCell } from '../input-filter/run/cell.js';
import { echoOf, shownFor } from '../input-filter/run/edit/echo.js';
import { isPassword } from '../input-filter/run/steps/passwords.js';
import { Refusal } from '../support/issue.js';
import { isOnStep, readNumber } from '../support/number.js';
import { isBlank, isEmpty } from '../support/values.js';
import type { Page } from './page.js';
import { shownTexts } from './shown.js';

// The ways in which a browser must be less strict than a field's rules. They are bits, so their sum can key a cache.
const MAY_BE_BLANK = 1;
const MAY_BE_UNCHECKED = 2;
const ANY_STEP = 4;
const LOCKED = 8;

function skippable(cell: Cell): number {
  const { node, parent } = cell;
  if (!parent) return 0;
  if (node.when || cell.variant || cell.state === 'unselected') return MAY_BE_UNCHECKED;
  // An optional fieldset or a new row that is left blank is ignored.
  const isIgnored = (node.kind !== 'field' && node.kind !== 'collection' && !node.required) || isNewRow(cell);
  return (isIgnored ? MAY_BE_BLANK : 0) | skippable(parent);
}

const isNewRow = (cell: Cell): boolean => cell.list !== undefined && cell.bound === undefined;

const STEPPED = new Set(['number', 'date', 'month', 'week', 'time', 'datetime-local']);
const SECONDS = /:\d\d:\d\d/;

/** Without a `min`, a browser counts steps from the value it was shown. Without a `step`, it refuses seconds. */
function misleadsSteps(cell: LeafCell): boolean {
  const { type, attributes } = cell.node;
  if (!STEPPED.has(type.control)) return false;
  const hasStep = isSet(attributes.step);
  if (hasStep && (attributes.step === 'any' || isSet(attributes.min))) return false;
  const [text = ''] = shownTexts(cell);
  if (!hasStep) return SECONDS.test(text);
  if (text === '') return false;
  if (type.control !== 'number') return type.convert?.(text, cell) instanceof Refusal;
  return !isOnStep(readNumber(text) ?? 0, attributes.step as number | string, 0);
}

/** A stored value that its control cannot hold leaves that blank, and stays if it is left so. */
const isUnshowable = (cell: LeafCell): boolean =>
  cell.node.required &&
  (STEPPED.has(cell.node.type.control) || cell.node.type.parts !== undefined) &&
  !isBlank(cell.stored) &&
  echoOf(cell, shownFor(cell, cell.stored)) === '';

export function leniencyOf(cell: LeafCell, page: Page): number {
  const { step, errors } = page;
  if (cell.locked) return LOCKED | MAY_BE_UNCHECKED;
  const hasFile = cell.node.hasFiles && (!isEmpty(cell.bound) || (page.holding(cell)?.held.length ?? 0) > 0);
  const isSealed = step !== undefined && isPassword(cell) && !isEmpty(cell.raw) && !errors.has(cell);
  return (
    skippable(cell) |
    (hasFile || isSealed || isUnshowable(cell) ? MAY_BE_BLANK : 0) |
    (misleadsSteps(cell) ? ANY_STEP : 0)
  );
}

const NEVER_BLANK = new Set(['hidden', 'range', 'color', 'multiCheckbox', 'honeypot', 'csrf']);
const NO_READONLY = new Set(['select', 'radio', 'checkbox', 'multiCheckbox', 'file', 'range', 'color']);

/** A field's own attributes over the constraints of its rules, as far as they are valid on its control. */
export function shownAttributes(node: LeafNode, leniency: number): Attributes {
  const { constraints, type } = node;
  const { control } = type;
  const derived = leniency & MAY_BE_UNCHECKED ? { accept: constraints.accept } : constraints;
  const shown: Record<string, Attributes[string]> = { ...derived, ...node.attributes };
  const drop = (...names: string[]): void => {
    for (const name of names) shown[name] = undefined;
  };
  if (leniency & MAY_BE_BLANK || NEVER_BLANK.has(control) || type.role === 'button') drop('required');
  if (skipsValidation(node)) shown.formnovalidate = true;
  if (!STEPPED.has(control) && control !== 'range') drop('min', 'max', 'step');
  else if (leniency & ANY_STEP || (control === 'number' && !isSet(shown.step))) shown.step = 'any';
  if (control === 'textarea' || control === 'hidden') drop('pattern');
  if (control === 'hidden') drop('minlength', 'maxlength', 'readonly');
  else if (leniency & LOCKED && (NO_READONLY.has(control) || type.role === 'button')) {
    drop('readonly');
    shown.disabled = true;
  } else if (leniency & LOCKED && !isSet(shown.disabled)) shown.readonly = true;
  return Object.fromEntries(Object.entries(shown).filter(([, value]) => isSet(value)));
}
