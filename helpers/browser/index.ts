// Rows without a round trip, conditional fields, and a check of each field as it is left. Forms work without it.

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CONTROLS = 'input,select,textarea';
const edited = new WeakSet<Element>();

const all = <T extends Element = HTMLElement>(root: ParentNode, selector: string): T[] => [
  ...root.querySelectorAll<T>(selector),
];

/** Finds what belongs to a list or a row itself, and not to a list inside it. */
const within = <T extends HTMLElement>(owner: Element, selector: string): T | undefined =>
  all<T>(owner, selector).find((each) => each.closest('[data-fl-list],[data-fl-row]') === owner);

const button = (owner: Element, verb: string) =>
  within<HTMLButtonElement>(owner, `button[name=_action][value^="${verb}:"]`);

// Conditions

function sentBy(control: Control): string[] {
  if (control instanceof HTMLSelectElement) return [...control.selectedOptions].map(({ value }) => value);
  const isUnticked = /^(radio|checkbox)$/.test(control.type) && !(control as HTMLInputElement).checked;
  return isUnticked ? [] : [control.value.trim()];
}

function applyConditions(form: Element): void {
  const named = new Map<string | undefined, Control[]>();
  for (const control of all<Control>(form, CONTROLS)) {
    if (!named.get(control.name)?.push(control)) named.set(control.name, [control]);
  }
  const isOn = (box: HTMLElement | null | undefined): boolean => {
    const controls = named.get(box?.dataset.flWhen);
    if (!box || !controls) return true;
    // The server found an error in it, so it is in use until the answer changes.
    if (box.querySelector('[id$="--error"]') && !controls.some((each) => edited.has(each))) return true;
    const sent = controls.flatMap(sentBy).filter(Boolean);
    const wanted: string[] = JSON.parse(box.dataset.flIs as string);
    const holds = (sent.length ? sent : ['']).some((text) => wanted.includes(text));
    return holds && isOn(controls[0]?.closest<HTMLElement>('[data-fl-when]'));
  };
  for (const box of all(form, '[data-fl-when]')) box.hidden = !isOn(box);
  // What is hidden is still sent, unless the browser would refuse the form for it.
  for (const control of all<Control>(form, `[data-fl-when] :is(${CONTROLS})`)) {
    const isHidden = control.closest('[data-fl-when][hidden]');
    const isOff = control.hasAttribute('data-fl-off');
    if (isHidden ? !control.disabled && !control.validity.valid : isOff) {
      control.disabled = control.toggleAttribute('data-fl-off', !isOff);
    }
  }
}

function applyEverywhere(): void {
  for (const form of new Set(all(document, '[data-fl-when]').map((box) => box.closest('form')))) {
    if (form) applyConditions(form);
  }
}

// Rows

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

function focus(target: HTMLElement | null | undefined, otherwise: HTMLElement): void {
  if (!target) otherwise.tabIndex = -1;
  (target ?? otherwise).focus();
}

function pressRowButton(event: Event): void {
  const pressed = (event.target as Element).closest?.<HTMLButtonElement>('button[name=_action]');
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
    applyEverywhere();
  } else if (verb === 'remove') row.remove();
  // It is the neighbour that moves, so that the button keeps the focus.
  else if (verb === 'up' && before) row.after(before);
  else if (verb === 'down' && after) row.before(after);
  renumber(list, [...holder.children]);
  if (verb === 'add') {
    const usable = all(row, `:is(${CONTROLS}):not([type=hidden],[readonly],:disabled)`);
    focus(usable.filter((control) => !control.closest('[hidden]'))[0], row);
  } else if (verb === 'remove') focus(button(list, 'add'), list);
  else if (pressed.disabled) focus(button(row, verb === 'up' ? 'down' : 'up'), row);
  list.dispatchEvent(new CustomEvent('fieldloom:rows', { bubbles: true, detail: { action: verb, row } }));
}

// Live checks

const checks = new Map<string, XMLHttpRequest>();
/** Replies wait while a pointer is down, since a new message would move what it is about to click. */
let held: (() => void)[] | undefined;

const fieldId = (control: Element): string => control.id.replace(/--\d+$/, '');

function copyState(from: Element, to: Element): void {
  for (const name of ['class', 'aria-invalid', 'aria-describedby']) {
    const value = from.getAttribute(name);
    if (value === null) to.removeAttribute(name);
    else to.setAttribute(name, value);
  }
}

/** Makes one field look as it does in the page that the server rendered, whatever the theme and the layout. */
function showErrors(control: Control, page: Document): void {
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

function forget(control: Element): void {
  checks.get(fieldId(control))?.abort();
  checks.delete(fieldId(control));
}

function check(event: FocusEvent): void {
  const control = event.target as Control;
  const { form } = control;
  const path = control.dataset?.flCheck;
  const next = event.relatedTarget as Control | null;
  if (!form || !path || control.closest('[data-fl-live=off]') || next?.name === control.name) return;
  const group = all<Control>(form, '[data-fl-check]').filter(({ name }) => name === control.name);
  if (!group.some((each) => edited.has(each) || each.hasAttribute('aria-invalid'))) return;
  const body = new URLSearchParams();
  for (const [name, value] of new FormData(form)) if (typeof value === 'string') body.append(name, value);
  body.set('_validate', path);
  // A field called "action" or "method" would hide the form's property.
  const url = new URL(form.getAttribute('action') || location.href, document.baseURI);
  const isPost = form.getAttribute('method')?.toLowerCase() === 'post';
  if (url.origin !== location.origin) return;
  if (!isPost) url.search = `${body}`;
  // Unlike fetch, this parses the reply without a step that Trusted Types would forbid.
  const request = new XMLHttpRequest();
  forget(control);
  checks.set(fieldId(control), request);
  request.open(isPost ? 'POST' : 'GET', url);
  request.responseType = 'document';
  request.onload = () => {
    const show = (): void => {
      const isNewest = checks.get(fieldId(control)) === request;
      if (isNewest && request.status === 200 && request.response) showErrors(control, request.response);
    };
    if (held) held.push(show);
    else show();
  };
  request.send(isPost ? body : null);
}

/** A fragment left in the address would keep the next page's summary from taking the focus. */
function followSummaryLink(event: Event): void {
  const link = (event.target as Element).closest?.('[id$="--summary"] a[href^="#"]');
  const target = link && document.getElementById((link.getAttribute('href') as string).slice(1));
  if (!target) return;
  event.preventDefault();
  target.scrollIntoView({ block: 'center' });
  focus(target.matches('fieldset,div') ? null : target, target);
}

function edit({ target }: Event): void {
  edited.add(target as Element);
  forget(target as Element);
  applyEverywhere();
}

function release(): void {
  const waiting = held ?? [];
  held = undefined;
  for (const show of waiting) setTimeout(show);
}

if (typeof document !== 'undefined') {
  addEventListener('click', pressRowButton);
  addEventListener('click', followSummaryLink);
  addEventListener('focusout', check);
  addEventListener('input', edit);
  addEventListener('change', applyEverywhere);
  addEventListener('pageshow', applyEverywhere);
  addEventListener('reset', () => setTimeout(applyEverywhere));
  addEventListener('pointerdown', () => (held ??= []), true);
  for (const type of ['pointerup', 'pointercancel', 'keydown']) addEventListener(type, release, true);
  // For forms that arrive after the page has loaded.
  new MutationObserver(applyEverywhere).observe(document, { childList: true, subtree: true });
  applyEverywhere();
}

export {};
