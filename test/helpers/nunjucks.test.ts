import { join } from 'node:path';
import * as helpers from 'fieldloom/helpers';
import nunjucks from 'nunjucks';
import { describe, expect, test } from 'vitest';
import { registerHelpers } from '../../helpers/nunjucks/index.js';
import { attributesOf, everything, htmlFaults, make, order, parse, submit, texts } from './support.js';

const failed = () => submit(make(order), 'title=&lines[0][product]=%3Cb%3E%26&lines[1][note]=x');

describe.each([true, false])('registered, with autoescape %s', (autoescape) => {
  const environment = new nunjucks.Environment([], { autoescape });
  registerHelpers(environment);
  const render = (source, form, more = {}) => environment.renderString(source, { form, ...more });

  test('a whole form is what the function gives, escaped once', async () => {
    const form = await submit(make(everything), 'text=%3Cb%3E%26%22');
    expect(render('{{ renderForm(form, action="/a?b&c") }}', form)).toBe(helpers.form(form, { action: '/a?b&c' }));
  });

  test.each(['formRow', 'formLabel', 'formHint', 'formElement', 'formElementErrors'])(
    '%s takes keywords, over an object of attributes',
    async (name) => {
      const form = await submit(make(everything));
      const source = `{{ ${name}(form.get("text"), { title: "a", lang: "en" }, title=title, "data-x"=true) }}`;
      expect(render(source, form, { title: '"><b>' })).toBe(
        helpers.createHelpers()[name](form.get('text'), { title: '"><b>', lang: 'en', 'data-x': true }),
      );
    },
  );

  test('a layout in pieces gets what it left out', async () => {
    const source = `{{ formOpen(form, novalidate=true) }}{{ formErrorSummary(form, class="top") }}
      {% for field in form.get("").children %}{% if field.type != "csrf" %}{{ formRow(field) }}{% endif %}{% endfor %}
      {{ formClose(form) }}`;
    const page = parse(render(source, await failed()));
    expect(attributesOf(page.firstChild)).toEqual({ class: 'fl-form', method: 'post', novalidate: '' });
    expect(page.querySelectorAll('.fl-summary.top, [name=csrf]')).toHaveLength(2);
    expect(page.querySelector('#f-lines-0-product').value).toBe('<b>&');
  });

  test('the body of a call is the content of a form and of each row, or the layout of a field', async () => {
    const source =
      '{% call renderForm(form, action="/") %}' +
      '{% call(part) formRow(form.get("title")) %}<p>{{ part.control }}{{ part.label }}{{ part.field.name }}</p>{% endcall %}' +
      '{% call(line) formCollection(form.get("lines"), class="wide") %}{{ formRow(line.get("product")) }}{% endcall %}' +
      '{% endcall %}';
    const form = await failed();
    const title = () =>
      helpers.formRow(form.get('title'), {}, ({ control, label }) => `<p>${control}${label}title</p>`);
    const lines = () =>
      helpers.formCollection(form.get('lines'), { class: 'wide' }, (line) => helpers.formRow(line.get('product')));
    expect(render(source, form)).toBe(helpers.form(form, { action: '/' }, () => title() + lines()));
  });

  test('a macro can be the content', async () => {
    const source =
      '{% macro line(row) %}<i>{{ row.path }}</i>{% endmacro %}{{ formCollection(form.get("lines"), {}, line) }}';
    expect(texts(parse(render(source, await failed())), 'i')).toEqual(['lines.0', 'lines.1']);
  });

  test('no error is false in a condition', async () => {
    const source = '{% for path in paths %}{{ triggeredErr(path, form) or "none" }};{% endfor %}';
    const form = (await failed()).addError('save', 'a < b');
    expect(render(source, form, { paths: ['save', 'csrf'] })).toBe('a &lt; b;none;');
  });

  test('mistakes are named', () => {
    expect(() => render('{{ formRow("title", class="a") }}', make(order))).toThrow('formRow() needs a field');
    expect(() => render('{{ formRow(form.get("title"), "a", id="b") }}', make(order))).toThrow('object of attributes');
    expect(() => registerHelpers(nunjucks as never)).toThrow('needs an environment');
  });
});

test('the plain functions take keywords too, from the context', () => {
  const form = make(order);
  const source = '{{ formOpen(form, action="/a") | safe }}{{ h.formRow(form.get("title"), class="wide") | safe }}';
  expect(new nunjucks.Environment([]).renderString(source, { ...helpers, h: helpers, form })).toBe(
    helpers.formOpen(form, { action: '/a' }) + helpers.formRow(form.get('title'), { class: 'wide' }),
  );
});

test('a form stands in the page template of GOV.UK Frontend', async () => {
  const environment = nunjucks.configure(join(import.meta.dirname, '../../node_modules/govuk-frontend/dist'));
  registerHelpers(environment, { theme: 'govuk' });
  const page = (content) =>
    environment.renderString(
      `{% extends "govuk/template.njk" %}{% block content %}<h1>Order</h1>${content}{% endblock %}`,
      { form },
    );
  const form = await failed();
  const html = page('{{ renderForm(form) }}');
  expect(texts(parse(html), 'main .govuk-error-summary a')).toContain('Title is required');
  expect(await htmlFaults(html)).toEqual(await htmlFaults(page('')));
});
