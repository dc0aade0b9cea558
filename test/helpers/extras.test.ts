import { createHelpers, formElement, formRow, form as renderForm } from 'fieldloom/helpers';
import { registerHelpers } from 'fieldloom/helpers/handlebars';
import Handlebars from 'handlebars';
import { expect, test } from 'vitest';
import { attributesOf, parse, sent, texts } from './support.js';
import { pages } from './theme-pages.js';

const described = (page, control) =>
  control
    .getAttribute('aria-describedby')
    .split(' ')
    .map((id) => page.querySelector(`#${id}`).textContent);

test('a control is described by its prefix, suffix and count, also when it is rendered alone', () => {
  const form = pages.controls();
  const page = parse(formElement(form.get('price')) + formElement(form.get('story')));
  expect(described(page, page.querySelector('input'))).toEqual(['£', 'per item']);
  expect(described(page, page.querySelector('textarea'))).toEqual(['You can enter up to 200 characters']);
  expect(JSON.parse(page.querySelector('#f-story--count').dataset.flCount).max).toBe(200);
});

test('a stored file is linked by its name, which stays text, and a box removes it', () => {
  const page = parse(formRow(pages.controls().get('photo')));
  expect(texts(page, '#f-photo--files a')).toEqual(['<b>me</b>.jpg']);
  expect(page.querySelector('a').getAttribute('href')).toBe('/files/%3Cb%3Eme%3C%2Fb%3E.jpg?a&b');
  expect(page.querySelector('[type=checkbox]').labels[0].textContent).toContain('<b>me</b>.jpg');
});

test('held files come back from a page that has only the control, even one of the theme’s own', async () => {
  const form = await pages.held();
  const helpers = createHelpers({ types: { file: ({ attributes }) => `<input type="file"${attributes}>` } });
  const page = parse(helpers.form(form, {}, () => helpers.formElement(form.get('proofs'))));
  page.querySelectorAll('[type=checkbox]')[1].checked = true;
  page.querySelector('[type=file]').remove();
  const next = pages.controls();
  await next.setData(sent(page)).validate();
  expect(texts(parse(formRow(next.get('proofs'))), '.fl-file-name')).toEqual(['gas & water.pdf']);
});

test('a date has three labelled boxes, and the summary leads to the wrong one', async () => {
  const page = parse(renderForm(await pages.held()));
  const boxes = [...page.querySelectorAll('fieldset[aria-describedby="f-born--hint f-born--error"] input')];
  expect(
    boxes.map((box) => [box.labels[0].textContent, box.name, box.value, box.getAttribute('aria-invalid')]),
  ).toEqual([
    ['Day', 'born[day]', '3', null],
    ['Month', 'born[month]', '"13', 'true'],
    ['Year', 'born[year]', '1990', null],
  ]);
  expect(page.querySelector(page.querySelector('.fl-summary a').hash)).toBe(boxes[1]);
});

test('a helper’s attributes go on each box of a date, but its class and the focus go on one tag', () => {
  const page = parse(
    formElement(pages.controls().get('born'), { class: 'wide', required: false, title: 'T', autofocus: true }),
  );
  expect(page.firstChild.className).toBe('fl-parts wide');
  expect([...page.querySelectorAll('input')].map(attributesOf)).toMatchObject(
    Array(3).fill({ title: 'T', 'aria-describedby': 'f-born--hint' }),
  );
  expect([...page.querySelectorAll('[autofocus], [required]')].map(({ name }) => name)).toEqual(['born[day]']);
});

test('the button beside choices that follow a sibling fetches them', async () => {
  const page = parse(renderForm(pages.controls()));
  page.querySelector('#f-country').value = 'GB';
  for (const input of page.querySelectorAll('[type=file]')) input.remove();
  const next = pages.controls();
  const result = await next.setData(sent(page, page.querySelector('.fl-refresh button'))).validate();
  expect(result.reason).toBe('redisplay');
  expect(texts(parse(renderForm(next)), '#f-region option')).toEqual(['Choose…', 'Kent', 'Fife']);
});

test('Handlebars gives the same, and a partial for rows loses none of it', async () => {
  const form = await pages.held();
  const render = (options) => {
    const handlebars = Handlebars.create();
    handlebars.registerPartial('row', '<div class="fl-row">{{label}}{{hint}}{{errors}}{{control}}</div>');
    registerHelpers(handlebars, options);
    return handlebars.compile('{{form order}}')({ order: form });
  };
  expect(render({ theme: 'govuk' })).toBe(createHelpers({ theme: 'govuk' }).form(form));
  expect(parse(render({ row: 'row' })).querySelectorAll('input, button, li, [id]')).toHaveLength(
    parse(renderForm(form)).querySelectorAll('input, button, li, [id]').length,
  );
});
