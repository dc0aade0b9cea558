import { fieldId } from './checks.js';
import { all, type Control } from './dom.js';

function copyState(from: Element, to: Element): void {
  for (const name of ['class', 'aria-invalid', 'aria-describedby']) {
    const value = from.getAttribute(name);
    if (value === null) to.removeAttribute(name);
    else to.setAttribute(name, value);
  }
}

/** Makes one field look as it does in the page that the server rendered, whatever the theme and the layout. */
export function showErrors(control: Control, page: Document): void {
  const id = `${fieldId(control)}--error`;
  const [old, fresh] = [document.getElementById(id), page.getElementById(id)];
  let ours: Element | null = control;
  let theirs: Element | null = page.getElementById(control.id);
  if (!theirs || !control.isConnected || (!old && !fresh)) return;
  for (const each of all<Control>(control.form as Element, '[data-fl-check]')) {
    const twin = each.name === control.name && page.getElementById(each.id);
    if (twin) copyState(twin, each);
  }
  // Up to the element that holds both the control and the message.
  while (ours && theirs && !(fresh ? theirs.contains(fresh) : ours.contains(old))) {
    ours = ours.parentElement;
    theirs = theirs.parentElement;
    if (ours && theirs && ours !== control.form) copyState(theirs, ours);
  }
  if (ours?.matches('fieldset') && ours.parentElement && theirs?.parentElement) {
    copyState(theirs.parentElement, ours.parentElement);
  }
  if (old && old.textContent === fresh?.textContent) return;
  old?.remove();
  if (!fresh || !ours || !theirs) return;
  const place = (node: Element): number => [...(node.parentElement as Element).children].indexOf(node);
  const twinOf = (node: Element): Element | null | undefined =>
    node === theirs ? ours : twinOf(node.parentElement as Element)?.children[place(node)];
  const parent = twinOf(fresh.parentElement as Element) ?? ours;
  fresh.setAttribute('role', 'alert');
  parent.insertBefore(fresh, parent.children[place(fresh)] ?? null);
}
