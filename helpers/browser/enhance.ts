import { applyConditions } from './conditions.js';
import { showCounts } from './counts.js';
import { hideRefreshButtons } from './refresh.js';

/** Brings all that a script shows in a form up to date. It changes nothing that is right already. */
export function enhance(form: Element): void {
  applyConditions(form);
  showCounts(form);
  hideRefreshButtons(form);
}
