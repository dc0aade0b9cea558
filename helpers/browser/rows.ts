import { applyConditions } from './conditions.js';
import { all, focusAfterPress, ROW_BUTTON } from './dom.js';

/** Finds what belongs to a list or a row itself, and not to a list inside it. */
const within = <T extends HTMLElement>(owner: Element, selector: string): T | undefined =>
  all<T>(owner, selector).find((each) => each.closest('[data-fl-list],[data-fl-row]') === owner);

const button = (owner: Element, verb: string) =>
  within<HTMLButtonElement>(owner, `button[name=_action][value^="${verb}:"]`);

function fillKey(root: ParentNode, placeholder: string, key: string): void {
  for (const element of all(root, '*')) {
    for (const attribute of element.attributes) {
      if (attribute.value.includes(placeholder)) attribute.value = attribute.value.replaceAll(placeholder, key);
    }
    if (element instanceof HTMLTemplateElement) fillKey(element.content, placeholder, key);
  }
}

function renumber(list: Element, rows: Element[]): void {
  const disable = (owner: Element, verb: string, isOff: boolean) =>
    button(owner, verb)?.toggleAttribute('disabled', isOff);
  rows.forEach((row, index) => {
    within(row, '[data-fl-number]')?.replaceChildren(`${index + 1}`);
    disable(row, 'up', index === 0);
    disable(row, 'down', index === rows.length - 1);
  });
  disable(list, 'add', rows.length >= Number(within(list, 'template')?.dataset.flMax));
}

export function pressRowButton(event: Event): void {
  const pressed = (event.target as Element).closest?.<HTMLButtonElement>(ROW_BUTTON);
  const list = pressed?.closest<HTMLElement>('[data-fl-list]');
  const holder = list && within(list, '[data-fl-rows]');
  const owner = pressed?.closest<HTMLElement>('[data-fl-list],[data-fl-row]');
  const [verb = ''] = pressed?.value.split(':') ?? [];
  // A button of your own that stands elsewhere goes to the server.
  if (!pressed || !list || !holder || !owner || pressed !== button(owner, verb)) return;
  if ((verb === 'add') !== (owner === list)) return;
  const template = within<HTMLTemplateElement>(list, 'template');
  if (verb === 'add' && !template) return;
  event.preventDefault();
  let row = owner;
  const [before, after] = [row.previousElementSibling, row.nextElementSibling];
  if (verb === 'add' && template) {
    const copy = document.importNode(template.content, true);
    const { flKey = '', flNext = '' } = template.dataset;
    fillKey(copy, flKey, flNext);
    template.dataset.flNext = `${Number(flNext) + 1}`;
    row = copy.firstElementChild as HTMLElement;
    holder.append(copy);
    applyConditions(pressed.form ?? list);
  } else if (verb === 'remove') row.remove();
  // It is the neighbour that moves, so that the button keeps the focus.
  else if (verb === 'up' && before) row.after(before);
  else if (verb === 'down' && after) row.before(after);
  renumber(list, [...holder.children]);
  focusAfterPress(verb, pressed, list);
  list.dispatchEvent(new CustomEvent('fieldloom:rows', { bubbles: true, detail: { action: verb, row } }));
}
