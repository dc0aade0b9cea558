import { all, CONTROLS, type Control, edited } from './dom.js';

export function sentBy(control: Control): string[] {
  if (control instanceof HTMLSelectElement) return [...control.selectedOptions].map(({ value }) => value);
  const isUnticked = /^(radio|checkbox)$/.test(control.type) && !(control as HTMLInputElement).checked;
  return isUnticked ? [] : [control.value.trim()];
}

/** Shows the conditional fields that are in use, and hides the others. */
export function applyConditions(form: Element): void {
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
