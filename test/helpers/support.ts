import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { HtmlValidate } from 'html-validate';
import { JSDOM } from 'jsdom';

const secret = 'a secret of thirty-two bytes, or more';
export const forms = new FormElementManager({ secret });

/** A new form of these fields, named `f`. */
export const make = (fields, settings = {}, manager = forms): any =>
  manager.get(class F extends Form.with(fields, settings) {}, { session: 'visitor' });

const { window } = new JSDOM();

export function parse(html: string): any {
  const body = window.document.createElement('body');
  body.innerHTML = html;
  return body;
}

export const attributesOf = (element) => Object.fromEntries([...element.attributes].map((a) => [a.name, a.value]));

export const texts = (root, selector) => [...root.querySelectorAll(selector)].map((each) => each.textContent);

/** What a browser would send for the form in this markup. */
export const sent = (root, submitter?) =>
  new URLSearchParams([...new window.FormData(root.querySelector('form'), submitter)] as string[][]);

const validator = new HtmlValidate({
  root: true,
  extends: ['html-validate:recommended', 'html-validate:document'],
  rules: { 'require-sri': ['error', { target: 'crossorigin' }] },
});

export async function htmlFaults(page: string): Promise<string[]> {
  const { results } = await validator.validateString(page);
  return results.flatMap(({ messages }) => messages.map(({ ruleId, message }) => `${ruleId}: ${message}`));
}

export const pageOf = (body: string, head = ''): string =>
  `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Test</title>${head}</head>` +
  `<body><main><h1>Test</h1>${body}</main></body></html>`;

class Part extends Fieldset.with({ code: { type: 'text', required: true } }) {}

class Line extends Fieldset.with({
  id: { type: 'hidden' },
  product: { type: 'text', required: true },
  gift: { type: 'checkbox' },
  note: { type: 'text', when: { field: 'gift', is: true } },
  parts: { type: 'collection', options: { targetElement: { type: Part, label: 'Part' }, count: 0 } },
}) {}

class Person extends Fieldset.with({ name: { type: 'text', required: true } }) {}
class Company extends Fieldset.with({ name: { type: 'text', required: true }, vat: { type: 'text' } }) {}

export const order = {
  title: { type: 'text', required: true },
  customer: { type: 'variant', options: { discriminator: 'kind', variants: { person: Person, company: Company } } },
  lines: { type: 'collection', options: { targetElement: { type: Line, label: 'Line' }, max: 3, allowReorder: true } },
  csrf: { type: 'csrf' },
  save: { type: 'submit' },
};

const valueOptions = ['a', { label: 'More', options: ['b', { value: 'c', disabled: true }] }];
const simple = 'text search textarea email url tel number range decimal color date month week time datetime-local';

/** A field of every type. */
export const everything = {
  ...Object.fromEntries(
    `${simple} checkbox file`.split(' ').map((type) => [type, { type, required: true, hint: `About ${type}` }]),
  ),
  ...Object.fromEntries(
    ['select', 'radio', 'multiCheckbox'].map((type) => [
      type,
      { type, required: true, hint: `About ${type}`, options: { valueOptions } },
    ]),
  ),
  several: { type: 'select', attributes: { multiple: true }, options: { valueOptions } },
  password: { type: 'password', required: true, attributes: { autocomplete: 'new-password' } },
  locked: { type: 'text', readonly: true, default: 'fixed' },
  hidden: { type: 'hidden', required: true },
  tags: { type: 'collection', hint: 'About tags', required: true, options: { targetElement: { type: 'text' } } },
  honeypot: { type: 'honeypot' },
  captcha: { type: 'captcha', options: { verify: async () => true } },
  ...order,
  reset: { type: 'reset' },
  button: { type: 'button' },
};

/** Sends a form's own token with the input, as its page would. */
export async function submit(form, input = '') {
  await form.setData(`csrf=${form.get('csrf').value}&${input}`).validate();
  return form;
}
