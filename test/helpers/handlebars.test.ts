import { Eta } from 'eta';
import * as h from 'fieldloom/helpers';
import { registerHelpers } from 'fieldloom/helpers/handlebars';
import Handlebars from 'handlebars';
import { expect, test } from 'vitest';
import { make, order, parse, sent, submit, texts } from './support.js';

function render(source, context, options = {}, partials = {}) {
  const handlebars = Handlebars.create();
  registerHelpers(handlebars, options);
  handlebars.registerPartial(partials);
  return handlebars.compile(source)(context);
}

const failed = () => submit(make({ ...order, title: { ...order.title, label: 'R&D', hint: 'Short' } }));

test.each(['formRow', 'formLabel', 'formHint', 'formElement', 'formElementErrors'])(
  '%s takes a path, a form and a path, or a field, with attributes',
  async (name) => {
    const form = await failed();
    const expected = h.createHelpers()[name](form.get('title'), { class: 'a"', lang: 'en' });
    for (const args of ['"title"', 'other "title"', '"title" other', 'field', '(formField "title")']) {
      const context = { form, other: form, field: form.get('title') };
      expect(render(`{{${name} ${args} class='a"' lang="en"}}`, context)).toBe(expected);
    }
  },
);

test('the helpers of the whole form give what the functions give', async () => {
  const form = await failed();
  expect(render('{{form form action="/a"}}', { form })).toBe(h.form(form, { action: '/a' }));
  expect(render('{{formOpen form}}{{formErrorSummary}}{{formCollection form}}{{formClose form}}', { form })).toBe(
    h.form(form),
  );
  expect(Handlebars.helpers.formRow).toBeUndefined();
});

test('triggeredErr is escaped once, is false when empty, and reads results', async () => {
  const form = await failed();
  const message = h.triggeredErr('title', form);
  const context = { form, result: await form.validate() };
  expect(render('{{triggeredErr "title" form}}|{{triggeredErr "title" result}}', context)).toBe(
    `${message}|${message}`,
  );
  expect(render('{{#if (triggeredErr "save" form)}}bad{{/if}}{{triggeredErr "title" none}}', context)).toBe('');
});

test('blocks lay out a form, its rows and one field, and reach partials and the outer context', () => {
  const source = `{{#form order}}
    {{#formRow "title" as |p|}}<p title="{{p.field.label}}">{{p.control}}{{p.label}}</p>{{/formRow}}
    {{#formCollection "lines" as |line|}}<b>{{word}} {{line.path}}</b>{{> line}}{{/formCollection}}
  {{/form}}`;
  const form = make(order).bind({ lines: [{ id: 7, product: 'Desk' }] });
  const page = parse(render(source, { order: form, word: 'At' }, {}, { line: '{{formRow "product"}}' }));
  expect(page.querySelector('p[title=Title] > input + label')).not.toBeNull();
  expect(texts(page, 'b')).toEqual(['At lines.0']);
  expect([...sent(page).keys()]).toEqual(
    expect.arrayContaining(['_rows[]', '_lists[]', 'lines[0][product]', 'lines[0][id]', 'csrf']),
  );
});

test("a field's properties can be read with no prototype access", async () => {
  const source = '{{#each (lookup (formField "") "children")}}{{name}}:{{errors.length}} {{/each}}';
  expect(render(source, { form: await failed() })).toBe('title:1 customer:0 lines:0 csrf:0 save:0 ');
});

test('a partial replaces a row, a type or a field', () => {
  const options = { row: 'row', types: { submit: 'button' }, fields: { title: 'title' } };
  const partials = {
    row: '<section>{{label}}{{control}}</section>',
    button: '<button{{attributes}}>{{field.label}}!</button>',
    title: '<header>{{control}}</header>',
  };
  const page = parse(render('{{form form}}', { form: make(order) }, options, partials));
  expect(page.querySelector('header > input').name).toBe('title');
  expect(texts(page, 'section > button[name=save]')).toEqual(['Save!']);
});

test('an indented partial does not indent the lines of a value', () => {
  const form = make({ bio: { type: 'textarea' } }).setData({ bio: '\r\na\r\nb\nc' });
  const page = parse(render('<div>\n    {{> bio}}\n</div>', { form }, {}, { bio: '{{formRow "bio"}}' }));
  expect(page.querySelector('textarea').value).toBe('\na\nb\nc');
});

test.each([
  ['{{formRow "titel"}}', {}, /Unknown field "titel". Did you mean "title"/],
  ['{{#formCollection "lines"}}{{formRow "prodcut"}}{{/formCollection}}', {}, /Did you mean "product"/],
  ['{{formRow nothing "title"}}', {}, /\{\{formRow\}\} found no form or field/],
  ['{{formRow title}}', {}, /\{\{formRow\}\} found no form or field/],
  ['{{form nothing}}', {}, /\{\{form\}\} found no form/],
  ['{{form form}}', { row: 'missing' }, /Unknown partial "missing"/],
])('%s with %j throws', (source, options, message) => {
  expect(() => render(source, { form: make(order) }, options)).toThrow(message);
});

test('the plain functions serve another engine', () => {
  const form = make(order);
  expect(new Eta().renderString('<%~ it.h.form(it.form) %>', { h, form })).toBe(h.form(form));
});
