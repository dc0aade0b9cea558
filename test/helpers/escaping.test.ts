import fc from 'fast-check';
import * as h from 'fieldloom/helpers';
import { registerHelpers } from 'fieldloom/helpers/handlebars';
import Handlebars from 'handlebars';
import { expect, test } from 'vitest';
import { forms, make, parse, sent, texts } from './support.js';

const fragments = ['<', '>', '"', "'", '&', '&amp;', '</textarea>', '</template>', '<b>', '<!--', ' x=', '$&', '{{a}}'];
const anyText = fc
  .array(fc.oneof(fc.constantFrom(...fragments, '{number}', '{label}'), fc.string({ unit: 'grapheme', maxLength: 3 })))
  .map((parts) => `t${parts.join('')}`);

function filled(text: string) {
  const named = { label: text, hint: text, attributes: { title: text } };
  const options = {
    valueOptions: [{ label: text, options: [{ value: text, label: text, attributes: { title: text } }] }],
  };
  const row = { ...named, type: 'fieldset', elements: [{ ...named, name: 'inner', type: 'text' }] };
  const elements = [
    ...['text', 'textarea', 'hidden', 'checkbox', 'submit'].map((type) => ({ ...named, name: type, type })),
    ...['select', 'radio', 'multiCheckbox'].map((type) => ({ ...named, name: type, type, options })),
    { ...named, name: 'rows', type: 'collection', options: { targetElement: row } },
    {
      name: 'switched',
      type: 'text',
      when: { field: 'text', is: text },
      options: { labelAttributes: { title: text } },
    },
  ];
  const form = forms.create({ name: 'f', elements, attributes: { action: text } });
  const values = { text, textarea: text, hidden: text, select: text, radio: text };
  form.setData({ ...values, multiCheckbox: [text], rows: [{ inner: text }] }).isValid();
  for (const path of ['', 'text', 'hidden', 'radio', 'rows', 'rows.0.inner']) form.addError(path, text);
  return form;
}

/** The tags and attribute names, which text must not be able to change. */
const skeleton = (root) =>
  [...root.children].map((each) => [each.tagName, each.getAttributeNames(), skeleton(each.content ?? each)]);

const handlebars = Handlebars.create();
registerHelpers(handlebars, { theme: 'bootstrap5' });
const template = handlebars.compile('{{form form}}');

test.each([
  ['functions', h.form],
  ['Handlebars', (form) => template({ form })],
])('any text in any value, label or message stays text with %s', (_, render) => {
  const expected = skeleton(parse(render(filled('t'))));
  const property = fc.property(anyText, (text) => {
    const page = parse(render(filled(text)));
    expect(skeleton(page)).toEqual(expected);
    const body = sent(page);
    const names = ['text', 'textarea', 'hidden', 'select', 'radio', 'rows[0][inner]'];
    const shown = [
      ...names.map((name) => body.get(name)),
      ...texts(page, '[id$="--hint"], [id$="--error"], #f-submit, option[selected], label:not([title])'),
      ...[...page.querySelectorAll('[title]')].map(({ title }) => title),
      ...JSON.parse(page.querySelector('[data-fl-is]').dataset.flIs),
      page.querySelector('optgroup').label,
      page.querySelector('li').textContent,
    ];
    expect(new Set(shown)).toEqual(new Set([text]));
    expect(page.querySelector('#f-rows-0--label').textContent).toBe(`${text} 1`);
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});

test('the names of forms and fields stay text too', () => {
  const form = forms.create({ name: '"><b>', elements: [{ name: '"><i>', type: 'text' }] });
  expect(`${sent(parse(h.form(form)))}`).toBe(`${new URLSearchParams({ _form: '"><b>', '"><i>': '' })}`);
});

test('markup in a label takes labelHtml, and messages keep the plain label', () => {
  const terms = { type: 'checkbox', label: 'Terms', required: true, options: { labelHtml: '<a href="/t">Terms</a>' } };
  const form = make({ terms });
  form.setData('').isValid();
  const row = parse(h.formRow(form.get('terms')));
  expect(texts(row, 'a')).toEqual(['Terms']);
  expect(texts(row, '#f-terms--error')).toEqual(['Tick “Terms” to continue']);
});

test.each(['a b', 'a"', 'a>', 'a=b', '', 'a/'])('the attribute name %j throws wherever it is given', (name) => {
  const bad = { [name]: 'x' };
  const choices = (type) => ({ type, options: { valueOptions: [{ value: 'a', attributes: bad }] } });
  for (const act of [
    () => h.form(make({}), bad),
    () => h.formRow(make({ x: { type: 'text' } }).get('x'), bad),
    () => h.form(make({ x: { type: 'text', attributes: bad } })),
    () => h.form(make({ x: { type: 'text', options: { labelAttributes: bad } } })),
    () => h.form(make({ x: choices('select') })),
    () => h.form(make({ x: choices('radio') })),
  ]) {
    expect(act).toThrow(/attribute/);
  }
});
