import { Fieldset, Form, FormElementManager } from 'fieldloom';
import * as h from 'fieldloom/helpers';
import { describe, expect, test } from 'vitest';
import {
  attributesOf,
  everything,
  forms,
  htmlFaults,
  make,
  order,
  pageOf,
  parse,
  sent,
  submit,
  texts,
} from './support.js';

const control = (spec, prepare = (form) => form) =>
  parse(h.formElement(prepare(make({ x: spec })).get('x'))).querySelector('#f-x');

describe.each(['plain', 'bootstrap5'] as const)('in the %s theme', (theme) => {
  const { form } = h.createHelpers({ theme });

  test('every type is valid HTML, blank and with errors, with two forms on a page', async () => {
    const failed = await submit(make(everything), 'lines[4][parts][2][code]=x&customer[kind]=company');
    const other = forms.get(failed.constructor, { name: 'other', session: 'visitor' });
    const html = form(failed, { 'aria-label': 'One' }) + form(other, { 'aria-label': 'Two' });
    expect(await htmlFaults(pageOf(html))).toEqual([]);
    const ids = [...parse(html).querySelectorAll('[id]')].map(({ id }) => id);
    expect(ids).toContain('f-lines-4-parts-2-code');
    expect(new Set(ids).size).toBe(ids.length);
    expect(html).not.toMatch(/<script|<style| style=| on\w+=/);
  });
});

describe('ties', () => {
  test('an invalid field with a hint is described by both', () => {
    const form = make({
      x: { type: 'text', required: true, hint: 'Help', attributes: { 'aria-describedby': 'more' } },
    });
    form.setData('').isValid();
    const row = parse(h.formRow(form.get('x')));
    expect([...row.firstChild.children].map((each) => each.id || each.htmlFor)).toEqual([
      'f-x',
      'f-x--hint',
      'f-x--error',
      'f-x',
    ]);
    expect(attributesOf(row.querySelector('input'))).toMatchObject({
      'aria-describedby': 'f-x--hint f-x--error more',
      'aria-invalid': 'true',
    });
  });

  test.each(['radio', 'multiCheckbox'])('a %s is a fieldset with a legend', (type) => {
    const valueOptions = [{ value: 'off', disabled: true }, 'on'];
    const form = make({ x: { type, label: 'Pick', required: true, options: { valueOptions } } });
    form.setData('').isValid();
    const page = parse(h.form(form));
    expect(texts(page, 'fieldset[aria-describedby="f-x--error"] > legend')).toEqual(['Pick']);
    expect(page.querySelector(page.querySelector('a').getAttribute('href')).value).toBe('on');
    expect(page.querySelector('#f-x').required).toBe(type === 'radio');
  });

  test('an id of the author is kept, and stays unique in rows', () => {
    const targetElement = { type: 'text', attributes: { id: 'tag' } };
    const page = parse(h.form(make({ tags: { type: 'collection', options: { targetElement, count: 2 } } })));
    expect([...page.querySelectorAll('label')].map((label) => label.htmlFor)).toEqual(['tag-0', 'tag-1']);
    expect(texts(page, 'label')).toEqual(['Tags, row 1', 'Tags, row 2']);
    expect(page.querySelector('#tag-1').name).toBe('tags[1]');
  });

  test('the summary takes the focus, names rows, and links to all that can be seen', async () => {
    const form = await submit(make({ ...order, token: { type: 'hidden', required: true } }), 'lines[6][note]=x');
    const page = parse(h.form(form.addError('', 'Try later')));
    const summary = page.querySelector('[autofocus][tabindex="-1"]');
    expect(texts(summary, 'li')).toEqual(
      Object.entries(form.getMessages()).map(([path, [text]]: any) => (/^lines/.test(path) ? `Line 1: ${text}` : text)),
    );
    const targets = [...summary.querySelectorAll('a')].map((link) => page.querySelector(link.hash).name);
    expect(targets).toEqual(['title', 'customer[kind]', 'lines[6][product]']);
  });
});

