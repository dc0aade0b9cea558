import { fieldId } from './checks.js';
import { sentBy } from './conditions.js';
import { all, byId, type Control } from './dom.js';
import { showErrors } from './show-errors.js';

const boxesIn = (root: Element, id: string) =>
  all<HTMLInputElement>(root, 'input').filter((input) => fieldId(input) === id);

/** What holds a field's radio buttons or checkboxes. It stands beside the element around the button. */
const holdersBeside = (wrapper: Element, id: string): Element[] =>
  [...(wrapper.parentElement as Element).children].filter((each) => boxesIn(each, id).length > 0);

function showBoxes(id: string, ours: Element, theirs: Element): void {
  const [group, fresh] = [ours.parentElement as Element, theirs.parentElement as Element];
  const old = boxesIn(group, id);
  const hadFocus = old.includes(document.activeElement as HTMLInputElement);
  const ticked = old.flatMap(sentBy);
  for (const holder of holdersBeside(ours, id)) holder.remove();
  for (const box of boxesIn(fresh, id)) Object.assign(box, { checked: ticked.includes(box.value), autofocus: false });
  ours.before(...holdersBeside(theirs, id));
  // The fieldset has the field's id only while no box does.
  if (fresh.id === id) group.id = id;
  else if (group.id === id) group.removeAttribute('id');
  if (hadFocus) byId(id)?.focus();
}

function showOptions(select: HTMLSelectElement, fresh: Element): void {
  const chosen = sentBy(select);
  select.replaceChildren(...fresh.children);
  for (const option of select.options) option.selected = chosen.includes(option.value);
}

/** Gives a field the choices that it has in the page that the server rendered. What is still on offer stays chosen. */
export function showChoices(id: string, page: Document | undefined, button: HTMLButtonElement): boolean {
  const twin = page && all<HTMLButtonElement>(page, '[data-fl-refresh]').find(({ value }) => value === button.value);
  if (!twin || !button.isConnected) return false;
  const [control, fresh] = [byId<Control>(id), page.getElementById(id)];
  if (control) showErrors(control, page);
  if (control instanceof HTMLSelectElement && fresh) showOptions(control, fresh);
  else showBoxes(id, button.parentElement as Element, twin.parentElement as Element);
  button.dispatchEvent(new CustomEvent('fieldloom:choices', { bubbles: true, detail: { id } }));
  return true;
}
