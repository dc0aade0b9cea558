import type { Control, Page } from './page.js';
import { squeezed, textOf, titled } from './text.js';

/** One thing to fill in: a control, or the radio buttons or checkboxes that share a name. */
export interface PageField {
  /** The parts of its name. The box that removes a file has none. */
  readonly keys: readonly string[];
  readonly controls: readonly [Control, ...Control[]];
  /** The labels of each of its controls. */
  readonly controlLabels: readonly (readonly string[])[];
  readonly labels: readonly string[];
  /** Those around all of it, from the inside out. */
  readonly fieldsets: readonly Element[];
}

export const keysIn = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean);

export const titleOf = ({ keys, labels }: PageField): string => titled(keys.join('.'), labels[0]);

export function legendOf(fieldset: Element): string {
  const first = fieldset.firstElementChild;
  return first?.localName === 'legend' ? textOf(first) : squeezed(fieldset.getAttribute('aria-label'));
}

const isMarker = ({ name }: Control): boolean => name.startsWith('*[');
const isBox = ({ type }: Control): boolean => type === 'radio' || type === 'checkbox';

/** Whether its boxes are choices, and not one yes or no. */
export function hasChoiceBoxes({ controls: [first, second] }: Pick<PageField, 'controls'>): boolean {
  if (!isBox(first) || isMarker(first)) return false;
  return first.type === 'radio' || second !== undefined || first.name.endsWith('[]');
}

/** A hidden field has an id. Markers, and the answers that other steps carry, have none. */
const isField = (control: Control): boolean => control.name !== '' && (control.type !== 'hidden' || control.id !== '');

function labelsByControl({ form, controls }: Page): Map<Element | null, string[]> {
  const { ownerDocument: document } = form;
  const found = new Map<Element | null, string[]>();
  for (const control of controls) {
    const named = squeezed(control.getAttribute('aria-labelledby')).split(' ');
    const texts = named.flatMap((id) => document.getElementById(id) ?? []).map(textOf);
    found.set(control, [texts.join(' '), squeezed(control.getAttribute('aria-label'))].filter(Boolean));
  }
  for (const label of document.querySelectorAll('label')) {
    const control = label.htmlFor ? document.getElementById(label.htmlFor) : label.control;
    found.get(control)?.push(textOf(label));
  }
  return found;
}

function fieldsetsAround(controls: PageField['controls']): Element[] {
  const around: Element[] = [];
  for (let each = controls[0].parentElement; each; each = each.parentElement) {
    if (each.localName === 'fieldset') around.push(each);
  }
  return around.filter((fieldset) => controls.every((control) => fieldset.contains(control)));
}

export function fieldsOf(page: Page): PageField[] {
  const labels = labelsByControl(page);
  const byName = new Map<unknown, [Control, ...Control[]]>();
  for (const control of page.controls.filter(isField)) {
    const key = isBox(control) && !isMarker(control) ? control.name : control;
    if (!byName.get(key)?.push(control)) byName.set(key, [control]);
  }
  const placed = [...byName.values()].map((controls) => ({ controls, fieldsets: fieldsetsAround(controls) }));
  const sizes = new Map<Element, number>();
  for (const each of placed.flatMap(({ fieldsets }) => fieldsets)) sizes.set(each, (sizes.get(each) ?? 0) + 1);
  const isOwn = (fieldset: Element): boolean => sizes.get(fieldset) === 1 && !fieldset.hasAttribute('data-fl-list');
  return placed.map(({ controls, fieldsets }) => {
    const controlLabels = controls.map((control) => labels.get(control) ?? []);
    const own = hasChoiceBoxes({ controls }) ? fieldsets.filter(isOwn).map(legendOf) : controlLabels.flat();
    const keys = isMarker(controls[0]) ? [] : keysIn(controls[0].name);
    return { keys, controls, controlLabels, labels: own.filter(Boolean), fieldsets };
  });
}