describe('constraints', () => {
  const length = { name: 'StringLength', options: { min: 2, max: 5 } };
  const shown = (element) => {
    const { type, id, name, class: _, value, 'data-fl-check': __, ...rest } = attributesOf(element);
    return rest;
  };

  test.each([
    [
      { type: 'text', required: true, validators: [length] },
      { required: '', minlength: '2', maxlength: '5' },
    ],
    [{ type: 'text', validators: ['Digits'] }, { pattern: '[0-9]+' }],
    [{ type: 'text', filters: ['StripTags'], validators: [length] }, { minlength: '2' }],
    [{ type: 'text', required: true, fallbackValue: 'x' }, {}],
    [{ type: 'number' }, { step: 'any' }],
    [
      { type: 'number', validators: [{ name: 'Between', options: { min: 1, max: 9 } }] },
      { min: '1', max: '9', step: 'any' },
    ],
    [{ type: 'decimal', attributes: { min: 0, step: 0.5 } }, { inputmode: 'decimal' }],
    [{ type: 'date', options: { format: 'd/m/Y' }, attributes: { min: '2020-01-01' } }, {}],
    [{ type: 'textarea', attributes: { pattern: 'a+' } }, {}],
    [{ type: 'hidden', required: true, readonly: true }, {}],
    [{ type: 'color', required: true }, {}],
    [{ type: 'text', required: true, readonly: true }, { readonly: '' }],
    [{ type: 'select', readonly: true }, { disabled: '' }],
    [{ type: 'checkbox', attributes: { readonly: true } }, { disabled: '' }],
    [{ type: 'time', default: '09:30:15' }, { step: 'any' }],
  ])('%j gives %j', (spec, expected) => expect(shown(control(spec))).toEqual(expected));

  test('come from presets too', () => {
    const presets = { validators: { length }, lazySets: { short: { required: true, validators: ['length'] } } };
    const form = make({ x: { type: 'text', lazySet: 'short' } }, {}, new FormElementManager({ presets }));
    expect(h.formElement(form.get('x'))).toContain(' required minlength="2" maxlength="5"');
  });

  test('a value that is off its step does not become the base of the steps', () => {
    const spec = { type: 'number', attributes: { step: 0.1 } };
    expect(control(spec, (form) => form.setData('x=0.3')).step).toBe('0.1');
    expect(control(spec, (form) => form.setData('x=0.35')).step).toBe('any');
  });

  test('never stop a form for a field that the server may skip', () => {
    const x = { type: 'text', required: true, validators: [length] };
    const form = make({
      on: { type: 'checkbox' },
      x: { ...x, when: { field: 'on', is: true } },
      maybe: { type: Fieldset.with({ x } as any), required: false },
      rows: { type: 'collection', options: { targetElement: x } },
      file: { type: 'file', required: true },
    }).bind({ file: 'stored.png' });
    const page = parse(h.form(form));
    expect(page.querySelector('[required]')).toBeNull();
    expect(shown(page.querySelector('#f-x'))).toEqual({ 'aria-required': 'true' });
    expect(page.querySelector('#f-maybe-x').minLength).toBe(2);
  });
});

