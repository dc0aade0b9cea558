// Rows without a round trip, conditional fields, counts, choices that follow a sibling, and a check of each field as it
// is left. Forms work without it.

import { askForPage, check, forget, watchPointer } from './checks.js';
import { announceCount } from './counts.js';
import { enhance } from './enhance.js';
import { refreshAfter } from './refresh.js';
import { showChoices } from './show-choices.js';
import { all, type Control, edited, followSummaryLink, IN_REACT } from './dom.js';
import { allowSubmit, isDoubleClick } from './double-click.js';
import { pressRowButton } from './rows.js';
import { showErrors } from './show-errors.js';

function applyEverywhere(): void {
  for (const form of new Set(all(document, '[data-fl-when],[data-fl-count],[data-fl-refresh]').map((each) => each.closest('form')))) {
    if (form && !(IN_REACT in form)) enhance(form);
  }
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
  listen('change', ({ target }) => refreshAfter(target as Control, askForPage, showChoices));
  listen('submit', guardSubmit);
  listen('pageshow', applyEverywhere);
  listen('pageshow', allowSubmit);
  listen('reset', () => setTimeout(applyEverywhere));
  watchPointer();
  // For forms that arrive after the page has loaded.
  new MutationObserver(applyEverywhere).observe(document, { childList: true, subtree: true });
  applyEverywhere();
}
