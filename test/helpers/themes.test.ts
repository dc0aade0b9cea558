import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createHelpers } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { axeFaults, inChromium } from '../browser/chromium.js';
import { htmlFaults, make, pageOf, parse } from './support.js';
import { pages } from './theme-pages.js';

const { resolve } = createRequire(import.meta.url);

test.each(Object.entries(pages))('the %s page is valid HTML in the govuk theme', async (_, page) => {
  expect(await htmlFaults(pageOf(createHelpers({ theme: 'govuk' }).form(await page())))).toEqual([]);
});

test('a finer piece has the classes of the broader one, unless it is given its own', () => {
  const form = make({ a: { type: 'textarea' }, b: { type: 'radio', options: { valueOptions: ['x'] } } });
  const classesWith = (classes) =>
    [...parse(createHelpers({ classes }).form(form.addError('a', 'No'))).querySelectorAll('#f-a, #f-b')].map(
      ({ className }) => className,
    );
  const broad = { input: 'box', invalid: 'bad', choiceInput: 'tick' };
  expect(classesWith(broad)).toEqual(['box bad', 'tick']);
  expect(classesWith({ ...broad, textarea: '', textareaInvalid: 'red', radioInput: 'dot' })).toEqual(['red', 'dot']);
});

inChromium('with its stylesheet', (open) => {
  test('govuk has no finding of axe-core, and fits a narrow screen', async () => {
    const style = readFileSync(resolve('govuk-frontend/dist/govuk/govuk-frontend.min.css'), 'utf8');
    const page = await open('about:blank', { viewport: { width: 320, height: 640 } });
    for (const make of Object.values(pages)) {
      await page.setContent(pageOf(createHelpers({ theme: 'govuk' }).form(await make()), `<style>${style}</style>`));
      expect(await axeFaults(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    }
  });
});
