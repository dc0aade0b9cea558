import { all, byId, type Control } from './dom.js';

/** In milliseconds. A screen reader that spoke after every key would drown the typing. */
const PAUSE = 1000;

let region: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Makes each character count say how many are left. As on the server, a character is a code point. */
export function showCounts(form: Element): void {
  for (const count of all(form, '[data-fl-count]')) {
    const { max, locale, left, over } = JSON.parse(count.dataset.flCount as string);
    const room = max - [...(byId<Control>(count.id.replace(/--count$/, ''))?.value ?? '')].length;
    const number = Math.abs(room);
    const forms = count.toggleAttribute('data-fl-over', room < 0) ? over : left;
    const text = (forms[new Intl.PluralRules(locale).select(number)] ?? forms.other).replace('{count}', number);
    if (count.textContent !== text) count.textContent = text;
  }
}

/** Reads out a control's count once the typing pauses. */
export function announceCount(control: Element): void {
  const count = byId(`${control.id}--count`);
  clearTimeout(timer);
  if (!count) return;
  region ??= Object.assign(document.createElement('div'), { role: 'status' });
  region.style.cssText = 'position:fixed;top:0;clip-path:inset(50%)';
  // Nothing outside a modal dialog is heard, and a form that React hydrates must not get new children.
  const holder = control.closest('dialog,[aria-modal],body');
  if (region.parentNode !== holder) holder?.append(region);
  timer = setTimeout(() => region?.replaceChildren(`${count.textContent}`), PAUSE);
}
