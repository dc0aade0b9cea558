// Rows without a round trip, conditional fields, counts, choices that follow a sibling, and a check of each field as it
// is left. Forms work without it.

import { askForPage, check, forget, watchPointer } from './checks.js';
import { announceCount } from './counts.js';
import { all, edited, followSummaryLink, IN_REACT } from './dom.js';
import { allowSubmit, isDoubleClick } from './double-click.js';
import { enhance } from './enhance.js';
import { refresh } from './refresh.js';
import { pressRowButton } from './rows.js';
import { showChoices } from './show-choices.js';
import { showErrors } from './show-errors.js';

/** The forms with such an element, unless React runs them. */
const formsWith = (selector: string): HTMLFormElement[] =>
  [...new Set(all(document, selector).flatMap((each) => each.closest('form') ?? []))].filter(
    (form) => !(IN_REACT in form),
  );

function applyEverywhere(): void {
  for (const form of formsWith('[data-fl-when],[data-fl-count],[data-fl-refresh]')) enhance(form);
}

function refreshEverywhere(changed: EventTarget | null): void {
  for (const form of formsWith('[data-fl-refresh]')) refresh(form, changed, askForPage, showChoices);
}

function edit({ target }: Event): void {
  edited.add(target as Element);
  forget(target as Element);
  allowSubmit();
  applyEverywhere();
  announceCount(target as Element);
}

/** A submit that another script has taken over is that script's to guard, and so is a form that is not ours. */
function guardSubmit(event: SubmitEvent): void {
  const isOurs = (event.target as Element).querySelector('input[name=_form]');
  if (isOurs && !event.defaultPrevented && isDoubleClick(event)) event.preventDefault();
}

function listen<Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void {
  addEventListener(type, (event) => {
    if (!(IN_REACT in ((event.target as Element).closest?.('form') ?? {}))) listener(event);
  });
}

if (typeof document !== 'undefined') {
  listen('click', pressRowButton);
  listen('click', followSummaryLink);
  listen('focusout', (event) => check(event, askForPage, showErrors));
  listen('input', edit);
  listen('change', applyEverywhere);
  listen('change', ({ target }) => refreshEverywhere(target));
  listen('submit', guardSubmit);
  listen('pageshow', applyEverywhere);
  listen('pageshow', allowSubmit);
  listen('pageshow', () => refreshEverywhere(null));
  listen('reset', () => setTimeout(applyEverywhere));
  listen('reset', ({ target }) => setTimeout(refreshEverywhere, 0, target));
  watchPointer();
  // For forms that arrive after the page has loaded.
  new MutationObserver(applyEverywhere).observe(document, { childList: true, subtree: true });
  applyEverywhere();
}
