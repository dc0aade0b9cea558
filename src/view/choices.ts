import type { Choice } from '../input-filter/plan/choices.js';
import { textsOf } from '../input-filter/run/compare.js';
import { shownFor } from '../input-filter/run/edit/echo.js';
import { hasOwner } from '../input-filter/run/edit/untouched.js';
import { cellOf, type Field, leafOf } from './field.js';
import { translated, wording } from './wording.js';

interface ChoiceStates {
  isMade(choice: Choice): boolean;
  isDisabled(choice: Choice): boolean;
}

export function choiceStates(field: Field): ChoiceStates {
  const cell = leafOf(field);
  const { value } = field;
  const made = typeof value === 'string' ? undefined : new Set(value);
  let held: Set<string> | undefined;
  return {
    isMade: ({ key }) => (made ? made.has(key) : key === value),
    // A browser does not send a disabled choice, so one that is stored must stay enabled or it would be lost.
    isDisabled({ key, disabled }) {
      if (!disabled) return false;
      held ??= new Set(key === '' ? [] : textsOf(cell, cell.stored));
      return !held.has(key);
    },
  };
}

/** Whether its choices are the same in every row and request, and so is which of them are disabled. */
export function hasFixedChoices(field: Field): boolean {
  const cell = leafOf(field);
  const choices = cell.choices();
  return choices === cell.node.type.choices && !choices.all.some(({ disabled }) => disabled);
}

/** What follows a field's id in that of each box. The first that can be ticked adds nothing, so the summary leads to it. */
export function boxSuffixes(choices: readonly Choice[], isDisabled: (choice: Choice) => boolean) {
  const first = Math.max(
    choices.findIndex((choice) => !isDisabled(choice)),
    0,
  );
  return (index: number): string => (index === first ? '' : `--${index}`);
}

/** The translation of each label and heading, which may differ from one request to the next. None without `translate`. */
export function choiceTexts(field: Field): string[] {
  const texts: string[] = [];
  if (!cellOf(field).run.runtime.messages.translates) return texts;
  for (const { label, group } of field.choices) {
    texts.push(translated(field, label));
    if (group !== undefined) texts.push(translated(field, group));
  }
  return texts;
}

/** The text of the option that stands for no choice, if a select is to be given one. */
export function emptyOptionOf(field: Field): string | undefined {
  const cell = leafOf(field);
  const { type, options } = cell.node;
  const { emptyOption: text } = options;
  // Without it, a browser would send the first choice in the place of a stored blank.
  const holdsBlank =
    (cell.stored !== undefined || (cell.run.hasRecord && hasOwner(cell))) && shownFor(cell, cell.stored) === '';
  if (type.multiple || (text === false && !holdsBlank) || cell.choices().byKey.has('')) return undefined;
  return typeof text === 'string' ? translated(field, text) : wording(field, 'emptyOption');
}
