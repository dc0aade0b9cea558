import { type Ask, askAnew, forget } from './checks.js';
import { all, type Control } from './dom.js';

const BUTTONS = '[data-fl-refresh]';

/** The buttons whose last request got no answer. They show, so that the visitor can try again. */
const needed = new WeakSet<Element>();

export function hideRefreshButtons(form: Element): void {
  for (const button of all(form, BUTTONS)) (button.parentElement as HTMLElement).hidden = !needed.has(button);
}

/** Fetches the choices that follow a control. `show` gets the id of their field, and says whether the reply had them. */
export function refreshAfter<Reply>(
  { form, name }: Control,
  ask: Ask<Reply>,
  show: (id: string, reply: Reply | undefined, button: HTMLButtonElement) => unknown,
): void {
  if (!form) return;
  for (const button of all<HTMLButtonElement>(form, BUTTONS)) {
    const { flRefresh = '', flFor = '' } = button.dataset;
    if (!JSON.parse(flRefresh).includes(name)) continue;
    // Its own check would tell of the old choices.
    forget({ id: flFor });
    askAnew(form, button.value, [button.name, button.value], ask, (reply) => {
      needed[show(flFor, reply, button) ? 'delete' : 'add'](button);
      hideRefreshButtons(form);
    });
  }
}
