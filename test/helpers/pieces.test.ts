import { DefinitionError, Fieldset } from 'fieldloom';
import * as h from 'fieldloom/helpers';
import { describe, expect, test } from 'vitest';
import { forms, make, order, parse, sent, submit, texts } from './support.js';

const stored = () => ({
  title: 'Desk',
  customer: { kind: 'person', name: 'Ada' },
  lines: [7, 9].map((id) => ({ id, product: `P${id}`, gift: false, note: null, parts: [] })),
});

/** Presses a button of the rendered form, and gives the page that answers. */
function press(form, selector) {
  const page = parse(h.form(form));
  form.setData(sent(page, page.querySelector(selector))).isValid();
  return parse(h.form(form));
}

describe('rows', () => {
  test('a bound form that is sent back unchanged changes nothing', async () => {
    const form = make(order).bind(stored());
    const result = await form.setData(sent(parse(h.form(form)))).validate();
    expect(result).toMatchObject({ valid: true, changed: [], data: stored() });
  });

  test('the buttons add, move and remove, and leave the focus nearby', () => {
    const form = make(order).bind(stored());
    const products = (page) => [...page.querySelectorAll('[name$="[product]"]')].map(({ value }) => value);
    const focused = (page) => [...page.querySelectorAll('[autofocus]')].map(({ id, value }) => id || value);
    let page = press(form, '[value="add:lines"]');
    expect([products(page), focused(page)]).toEqual([['P7', 'P9', ''], ['f-lines-2-product']]);
    expect(page.querySelector('[value="add:lines"]').disabled).toBe(true);
    page = press(form, '[value="up:lines.1"]');
    expect([products(page), focused(page)]).toEqual([['P9', 'P7', ''], ['f-lines-1']]);
    page = press(form, '[value="remove:lines.0"]');
    expect([products(page), focused(page)]).toEqual([['P9', ''], ['add:lines']]);
    expect(texts(page, '[data-fl-row] > legend')).toEqual(['Line 1', 'Line 2']);
  });

  test('the first submit button is the real one, however the form is put together', () => {
    const form = make({ ...order, save: { type: 'submit', attributes: { value: 'yes', formaction: '/save' } } });
    for (const html of [h.form(form), h.formCollection(form.get('lines')), h.formRow(form.get('lines'))]) {
      const first = parse(html).querySelector('button');
      expect([first.name, first.value, first.getAttribute('formaction')]).toEqual(['save', 'yes', '/save']);
    }
    expect(parse(h.form(form.remove('save'))).querySelector('button').name).toBe('');
  });

  test('a read-only collection has no buttons, markers or template', () => {
    const form = make({ lines: { ...order.lines, readonly: true } }).bind(stored());
    expect(h.formRow(form.get('lines'))).not.toMatch(/<button|<template|_rows|_lists/);
  });

  test('an identifier in a disabled control is still sent', () => {
    const elements = [
      { name: 'id', type: 'select', options: { valueOptions: [7, 9] } },
      { name: 'product', type: 'text' },
    ];
    const form = make({ lines: { type: 'collection', elements } }).bind(stored());
    expect(sent(parse(h.form(form))).get('lines[1][id]')).toBe('9');
  });

  test('a row of nothing but radio buttons still sends its key, and shows its choice again', () => {
    const targetElement = { type: 'radio', options: { valueOptions: ['a', 'b'] } };
    const form = make({ votes: { type: 'collection', options: { targetElement } } });
    expect(sent(parse(h.form(form))).getAll('votes[0]')).toEqual(['']);
    expect(sent(parse(h.form(form.setData('votes[0]=&votes[0]=b')))).getAll('votes[0]')).toEqual(['', 'b']);
  });

  test("a collection's messages reword its buttons", () => {
    const form = make({ lines: { ...order.lines, messages: { addRow: 'Add a line' } } });
    expect(texts(parse(h.form(form)), '[value="add:lines"]')).toEqual(['Add a line']);
  });

  test('a live check shows one error, with no summary and no focus', async () => {
    const html = h.form(await submit(make(order), '_validate=title'));
    expect([...parse(html).querySelectorAll('[id$="--error"]')].map(({ id }) => id)).toEqual(['f-title--error']);
    expect(html).not.toMatch(/--summary|autofocus/);
  });
});

