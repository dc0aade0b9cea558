import { type Ask, askAnew, forget } from './checks.js';
import { all, CONTROLS, type Control } from './dom.js';

const BUTTONS = '[data-fl-refresh]';

/** The buttons whose last request got no answer. They show, so that the visitor can try again. */
const needed = new WeakSet<Element>();

export function hideRefreshButtons(form: Element): void {
  for (const button of all(form, BUTTONS)) (button.parentElement as HTMLElement).hidden = !needed.has(button);
}

/** Whether a control shows something else than the server put in it. */
function hasMoved(control: Control): boolean {
  const { options, checked, defaultChecked, value, defaultValue } = control as HTMLInputElement & HTMLSelectElement;
  if (options) return [...options].some((each) => each.value && each.selected !== each.defaultSelected);
  return checked !== defaultChecked || value !== defaultValue;
}

/**
 * Fetches the choices that follow the control that has changed, or all of them after a reset. With neither, it fetches
 * those whose siblings were changed before the script ran, as the browser's own Back does.
 * `show` gets the id of their field, and says whether the reply had them.
 */
export function refresh<Reply>(
  form: HTMLFormElement,
  changed: EventTarget | null,
  ask: Ask<Reply>,
  show: (id: string, reply: Reply | undefined, button: HTMLButtonElement) => unknown,
): void {
  const moved = all<Control>(form, CONTROLS).filter((each) =>
    changed ? [form, each].includes(changed as Control) : hasMoved(each),
  );
  const names = new Set(moved.map(({ name }) => name));
  for (const button of all<HTMLButtonElement>(form, BUTTONS)) {
    const { flRefresh = '', flFor = '' } = button.dataset;
    if (!JSON.parse(flRefresh).some((name: string) => names.has(name))) continue;
    // Its own check would tell of the old choices.
    forget({ id: flFor });
    askAnew(form, button.value, [button.name, button.value], ask, (reply) => {
      needed[show(flFor, reply, button) ? 'delete' : 'add'](button);
      hideRefreshButtons(form);
    });
  }
}
