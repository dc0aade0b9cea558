import {
  type FocusEvent,
  type MouseEvent,
  type RefObject,
  type SubmitEvent,
  type SyntheticEvent,
  useEffect,
  useTransition,
} from 'react';
import type { FieldView, PlainView } from '../../src/view/index.js';
import { type Ask, askForPage, check, fieldId, forget, watchPointer } from '../browser/checks.js';
import { announceCount } from '../browser/counts.js';
import {
  all,
  byId,
  CONTROLS,
  edited,
  focusAfterPress,
  followSummaryLink,
  IN_REACT,
  ROW_BUTTON,
} from '../browser/dom.js';
import { allowSubmit, isDoubleClick } from '../browser/double-click.js';
import { enhance } from '../browser/enhance.js';
import { refresh } from '../browser/refresh.js';
import { focusIfFree } from './markup.js';
import { digestsOnPage, withPress } from './rows.js';
import { fieldsIn, isControl, mapFields, unfolded } from './tree.js';
import { isView, type useView } from './use-view.js';

/** Calls the form's action. */
export type Send = (data: FormData) => unknown;

const askAddress: Ask<unknown> = async (...question) =>
  JSON.parse((await askForPage(...question))?.querySelector<HTMLElement>('[data-fl-view]')?.dataset.flView ?? 'null');

/** React's own hidden inputs can hold a whole earlier view, which need not travel again. */
function dataOf(entries: Iterable<[string, FormDataEntryValue]>): FormData {
  const data = new FormData();
  for (const [name, value] of entries) if (!name.startsWith('$ACTION_')) data.append(name, value);
  return data;
}

const askAction =
  (send: Send): Ask<unknown> =>
  async (texts) => {
    try {
      return await send(dataOf(texts));
    } catch {
      // The field is checked again when the form is sent.
      return undefined;
    }
  };

const withNotSent = ({ react, ...view }: PlainView): PlainView => ({
  ...view,
  react: { ...react, summary: react.notSent },
});

/** What JavaScript adds to a form, as props for its tag. */
export function useBehaviour(
  form: RefObject<HTMLFormElement | null>,
  { shown, setShown, memory, answer }: ReturnType<typeof useView>,
  send: Send | undefined,
  { pending, onSubmit: own }: { pending?: boolean; onSubmit?: (event: SubmitEvent<HTMLFormElement>) => void },
) {
  const [isPending, startTransition] = useTransition();

  const ask = send ? askAction(send) : askAddress;

  /** Shows one field as a reply has it. Its default value and its place in a list are still the page's own. */
  function update(id: string, reply: unknown): boolean {
    const fresh = isView(reply) && fieldsIn(unfolded(reply)).find((field) => field.id === id);
    if (!fresh) return false;
    const change = (field: FieldView) =>
      field.id === id && isControl(field)
        ? { ...fresh, value: field.value, row: field.row, digests: field.digests, lists: reply.choices }
        : field;
    // New radio buttons take the place of the one that has the focus.
    if (fieldId(document.activeElement as Element) === id) memory.afterwards = () => focusIfFree(byId(id));
    setShown((last) => ({ ...last, view: mapFields(last.view, change) }));
    return true;
  }

  // React's own onChange fires for every key. A reset tells of itself before it has changed anything.
  useEffect(() => {
    const element = form.current as HTMLFormElement;
    element.onchange = element.onreset = ({ target }) =>
      setTimeout(() => {
        enhance(element);
        refresh(element, target, ask, update);
      });
  });

  useEffect(() => {
    const element = form.current as HTMLFormElement;
    // A control of the user's own may mount later, or change a hidden input without an event.
    const observer = new MutationObserver(() => enhance(element));
    observer.observe(element, { subtree: true, childList: true, attributeFilter: ['value'] });
    refresh(element, null, ask, update);
    Object.assign(element, { [IN_REACT]: true });
    watchPointer();
    return () => observer.disconnect();
  }, [shown.page]);

  function onChange({ target, currentTarget }: SyntheticEvent<Element>): void {
    edited.add(target as Element);
    forget(target as Element);
    allowSubmit();
    memory.isDirty = true;
    enhance(currentTarget);
    announceCount(target as Element);
  }

  function onClick(event: MouseEvent): void {
    followSummaryLink(event);
    const pressed = (event.target as Element).closest<HTMLButtonElement>(ROW_BUTTON);
    const list = pressed?.closest<HTMLElement>('[data-fl-list]');
    if (!pressed || !list) return;
    event.preventDefault();
    // The answer to what was sent would undo it.
    if (memory.isSending) return;
    const [, verb = '', path = ''] = pressed.value.split(/^(\w+):/);
    memory.isDirty = true;
    memory.afterwards = () => focusAfterPress(verb, pressed, list);
    setShown({ ...shown, view: withPress(shown.view, verb, path, digestsOnPage(pressed, shown.view)) });
  }

  function onBlur(event: FocusEvent): void {
    if (!memory.isSending) check(event, ask, (control, reply) => update(fieldId(control), reply));
  }

  async function submit(action: Send, data: FormData): Promise<void> {
    try {
      answer(await action(data));
    } catch (error) {
      // This is how fetch says that it reached no server. An error boundary would throw away all that was typed.
      if (!(error instanceof TypeError)) throw error;
      console.error(error);
      memory.afterwards = () => byId(shown.view.summary.id)?.focus();
      setShown((last) => ({ ...last, view: withNotSent(last.view) }));
    } finally {
      memory.isSending = false;
    }
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    const { currentTarget: element, nativeEvent } = event;
    const { submitter } = nativeEvent;
    const action = submitter?.hasAttribute('formaction') ? undefined : send;
    if (pending || memory.isSending || (!action && isDoubleClick(nativeEvent))) {
      event.preventDefault();
      return;
    }
    own?.(event);
    for (const control of all(element, CONTROLS)) {
      edited.delete(control);
      forget(control);
    }
    memory.isAwaiting = !action;
    if (!action || event.defaultPrevented) return;
    // React would reset the form after calling the action itself, and send the last view along.
    event.preventDefault();
    memory.isSending = true;
    const data = dataOf(new FormData(element, submitter));
    startTransition(() => submit(action, data));
  }

  // In the capturing phase, they leave the ordinary handlers to the user.
  return {
    onSubmit,
    onChangeCapture: onChange,
    onClickCapture: onClick,
    onBlurCapture: onBlur,
    'data-fl-pending': pending || isPending ? '' : undefined,
  };
}
