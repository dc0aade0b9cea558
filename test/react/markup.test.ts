import { Fieldset } from 'fieldloom';
import { createHelpers } from 'fieldloom/helpers';
import { Form, FormRow } from 'fieldloom/react';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { holding, particulars, trips } from '../browser/long-controls.js';
import { attributesOf, everything, make, order, parse, submit } from '../helpers/support.js';

const warnings = vi.spyOn(console, 'error');
afterEach(() => expect(warnings.mock.calls).toEqual([]));

const isTrustedWrapper = (element) => element.tagName === 'SPAN' && element.attributes.length === 0;

/** A line for each tag and text. React takes its blank rows from the view, so it has no `<template>`,
 * and it may put the view on the form. */
function outline(parent, depth = ''): string[] {
  return [...parent.childNodes].flatMap((node) => {
    if (node.nodeType === node.TEXT_NODE) return `${depth}${JSON.stringify(node.data)}`;
    if (node.tagName === 'TEMPLATE') return [];
    if (isTrustedWrapper(node)) return outline(node, depth);
    const attributes = attributesOf(node);
    // React names the option that a browser would choose anyway.
    if (attributes.value === '') delete attributes.selected;
    delete attributes['data-fl-view'];
    attributes.style &&= node.style.cssText;
    const tag = `${depth}${node.tagName} ${JSON.stringify(Object.entries(attributes).sort())}`;
    return [tag, ...outline(node, `${depth} `)];
  });
}

function outlineOf(html: string): string {
  const body = parse(html.replaceAll('<!-- -->', ''));
  return outline(body).join('\n');
}

const valueOptions = [
  { value: 'a', disabled: true },
  { value: 'b', attributes: { class: 'own', 'data-x': true } },
  'c',
];
const words = 'autocapitalize autocomplete enterkeyhint inputmode'.split(' ').map((name) => [name, 'none']);

const unusual = {
  styled: {
    type: 'text',
    attributes: { ...Object.fromEntries(words), id: 'own', class: 'wide', style: 'max-width: 9em; --a: url(a;b)' },
    options: { labelHtml: 'Read <a href="/terms">this</a>', labelAttributes: { class: 'big', title: 'T' } },
  },
  flagged: {
    type: 'textarea',
    default: '\nTwo',
    attributes: { rows: 2, 'aria-describedby': 'x', spellcheck: 'false' },
  },
  first: { type: 'radio', hint: 'H', attributes: { autofocus: true }, default: 'c', options: { valueOptions } },
  ticks: { type: 'multiCheckbox', default: ['b', 'c'], options: { valueOptions } },
  none: { type: 'radio', options: { valueOptions: [] } },
  blank: { type: 'select', options: { valueOptions, emptyOption: '' } },
  fixed: { type: 'select', readonly: true, default: 'c', options: { valueOptions } },
  files: { type: 'file', attributes: { multiple: true } },
  widget: { type: 'captcha', options: { verify: async () => true, widget: '<div class="widget"></div>' } },
  frozen: { type: 'collection', readonly: true, options: { targetElement: { type: 'text' } } },
  grid: {
    type: 'collection',
    options: { targetElement: { type: 'collection', options: { targetElement: { type: 'number' } } } },
  },
  go: { type: 'submit', attributes: { value: 'v', formnovalidate: true, formaction: '/b', formenctype: 'text/plain' } },
};

const record = () => ({
  id: 1,
  title: 'T',
  customer: { kind: 'company', name: 'N' },
  lines: [7, 8].map((id) => ({ id, product: 'Desk', gift: true, parts: [{ code: 'c' }] })),
});
const base = { type: Fieldset.with({ a: { type: 'text' } }), options: { useAsBaseFieldset: true } };

const long = {
  one: { type: Fieldset.with({ a: { type: 'textarea' }, b: { type: 'checkbox' } }) },
  two: { type: 'collection', options: { targetElement: { type: 'text' } } },
  terms: { type: 'checkbox', required: true },
  csrf: order.csrf,
  draft: { type: 'submit', options: { validate: false } },
};

