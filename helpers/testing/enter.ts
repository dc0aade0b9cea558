import { domainToASCII } from 'node:url';
import { choose } from './choices.js';
import { hasChoiceBoxes, type PageField, titleOf } from './fields.js';
import { type Control, isDisabled, type Page } from './page.js';
import { refusal } from './text.js';

/** What the controls that cannot hold every text do hold. */
const FORMATS: Readonly<Record<string, string>> = {
  number: 'a number such as 1.5',
  range: 'a number that is within its bounds and on a step',
  color: 'a colour such as #ff8800',
  date: 'a date such as 2030-12-31',
  month: 'a month such as 2030-12',
  week: 'a week such as 2030-W52',
  time: 'a time such as 23:59',
  'datetime-local': 'a date and time such as 2030-12-31T23:59',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? `an object (${value.constructor?.name})` : String(value);
}

export const misfit = (title: string, takes: string, value: unknown): Error =>
  refusal(`${title} takes ${takes}, but was given ${shown(value)}.`);

const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === null ? [] : [value]);

function asText(field: PageField, value: unknown, takes: string): string {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return String(value);
  throw misfit(titleOf(field), takes, value);
}

/** Chromium sends the domain of a typed address in its ASCII form. */
const withAsciiDomain = (address: string): string =>
  address.replace(/(?<=^[!-?A-~]+@)[^@\s]*[^\0-\x7f][^@\s]*$/, (domain) => domainToASCII(domain) || domain);

function holds(control: Control, text: string): boolean {
  if (control.type === 'range')
    return Number(control.value) === Number.parseFloat(text) && !control.validity.stepMismatch;
  if (control.type === 'color') return control.value === text.toLowerCase();
  if (control.type in FORMATS) return control.value !== '' || text === '';
  return control.type === 'textarea' || control.type === 'hidden' || !/[\r\n]/.test(text);
}

/** Where a dot groups thousands, a decimal field would read such a number as a thousand times itself. */
const looksGrouped = (value: unknown): boolean =>
  typeof value === 'number' && /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(value));

function type(field: PageField, value: unknown): void {
  const [control] = field.controls;
  const takes = FORMATS[control.type] ?? (control.type === 'textarea' ? 'text' : 'one line of text');
  if (control.type === 'text' && looksGrouped(value)) {
    throw misfit(titleOf(field), 'this number as text, written for the locale of the form', value);
  }
  const isList = control.type === 'email' && control.hasAttribute('multiple');
  const items = isList ? itemsOf(value) : [value ?? ''];
  const text = items.map((item) => asText(field, item, takes)).join(',');
  control.value = text;
  if (!holds(control, text)) throw misfit(titleOf(field), takes, value);
  if (control.type !== 'email') return;
  control.value = (isList ? control.value.split(',') : [control.value]).map(withAsciiDomain).join(',');
}

/** Ticks the boxes that remove what a file field has already. */
function removeFiles({ form }: Page, field: PageField): void {
  const present = form.ownerDocument.getElementById(`${field.controls[0].id}--files`);
  const boxes = [...(present?.querySelectorAll<HTMLInputElement>('input[type="checkbox"]') ?? [])];
  if (present && boxes.length === 0) throw refusal(`${titleOf(field)} has no box that removes its file.`);
  for (const box of boxes) box.checked = true;
}

// By its shape, because a test environment may have a File class of its own.
const isFile = (value: unknown): value is File =>
  typeof (value as File | undefined)?.arrayBuffer === 'function' && Boolean((value as File).name);

function attach(page: Page, field: PageField, value: unknown): void {
  const [control] = field.controls;
  const files = itemsOf(value);
  if (!files.every(isFile))
    throw misfit(
      titleOf(field),
      'a File with a name',
      files.find((file) => !isFile(file)),
    );
  if (files.length > 1 && !control.hasAttribute('multiple')) throw misfit(titleOf(field), 'one file', value);
  if (value === null) removeFiles(page, field);
  page.files.set(control, files);
}

function tick(field: PageField, value: unknown): void {
  if (typeof value !== 'boolean' && value !== null) throw misfit(titleOf(field), 'true or false', value);
  (field.controls[0] as HTMLInputElement).checked = value === true;
}

/** Does to a field what a person would, or throws if nobody could. */
export function enter(page: Page, field: PageField, value: unknown): void {
  const [control] = field.controls;
  if (field.controls.every(isDisabled)) throw refusal(`${titleOf(field)} is disabled.`);
  if (control.hasAttribute('readonly')) throw refusal(`${titleOf(field)} is read-only.`);
  if (control.localName === 'select' || hasChoiceBoxes(field)) {
    const text = (item: unknown) =>
      asText(field, typeof item === 'boolean' ? String(item) : item, 'a value or a label');
    choose(field, itemsOf(value).map(text));
  } else if (control.type === 'checkbox') tick(field, value);
  else if (control.type === 'file') attach(page, field, value);
  else type(field, value);
}
