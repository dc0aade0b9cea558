export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const CONTROLS = 'input,select,textarea';

/** Inside a collection, this finds the buttons that add, remove and move rows. */
export const ROW_BUTTON = 'button[name=_action]:not([data-fl-refresh])';

/** The controls that the visitor has changed since the server last saw the form. */
export const edited = new WeakSet<Element>();

/** Is set on a form that React runs, which the script must leave alone. */
export const IN_REACT = Symbol.for('fieldloom.react');

export const all = <T extends Element = HTMLElement>(root: ParentNode, selector: string): T[] => [
  ...root.querySelectorAll<T>(selector),
];

export const byId = <T extends HTMLElement>(id: string) => document.getElementById(id) as T | null;

/** Gives the focus to the first of these that takes it, or else to the element around them. */
function focus(targets: Iterable<Element>, around: HTMLElement): void {
  for (const target of targets) {
    (target as HTMLElement).focus();
    if (target === document.activeElement && !target.matches(':disabled')) return;
  }
  around.tabIndex = -1;
  around.focus();
}

/** The focus goes to a new row's first control, to the add button after a removal, and stays on a move button. */
export function focusAfterPress(verb: string, pressed: Element, list: HTMLElement): void {
  const last = list.querySelector('[data-fl-rows]')?.lastElementChild as HTMLElement;
  if (verb === 'add') focus(all(last, `:is(${CONTROLS}):not([readonly])`), last);
  else if (verb === 'remove') focus(all(list, ':scope>[name=_action]'), list);
  else focus([pressed, ...all(pressed.parentElement ?? list, '[name=_action]')], list);
}

/** A fragment left in the address would keep the next page's summary from taking the focus. */
export function followSummaryLink(event: Pick<Event, 'target' | 'preventDefault'>): void {
  const link = (event.target as Element).closest?.('[id$="--summary"] a[href^="#"]');
  const target = link && byId((link.getAttribute('href') as string).slice(1));
  if (!target) return;
  event.preventDefault();
  target.scrollIntoView({ block: 'center' });
  focus([target], target);
}
