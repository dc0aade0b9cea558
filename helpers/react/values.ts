import type { ControlView, PlainView } from '../../src/view/index.js';
import { all, CONTROLS, type Control, edited } from '../browser/dom.js';
import { fieldsIn, isControl, mapFields } from './tree.js';

/** A password or a file stays in its control, unless the server holds that file. */
const isNeeded = ({ type, files, react }: ControlView): unknown =>
  type === 'password' || (type === 'file' && (!files || react.withoutNotice));

/** A password or a file that is still in its control need not be asked for again. */
export function withoutNeedlessNotices(view: PlainView, form: Element): PlainView {
  const filled = new Set(all<Control>(form, CONTROLS).map(({ name, value }) => value && name));
  return mapFields(view, (field) =>
    field.react.withoutNotice && filled.has(field.name)
      ? { ...field, react: { ...field.react, ...field.react.withoutNotice }, notice: undefined }
      : field,
  );
}

function showValue(control: Control, value: ControlView['value']): void {
  const texts = [value].flat();
  if (control instanceof HTMLSelectElement) {
    for (const option of control.options) option.selected = option.defaultSelected = texts.includes(option.value);
  } else if (/^(radio|checkbox)$/.test(control.type))
    (control as HTMLInputElement).checked = texts.includes(control.value);
  else if (control.type !== 'hidden' && control.value !== `${value}`) control.value = `${value}`;
}

/** Makes the controls show a new view, except what was typed since it was asked for, and secrets that are still needed. */
export function showValues(view: PlainView, form: Element): void {
  const fields = new Map(
    fieldsIn(view)
      .filter(isControl)
      .flatMap((field) => field.parts?.map((part) => ({ ...field, ...part })) ?? field)
      .map((field) => [field.attributes.name, field]),
  );
  const controls = all<Control>(form, CONTROLS);
  for (const control of controls) if (edited.has(control)) fields.delete(control.name);
  for (const control of controls) {
    const field = fields.get(control.name);
    if (field && field.kind !== 'widget' && !(isNeeded(field) && view.state === 'unfinished'))
      showValue(control, field.value);
  }
}

/** Hydration puts a textarea's default back. This notes what has been typed, and gives the function that restores it. */
export function keepTyped(view: PlainView): () => void {
  const areas = fieldsIn(view).map(({ kind, id }) => kind === 'textarea' && globalThis.document?.getElementById(id));
  const typed = areas.map((area) => (area as Control | null)?.value);
  return () => areas.map((area, index) => area && Object.assign(area, { value: typed[index] }));
}