describe('layouts of your own', () => {
  const fields = { title: order.title, id: { type: 'hidden', required: true }, csrf: order.csrf };

  test('the pieces add up to the row', async () => {
    const title = (await submit(make({ ...fields, title: { ...order.title, hint: 'Short' } }))).get('title');
    const pieces = [h.formLabel, h.formHint, h.formElementErrors, h.formElement].map((helper) => helper(title));
    expect(pieces).not.toContain('');
    expect(parse(h.formRow(title)).firstChild.innerHTML).toBe(parse(pieces.join('')).innerHTML);
  });

  test('formClose adds the hidden fields and the errors that were left out, each time', async () => {
    const form = (await submit(make(fields))).addError('', 'Try later');
    for (const _ of [1, 2]) {
      const page = parse(h.formOpen(form) + h.formElement(form.get('id')) + h.formClose(form));
      expect([...sent(page).keys()]).toEqual(['_form', 'id', 'csrf']);
      expect(texts(page, 'li')).toEqual([h.triggeredErr('id', form), 'Try later']);
    }
  });

  test('formClose adds nothing twice, also after a field was changed on the way', async () => {
    const form = (await submit(make(fields))).addError('', 'Try later');
    const page = parse(
      h.formErrorSummary(form) +
        h.formOpen(form) +
        h.formRow(form.get('csrf')) +
        h.formRow(form.get('title').setAttribute('size', 9)) +
        h.formClose(form),
    );
    expect([...sent(page).keys()]).toEqual(['_form', 'csrf', 'title', 'id']);
    expect(page.querySelectorAll('#f--summary')).toHaveLength(1);
  });

  test('rows keep their identifiers, markers and template when their content is your own', async () => {
    const form = make({ lines: order.lines, csrf: order.csrf }).bind(stored());
    const lines = () => h.formCollection(form.get('lines'), {}, (row) => h.formRow(row.get('product')));
    const page = parse(h.form(form, {}, lines));
    expect(page.querySelector('template').innerHTML).toContain('name="lines[__row0__][id]"');
    const result = await form.setData(sent(page)).validate();
    expect(result.data.lines.map(({ id }) => id)).toEqual([7, 9]);
  });

  test('attributes of a call join those of the field', () => {
    const form = make({ x: { type: 'text', required: true, attributes: { class: 'a', size: 1 } } });
    expect(h.formRow(form.get('x'), { class: 'b', size: 2, required: false, id: 'mine' })).toBe(
      '<div class="fl-row"><label for="mine" class="fl-label fl-required">X</label>' +
        '<input type="text" id="mine" name="x" size="2" data-fl-check="x" class="fl-input a b"></div>',
    );
    expect(h.formOpen(form, { action: '/a?b&c' })).toContain('method="post" action="/a?b&amp;c"');
    expect(form.get('').children.map(h.formRow).join('')).toBe(h.formRow(form.get('x')));
  });
});

describe('themes', () => {
  const form = () => make({ title: order.title, day: { type: 'date' }, lines: order.lines });

  test('Bootstrap marks an invalid control', async () => {
    const { formElement } = h.createHelpers({ theme: 'bootstrap5' });
    expect(formElement((await submit(make(order))).get('title'))).toContain('class="form-control is-invalid"');
  });

  test('a class, a row, a type and a field are each replaced alone', () => {
    const page = parse(
      h
        .createHelpers({
          classes: { input: 'box' },
          row: ({ label, control }) => `<section>${label}${control}</section>`,
          types: { date: ({ attributes }) => `<date-picker${attributes}></date-picker>` },
          fields: { 'lines.*.note': ({ control }) => `<aside>${control}</aside>` },
        })
        .form(form()),
    );
    expect(page.querySelector('section > .fl-label + .box').name).toBe('title');
    expect(page.querySelector('section > date-picker').getAttribute('name')).toBe('day');
    expect(page.querySelector('[data-fl-when] > aside > input').name).toBe('lines[0][note]');
    expect(h.form(form())).not.toMatch(/section|"box"/);
  });

  test('a field in a variant goes by its flat path', () => {
    const { form: render } = h.createHelpers({ fields: { 'customer.vat': () => '<hr>' } });
    expect(parse(render(make(order))).querySelectorAll('#f-customer-_company > hr')).toHaveLength(1);
  });
});

