import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FormElementManager } from 'fieldloom';
import { createHelpers } from 'fieldloom/helpers';
import nunjucks from 'nunjucks';
import { expect, test } from 'vitest';
import { inChromium } from '../browser/chromium.js';
import { site } from '../browser/site.js';
import { make, order, pageOf, parse } from './support.js';
import { pages } from './theme-pages.js';

const dist = join(import.meta.dirname, '../../node_modules/govuk-frontend/dist');
const stylesheet = readFileSync(join(dist, 'govuk/govuk-frontend.min.css'), 'utf8');
const helpers = createHelpers({ theme: 'govuk' });

const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(dist));
const component = (name, params) => environment.render(`govuk/components/${name}/template.njk`, { params });

test('every class is one of the stylesheet', async () => {
  const known = new Set(stylesheet.replaceAll('\\', '').match(/(?<=\.)govuk-[\w!-]+/g));
  const html = await Promise.all(Object.values(pages).map(async (page) => helpers.form(await page())));
  const used = [...parse(html.join('')).querySelectorAll('[class]')].flatMap(({ classList }) => [...classList]);
  expect(new Set(used).size).toBeGreaterThan(50);
  expect(used.filter((name) => !known.has(name))).toEqual([]);
});

const british = new FormElementManager({ locale: 'en-GB' });

function invalid(spec) {
  const form = make({ x: { label: 'Label', hint: 'Hint', ...spec } }, { name: 'ours' }, british);
  return form.addError('x', 'Wrong');
}

const row = (spec) => () => helpers.formRow(invalid(spec).get('x'));

const notes = { id: 'x', name: 'x', hint: { text: 'Hint' }, errorMessage: { text: 'Wrong' } };
const labelled = { ...notes, label: { text: 'Label' } };
const grouped = { ...notes, fieldset: { legend: { text: 'Label' } } };
const options = { valueOptions: ['a', 'b'] };
const items = options.valueOptions.map((text) => ({ text, value: text }));

const boxes = Object.entries({ day: 2, month: 2, year: 4 }).map(([name, width]) => ({
  name,
  classes: `govuk-input--width-${width} govuk-input--error`,
}));

/** What we render, and the component and parameters for which GOV.UK Frontend renders the same. */
const TWINS: [string, () => string, string, object][] = [
  ['a text box', row({ type: 'text' }), 'input', labelled],
  ['a textarea', row({ type: 'textarea', attributes: { rows: 5 } }), 'textarea', labelled],
  ['a select', row({ type: 'select', options: { ...options, emptyOption: false } }), 'select', { ...labelled, items }],
  ['radio buttons', row({ type: 'radio', options }), 'radios', { ...grouped, items }],
  ['checkboxes', row({ type: 'multiCheckbox', options }), 'checkboxes', { ...grouped, items }],
  [
    'a prefix and a suffix',
    row({ type: 'text', options: { prefix: '£', suffix: 'each' } }),
    'input',
    { ...labelled, prefix: { text: '£' }, suffix: { text: 'each' } },
  ],
  [
    'a character count',
    row({ type: 'textarea', attributes: { rows: 5, maxlength: 200 }, options: { count: true } }),
    'character-count',
    { ...labelled, maxlength: 200 },
  ],
  [
    'a date in three boxes',
    // The other themes need `size`, which makes a box a little narrower.
    () => row({ type: 'date', options: { parts: true } })().replace(/ size="\d"/g, ''),
    'date-input',
    { ...grouped, items: boxes },
  ],
  ['a file', row({ type: 'file' }), 'file-upload', labelled],
  [
    'the summary',
    () => helpers.formErrorSummary(invalid({ type: 'text' }), { autofocus: false }),
    'error-summary',
    { titleText: 'There is a problem', errorList: [{ text: 'Wrong', href: '#x' }] },
  ],
];

test('a screen reader hears "Error:" before each message, as in its own', () => {
  const said = (html) => parse(html).querySelector('.govuk-error-message').textContent.trim();
  expect(said(row({ type: 'text' })())).toBe(said(component('input', labelled)));
});

inChromium('beside the components of GOV.UK Frontend', (open) => {
  test('each field has the same pixels', async () => {
    const page = await open('about:blank');
    await page.setContent(
      pageOf('<div id="stage" style="width:600px;height:400px"></div>', `<style>${stylesheet}</style>`),
    );
    async function picture(html: string): Promise<string> {
      await page.locator('#stage').evaluate((stage, inside) => Object.assign(stage, { innerHTML: inside }), html);
      return (await page.locator('#stage').screenshot()).toString('base64');
    }
    const different: string[] = [];
    for (const [title, ours, name, params] of TWINS) {
      if ((await picture(ours())) !== (await picture(component(name, params)))) different.push(title);
    }
    expect(different).toEqual([]);
  });
});

inChromium('with the browser script', (open) => {
  test('a field that is left shows its error, and a row is added and its note switched on', async () => {
    const style = `<style>${stylesheet}</style>`;
    const { url } = await site(() => make(order), helpers.form);
    const page = await open(url, { bypassCSP: true });
    await page.evaluate((html) => document.head.insertAdjacentHTML('beforeend', html), style);
    await page.getByLabel('Title').fill(' ');
    await page.getByLabel('Title').fill('');
    await page.getByLabel('Title').blur();
    await page.locator('.govuk-form-group--error > .govuk-error-message + #f-title.govuk-input--error').waitFor();
    await page.locator('[value="add:lines"]').click();
    await page.locator('#f-lines-1-gift').waitFor({ state: 'attached' });
    expect(await page.locator('#f-lines-1-note').isVisible()).toBe(false);
    await page.locator('#f-lines-1-gift').check();
    expect(await page.locator('#f-lines-1-note').isVisible()).toBe(true);
  });
});
