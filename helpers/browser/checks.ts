import { all, type Control, edited } from './dom.js';

/** The newest check of each field. */
const checks = new Map<string, AbortController>();
/** Replies wait while a pointer is down, since a new message would move what it is about to click. */
let held: (() => void)[] | undefined;

export const fieldId = (control: Element): string => control.id.replace(/--\d+$/, '');

function hold(): void {
  held ??= [];
}

function release(): void {
  for (const show of held ?? []) setTimeout(show);
  held = undefined;
}

/** May be called any number of times. */
export function watchPointer(): void {
  addEventListener('pointerdown', hold, true);
  for (const type of ['pointerup', 'pointercancel', 'keydown']) addEventListener(type, release, true);
}

/** Drops the reply to a control's check, if one is on its way. */
export function forget(control: Element): void {
  checks.get(fieldId(control))?.abort();
  checks.delete(fieldId(control));
}

/** Asks the server about the texts of a form. It gives nothing if there is no answer. */
export type Ask<Reply> = (
  texts: [string, string][],
  form: HTMLFormElement,
  signal: AbortSignal,
) => Promise<Reply | undefined>;

/** Asks for the page that the form's handler renders. */
export const askForPage: Ask<Document> = (texts, form, signal) =>
  new Promise((resolve) => {
    const body = new URLSearchParams(texts);
    // A field called "action" or "method" would hide the form's property.
    const url = new URL(form.getAttribute('action') || location.href, document.baseURI);
    const isPost = form.getAttribute('method')?.toLowerCase() === 'post';
    if (url.origin !== location.origin) return resolve(undefined);
    if (!isPost) url.search = `${body}`;
    // Unlike fetch, this parses the reply without a step that Trusted Types would forbid.
    const request = new XMLHttpRequest();
    request.open(isPost ? 'POST' : 'GET', url);
    // SvelteKit answers with JSON unless HTML is asked for.
    request.setRequestHeader('accept', 'text/html');
    request.responseType = 'document';
    request.onloadend = () => resolve(request.status === 200 ? request.response : undefined);
    signal.onabort = () => request.abort();
    request.send(isPost ? body : null);
  });

/** Checks the field that has been left, if it was edited or shows an error. A late reply is never shown. */
export async function check<Reply>(
  event: Pick<FocusEvent, 'target' | 'relatedTarget'>,
  ask: Ask<Reply>,
  show: (control: Control, reply: Reply) => void,
): Promise<void> {
  const control = event.target as Control;
  const { form } = control;
  const path = control.dataset?.flCheck;
  const next = event.relatedTarget as Control | null;
  if (!form || !path || control.closest('[data-fl-live=off]') || next?.name === control.name) return;
  const group = all<Control>(form, '[data-fl-check]').filter(({ name }) => name === control.name);
  if (!group.some((each) => edited.has(each) || each.hasAttribute('aria-invalid'))) return;
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const newest = new AbortController();
  forget(control);
  checks.set(fieldId(control), newest);
  const reply = await ask([...texts, ['_validate', path]], form, newest.signal);
  const showIfNewest = () => reply && !newest.signal.aborted && show(control, reply);
  if (held) held.push(showIfNewest);
  else showIfNewest();
}
