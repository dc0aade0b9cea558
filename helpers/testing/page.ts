import { JSDOM } from 'jsdom';
import type { Form } from '../../src/index.js';
import { isForm, isOnPage, isPromise } from '../../src/view/index.js';
import { createHelpers } from '../html/create.js';
import { restingValue } from './range.js';
import { listed, refusal } from './text.js';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
export type Button = HTMLButtonElement | HTMLInputElement;

/** A form in a document. jsdom's inputs cannot be given files, so those are kept beside it. */
export interface Page {
  readonly form: HTMLFormElement;
  readonly controls: readonly Control[];
  readonly buttons: readonly Button[];
  readonly files: Map<Control, readonly File[]>;
}

// It runs no script and fetches nothing.
const { window } = new JSDOM();
const helpers = createHelpers();
const BUTTONS = new Set(['submit', 'image', 'reset', 'button']);

const parse = (html: string): Document => new window.DOMParser().parseFromString(html, 'text/html');

export const isDisabled = (element: Element): boolean => element.matches(':disabled');

/** The names and values that the form would send as it stands. */
export const entriesOf = ({ form }: Page, button?: Button): FormData => new window.FormData(form, button);

/** A captcha's widget gets its input from a script. */
function addCaptchaInputs(document: Document, form: Form): void {
  for (const field of form.get('').children) {
    const { type, name, id } = field;
    if (type !== 'captcha' || !isOnPage(field) || document.getElementsByName(name).length > 0) continue;
    document.forms[0]?.append(Object.assign(document.createElement('input'), { type: 'hidden', name, id }));
  }
}

async function documentOf(source: Form | string): Promise<Document> {
  if (typeof source === 'string') return parse(source);
  if (!isForm(source)) {
    throw refusal(`it needs a form from forms.get(), or a page's HTML.${isPromise(source) ? ' Await it first.' : ''}`);
  }
  const document = parse(helpers.form(await source.load()));
  addCaptchaInputs(document, source);
  return document;
}

const namesOf = (form: Element): string[] =>
  [form.querySelector('[name="_form"]')?.getAttribute('value'), form.getAttribute('id')].flatMap((name) => name || []);

function formIn(document: Document, name: string | undefined): HTMLFormElement {
  const all = [...document.querySelectorAll('form')];
  if (all.length === 0) throw refusal('the page has no form.');
  const [form, ...others] = all.filter((each) => name === undefined || namesOf(each).includes(name));
  if (form && others.length === 0) return form;
  const fault = form ? 'the page has several forms' : `the page has no form "${name}"`;
  throw refusal(`${fault}. Give { form } the name or id of one: ${listed(all.flatMap(namesOf))}.`);
}

export async function openPage(source: Form | string, name: string | undefined): Promise<Page> {
  const document = await documentOf(source);
  const form = formIn(document, name);
  const all = [...document.querySelectorAll<Control | Button>('input, select, textarea, button')];
  const own = all.filter((each) => each.form === form);
  for (const each of own) {
    if (each.type === 'range') each.value = restingValue(each);
    if (each.type === 'hidden' && each.name.toLowerCase() === '_charset_') each.value = 'UTF-8';
  }
  return {
    form,
    controls: own.filter((each): each is Control => !BUTTONS.has(each.type)),
    buttons: own.filter((each): each is Button => BUTTONS.has(each.type)),
    files: new Map(),
  };
}
