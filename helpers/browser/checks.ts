import { all, type Control, edited } from './dom.js';

/** The newest question about each field. */
const checks = new Map<string, AbortController>();
/** Replies wait while a pointer is down, since a new message would move what it is about to click. */
let held: (() => void)[] | undefined;

export const fieldId = (control: { id: string }): string => control.id.replace(/--\d+$/, '');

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
export function forget(control: { id: string }): void {
  checks.get(fieldId(control))?.abort();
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

/** Sends a form's texts with one more. A reply is dropped if a newer question about the same `topic` has been asked. */
export async function askAnew<Reply>(
  form: HTMLFormElement,
  topic: string,
  question: [string, string],
  ask: Ask<Reply>,
  show: (reply: Reply | undefined) => void,
): Promise<void> {
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const newest = new AbortController();
  checks.get(topic)?.abort();
  checks.set(topic, newest);
  const reply = await ask([...texts, question], form, newest.signal);
  const showIfNewest = () => !newest.signal.aborted && show(reply);
  if (held) held.push(showIfNewest);
  else showIfNewest();
}

/** Checks the field that has been left, if it was edited or shows an error. */
export function check<Reply>(
  event: Pick<FocusEvent, 'target' | 'relatedTarget'>,
  ask: Ask<Reply>,
  show: (control: Control, reply: Reply) => void,
): void {
  const control = event.target as Control;
  const { form } = control;
  const path = control.dataset?.flCheck;
  const next = event.relatedTarget as Control | null;
  if (!form || !path || control.closest('[data-fl-live=off]') || next?.name === control.name) return;
  const group = all<Control>(form, '[data-fl-check]').filter(({ name }) => name === control.name);
  if (!group.some((each) => edited.has(each) || each.hasAttribute('aria-invalid'))) return;
  askAnew(form, fieldId(control), ['_validate', path], ask, (reply) => reply && show(control, reply));
}
