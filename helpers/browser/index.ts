// Rows without a round trip, conditional fields, and a check of each field as it is left. Forms work without it.

import { askForPage, check, forget, watchPointer } from './checks.js';
import { applyConditions } from './conditions.js';
import { all, edited, followSummaryLink, IN_REACT } from './dom.js';
import { allowSubmit, isDoubleClick } from './double-click.js';
import { pressRowButton } from './rows.js';
import { showErrors } from './show-errors.js';

function applyEverywhere(): void {
  for (const form of new Set(all(document, '[data-fl-when]').map((box) => box.closest('form')))) {
    if (form && !(IN_REACT in form)) applyConditions(form);
  }
}

function edit({ target }: Event): void {
  edited.add(target as Element);
  forget(target as Element);
  allowSubmit();
  applyEverywhere();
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
  listen('submit', guardSubmit);
  listen('pageshow', applyEverywhere);
  listen('pageshow', allowSubmit);
  listen('reset', () => setTimeout(applyEverywhere));
  watchPointer();
  // For forms that arrive after the page has loaded.
  new MutationObserver(applyEverywhere).observe(document, { childList: true, subtree: true });
  applyEverywhere();
}