async function withHeldFile() {
  const form = make(particulars, {}, holding);
  const data = new FormData();
  data.set('csrf', form.get('csrf').value);
  data.set('proof', new File(['text'], 'a <b>.txt'));
  await form.handle(data);
  expect(form.view().fields.proof.files).toMatchObject([{ held: true }]);
  return form;
}

const pages = {
  'every type, blank': () => make(everything),
  'every type, with errors': () => submit(make(everything), 'number=x&honeypot=x&select=b&several[]=a&radio=b'),
  'a password that was lost': () => submit(make(everything).bind({}), 'password=x&checkbox=1&textarea=a%0Ab'),
  'unusual options': () => make(unusual),
  'an edit page': () => make({ id: { type: 'hidden' }, ...order }).bind(record()),
  'a row that was added': () => submit(make(order), 'lines[0][product]=a&_action=add:lines'),
  'a row that was moved': () => submit(make(order), 'lines[0][product]=a&lines[1][product]=b&_action=up:lines.1'),
  'a row that was removed': () => submit(make(order), 'lines[0][product]=a&_action=remove:lines.0'),
  'the controls of long forms': () => make({ ...trips, ...particulars }).load(),
  'those controls, with errors': () =>
    submit(make({ ...trips, ...particulars }), 'note=too+long&stops[0][land]=Wales&born[day]=1&born[year]=1990'),
  'choices that were fetched': () =>
    submit(make(trips), 'stops[0][land]=Wales&stops[0][town]=Bangor&_action=refresh:stops.0.street'),
  'a stored file': () => make(particulars).bind({ born: '1990-05-04', proof: 'a.pdf' }),
  'a held file': withHeldFile,
  'rows whose texts look like their names': () => {
    const texts = ['ns.0 ns[1] f-ns-2', '\\ns.0', '\ns.1', '\uE000', '$& "ns.4"'];
    const row = Fieldset.with({
      a: { type: 'text', validators: [(text) => text] },
      b: { type: 'radio', options: { valueOptions: ['\uE001'] } },
    });
    const list = { type: 'collection', options: { targetElement: { type: row } } };
    const body = texts.map((text, key) => `ns[${key}][a]=${encodeURIComponent(text)}`).join('&');
    return submit(make({ ns: list, 'a"b': list, csrf: order.csrf }), body);
  },
  'a step': () => make(long, { steps: true }),
  'a review page': () => submit(make(long, { steps: { review: true } }), 'one[a]=x%0Ay&two[0]=z'),
  'a base fieldset, sent with GET': () => make({ base, csrf: order.csrf }, { attributes: { method: 'get' } }),
};

describe.each(['plain', 'bootstrap5', 'tailwind', 'govuk'] as const)(
  'React and the helpers give one DOM in %s',
  (theme) => {
    test.each(Object.entries(pages))('for %s', async (_, page) => {
      const form = await page();
      const view = JSON.parse(JSON.stringify(form.view()));
      const ours = renderToString(createElement(Form, { view, theme, action: '/save' }));
      expect(outlineOf(ours)).toBe(outlineOf(createHelpers({ theme }).form(form, { action: '/save' })));
    });
  },
);

test('rows share their markup in the view', () => {
  const moulds = (count) =>
    make({ lines: { ...order.lines, options: { ...order.lines.options, max: 99, count } } }).view().react.moulds;
  expect(moulds(4).length).toBeGreaterThan(0);
  expect(moulds(50)).toEqual(moulds(4));
});

test('mistakes are named', () => {
  const form = make({ a: { type: 'text' } });
  const render =
    (props, ...children) =>
    () =>
      renderToString(createElement(Form, props, ...children));
  expect(render({ view: form })).toThrow('needs view={form.view()}');
  expect(render({ view: form.view(), theme: 'x' })).toThrow('plain,bootstrap5,tailwind');
  expect(render({ view: form.view() }, createElement(FormRow, { path: 'b' }))).toThrow('"f" has no field "b"');
  expect(() => renderToString(createElement(FormRow, { path: 'a' }))).toThrow('inside its <Form>');
});
