import { type RefObject, useLayoutEffect, useState } from 'react';
import type { PlainView } from '../../src/view/index.js';
import { byId } from '../browser/dom.js';
import { allowSubmit } from '../browser/double-click.js';
import { enhance } from '../browser/enhance.js';
import { keepTyped, showValues, withoutNeedlessNotices } from './values.js';

/** An action may give anything. */
export const isView = (given: unknown): given is PlainView =>
  Array.isArray((given as Partial<PlainView> | null | undefined)?.summary?.items);

/** What the form shows. */
export interface Shown {
  readonly view: PlainView;
  /** Grows when the form starts afresh, which also resets the user's own components. */
  readonly page: number;
}

/** What the form remembers between events. */
interface Memory {
  /** The last view from the parent. */
  given: PlainView;
  /** What its action gave before hydration. */
  readonly returned: unknown;
  /** Whether the visitor has entered something that has not been accepted. */
  isDirty?: boolean;
  /** Whether the form was sent, and the parent's next view is the answer. */
  isAwaiting?: boolean;
  /** Whether its action is running. */
  isSending?: boolean;
  /** What to do once React has changed the page. */
  afterwards?: (form: HTMLFormElement) => void;
}

/** Keeps the view that a form shows, as its parent, its action and its visitor change it. */
export function useView(given: PlainView, returned: unknown, form: RefObject<HTMLFormElement | null>) {
  const [shown, setShown] = useState<Shown>({ view: isView(returned) ? returned : given, page: 0 });
  const [memory] = useState<Memory>(() => ({ given, returned, afterwards: keepTyped(given) }));

  function adopt(next: PlainView, isAnew: boolean): void {
    // Another step has other controls, and nothing of the last one's may linger in them.
    const isTurned = next.step?.name !== shown.view.step?.name;
    const isAfresh = isAnew || isTurned;
    const isUnfinished = next.state === 'unfinished';
    const view = isUnfinished && !isAfresh && form.current ? withoutNeedlessNotices(next, form.current) : next;
    memory.isDirty = isUnfinished;
    memory.isAwaiting = false;
    memory.afterwards = (element) => {
      showValues(view, element);
      enhance(element);
      (byId(view.summary.id) ?? (isTurned ? byId(`${view.step?.id}`) : null))?.focus();
    };
    allowSubmit();
    setShown(({ page }) => ({ view, page: isAfresh ? page + 1 : page }));
  }

  /** Takes what an action gave. Anything but a view of what was sent means that the form is done with. */
  function answer(result: unknown): void {
    const view = isView(result) ? result : memory.given;
    adopt(view, view !== result || view.state === 'unsubmitted');
  }

  useLayoutEffect(() => {
    const { afterwards } = memory;
    memory.afterwards = undefined;
    if (!form.current) return;
    enhance(form.current);
    afterwards?.(form.current);
  });

  useLayoutEffect(() => {
    const isAnother = given.key !== memory.given.key;
    if (given === memory.given) return;
    memory.given = given;
    if (isAnother || given.state !== 'unsubmitted') adopt(given, isAnother);
    // A parent that merely renders again must not wipe what the visitor has entered.
    else if (memory.isAwaiting || !memory.isDirty) adopt(given, memory.isAwaiting === true);
  }, [given]);

  // React replays a submit that came before hydration.
  useLayoutEffect(() => {
    if (returned !== memory.returned) answer(returned);
  }, [returned]);

  return { shown, setShown, memory, answer };
}
