import type { LeafNode } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { skipsValidation } from '../input-filter/run/buttons.js';
import type { LeafCell } from '../input-filter/run/cell.js';
import { isPassword } from '../input-filter/run/steps/passwords.js';
import { Refusal } from '../support/issue.js';
import { isOnStep, readNumber } from '../support/number.js';
import { isBlank, isEmpty } from '../support/values.js';
import type { Page } from './page.js';
import { postedText, type Stored, storedText } from './shown.js';
import { MAY_BE_BLANK, MAY_BE_UNCHECKED } from './standing.js';
import { STEPPED } from './traits.js';

// With `MAY_BE_BLANK` and `MAY_BE_UNCHECKED`, the ways in which a browser must be less strict than a field's rules.
// They are bits, so their sum can key a cache.
const ANY_STEP = 4;
const LOCKED = 8;

const SECONDS = /:\d\d:\d\d/;

/** Without a `min`, a browser counts steps from the value it was shown. Without a `step`, it refuses seconds. */
function misleadsSteps(cell: LeafCell, stored: Stored): boolean {
  const { type, attributes } = cell.node;
  const hasStep = isSet(attributes.step);
  if (hasStep && (attributes.step === 'any' || isSet(attributes.min))) return false;
  const text = postedText(cell) ?? storedText(cell, stored);
  if (!hasStep) return text.length > 5 && SECONDS.test(text);
  if (text === '') return false;
  if (type.control !== 'number') return type.convert?.(text, cell) instanceof Refusal;
  return !isOnStep(readNumber(text) ?? 0, attributes.step as number | string, 0);
}

/** A stored value that its control cannot hold leaves that blank, and stays if it is left so. */
const isUnshowable = (cell: LeafCell, stored: Stored): boolean =>
  cell.node.required && !isBlank(cell.stored) && stored.echo === '';

/** Whether it has a stored or held file, or a password from an earlier step. */
function isGivenAlready(cell: LeafCell, page: Page): boolean {
  if (cell.node.hasFiles) return !isEmpty(cell.bound) || (page.holding(cell)?.held.length ?? 0) > 0;
  return page.step !== undefined && isPassword(cell) && !isEmpty(cell.raw) && !page.errors.has(cell);
}

/** `stored` is given for a control that can hold only some texts. */
export function leniencyOf(cell: LeafCell, page: Page, standing: number, stored: Stored | undefined): number {
  if (cell.locked) return LOCKED | MAY_BE_UNCHECKED;
  const { secret, parts } = cell.node.type;
  const mayBeBlank = (secret && isGivenAlready(cell, page)) || (stored && isUnshowable(cell, stored));
  return (
    (standing & (MAY_BE_BLANK | MAY_BE_UNCHECKED)) |
    (mayBeBlank ? MAY_BE_BLANK : 0) |
    (stored && !parts && misleadsSteps(cell, stored) ? ANY_STEP : 0)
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