describe('values', () => {
  test('what was typed is shown again, but never a password', () => {
    const form = make({ n: { type: 'number' }, bio: { type: 'textarea' }, pw: { type: 'password' } });
    const html = h.form(form.setData({ n: '007', bio: '\nR&D', pw: 'hunter2' }));
    expect([...sent(parse(html))].slice(1)).toEqual([
      ['n', '007'],
      ['bio', '\nR&D'],
      ['pw', ''],
    ]);
  });

  test('a select has an empty option unless it says otherwise or has its own', () => {
    const options = (given) => texts(control({ type: 'select', options: { valueOptions: ['a'], ...given } }), 'option');
    expect(options({})).toEqual(['Choose…', 'a']);
    expect(options({ emptyOption: 'None' })).toEqual(['None', 'a']);
    expect(options({ emptyOption: false })).toEqual(['a']);
    expect(options({ valueOptions: { '': 'Any', a: 'A' } })).toEqual(['Any', 'A']);
  });

  test('a stored choice that is no longer offered survives being sent back', () => {
    const valueOptions = [{ value: 'old', disabled: true }, { value: 'older', disabled: true }, 'new'];
    const form = make({ x: { type: 'multiCheckbox', options: { valueOptions } } }).bind({ x: ['old'] });
    const page = parse(h.form(form));
    expect(page.querySelector('[disabled]').value).toBe('older');
    expect(form.setData(sent(page)).getData()).toEqual({ x: ['old'] });
  });

  test('presence markers let a partial update clear boxes, but not locked ones', () => {
    const form = make({
      news: { type: 'checkbox' },
      tags: { type: 'select', attributes: { multiple: true }, options: { valueOptions: ['a'] } },
      fixed: { type: 'checkbox', readonly: true },
    }).bind({ news: true, tags: ['a'], fixed: true });
    const page = parse(h.form(form));
    page.querySelector('#f-news').checked = page.querySelector('option').selected = false;
    expect(`${sent(page)}`).toBe('_form=f&news=&tags%5B%5D=');
    expect(form.setData(sent(page), { partial: true }).getData()).toEqual({ news: false, tags: [], fixed: true });
  });

  test('a GET form has no token, and no marker unless it is named', () => {
    class Search extends Form.with(
      { q: { type: 'search' }, csrf: { type: 'csrf' } },
      { attributes: { method: 'get' } },
    ) {}
    expect(`${sent(parse(h.form(forms.get(Search))))}`).toBe('q=');
    expect(`${sent(parse(h.form(forms.get(Search, { name: 'top' }))))}`).toBe('_form=top&q=');
  });

  test('a honeypot is hidden and its error is not; a captcha shows its widget', () => {
    const form = make({
      url: { type: 'honeypot' },
      human: { type: 'captcha', options: { verify: async () => true, widget: '<div class="widget"></div>' } },
    });
    form.setData('url=x').isValid();
    const page = parse(h.form(form));
    expect(texts(page, '[hidden]:has(#f-url[tabindex="-1"])')).toEqual(['Leave this field empty']);
    expect(page.querySelector('#f-url--error').closest('[hidden]')).toBeNull();
    expect(page.querySelector('fieldset#f-human > .widget')).not.toBeNull();
  });

  test('markup that is reused follows each value, error and state', () => {
    class Reused extends Form.with({ x: { type: 'text', label: 'a\0b' }, y: { type: 'number', required: true } }) {}
    for (const input of ['x=1&y=2', 'x=<&y=z', '', 'x=1&y=2']) {
      const form = forms.get(Reused).setData(input);
      form.isValid();
      // Attributes of a call, even none, make it render afresh.
      for (const field of form.get('').children) expect(h.formRow(field)).toBe(h.formRow(field, {}));
    }
  });

  test('one plan renders each language, name and changed instance apart', () => {
    const manager = new FormElementManager({ translate: (text, { locale }) => `${locale}:${text}` });
    class Pick extends Form.with({ x: { type: 'select', options: { valueOptions: ['a'] } } }) {}
    const row = (options, change = (field) => field) => h.formRow(change(manager.get(Pick, options).get('x')));
    const first = row({ locale: 'de' });
    expect(texts(parse(first), 'label, option')).toEqual(['de:X', 'de:Choose…', 'de:a']);
    expect(row({ locale: 'fr', name: 'b' })).toBe(first.replaceAll('de:', 'fr:').replaceAll('pick-x', 'b-x'));
    expect(row({ locale: 'de' }, (field) => field.setAttribute('size', 3))).toContain('size="3"');
    expect(row({ locale: 'de' })).toBe(first);
  });
});

test('the digests of a record stay what pages that are open already carry', () => {
  const form = make({ a: { type: 'text' }, n: { type: 'number' }, d: { type: 'date' } }, { name: 'pinned' });
  const page = parse(h.form(form.bind({ id: 7, a: 'Zoë 🙂', n: 4.5, d: '2024-02-29' })));
  expect(page.querySelector('[name="*[seen][]"]').value).toBe('1.bTZU5R_PU4oQ74vytpk3f3eCbsVbtqaz5xRk7RZ');
});