test('triggeredErr reads a form or a result', async () => {
  const form = make({ x: { type: 'text', label: 'R&D', required: true } });
  expect(h.triggeredErr('x', form)).toBe('');
  const result = await form.setData('').validate();
  expect(h.triggeredErr('x', form)).toContain('R&amp;D');
  expect(h.triggeredErr('x', result)).toBe(h.triggeredErr('x', form));
  const valid = forms.createInputFilter({ x: {} }).validateSync({ x: 1 });
  expect([h.triggeredErr('y', result), h.triggeredErr('x', valid), h.triggeredErr('x', undefined)]).toEqual([
    '',
    '',
    '',
  ]);
});

test.each<[() => unknown, RegExp]>([
  [() => h.triggeredErr('titel', make(order)), /F: Unknown field "titel". Did you mean "title"/],
  [() => h.formRow('title' as any), /formRow\(\) needs a field/],
  [() => h.formRow(make(order), 'title' as any), /form\.get\('title'\)/],
  [() => h.form(Promise.resolve() as any), /was given a promise/],
  [() => h.formCollection(make(order).get('title')), /field "title".*Use formRow/],
  [() => h.formRow(make(order).get('title'), { name: 'x' }), /field "title": the form sets the attribute "name"/],
  [() => h.form(make({ x: { type: 'hidden', attributes: { value: 1 } } })), /Give it a "default"/],
  [() => h.form(make(order), { method: 'get' }), /reads POST requests/],
  [() => h.createHelpers({ theme: 'bootstrap' as any }), /Did you mean "bootstrap5"/],
  [() => h.createHelpers({ classes: { lable: '' } as any }), /Did you mean "label"/],
  [() => h.createHelpers({ types: { selct: () => '' } }), /Did you mean "select"/],
  [() => h.createHelpers({ row: (() => {}) as any }).form(make(order)), /"row" must return a string/],
])('mistake %# names its fix', (act, message) => {
  expect(act).toThrow(DefinitionError);
  expect(act).toThrow(message);
});

test('choices that load asynchronously must be loaded first', async () => {
  const form = make({ x: { type: 'select', options: { valueOptions: async () => ['a'] } } });
  expect(() => h.form(form)).toThrow(/Await load\(\)/);
  expect(h.form(await form.load())).toContain('<option value="a">');
});

test('a layout with many hidden fields gets each of them once', () => {
  const names = Array.from({ length: 20 }, (_, index) => `h${index}`);
  const form = make(Object.fromEntries(names.map((name) => [name, { type: 'hidden' }])));
  const placed = names.filter((_, index) => index % 2 === 0).map((name) => h.formRow(form.get(name)));
  const page = parse(h.formOpen(form) + placed.join('') + h.formClose(form));
  expect([...page.querySelectorAll('[name^=h]')].map(({ name }) => name).sort()).toEqual(names.sort());
});

test('the answers of a stored record show its steps, without those that are switched off', () => {
  const step = (more = {}) => ({ type: Fieldset.with({ a: { type: 'text' } }), ...more });
  const fields = { one: step(), two: step({ when: ({ data }) => data.one.a === 'y' }), three: step() };
  const form = make(fields, { steps: { review: true } }).bind({ one: { a: 'x' }, three: { a: 'z' } });
  expect(texts(parse(h.formAnswers(form)), 'h2, dd, button')).toEqual(['One', 'x', 'Three', 'z']);
});
