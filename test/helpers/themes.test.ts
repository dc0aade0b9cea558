import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createHelpers } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { axeFaults, inChromium } from '../browser/chromium.js';
import { htmlFaults, make, pageOf, parse } from './support.js';
import { pages } from './theme-pages.js';

const { resolve } = createRequire(import.meta.url);

// The other pages of the other themes have tests of their own.
const CASES = [
  ...Object.keys(pages).map((page) => ['govuk', page]),
  ...['plain', 'bootstrap5', 'tailwind'].flatMap((theme) => ['controls', 'held'].map((page) => [theme, page])),
] as ['plain', string][];

const formIn = async (theme, page) => createHelpers({ theme }).form(await pages[page]());

test.each(CASES)('in %s, the %s page is valid HTML', async (theme, page) => {
  expect(await htmlFaults(pageOf(await formIn(theme, page)))).toEqual([]);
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

test('a button that skips validation does not look like the one that sends the form', async () => {
  const buttons = [...parse(await formIn('plain', 'step')).querySelectorAll('button[class]')];
  expect(buttons.map(({ textContent, className }) => [textContent, className])).toEqual([
    ['Continue', 'fl-button fl-button-primary'],
    ['Save draft', 'fl-button'],
  ]);
});

const STYLESHEETS = {
  plain: 'fieldloom/plain.css',
  bootstrap5: 'bootstrap/dist/css/bootstrap.min.css',
  govuk: 'govuk-frontend/dist/govuk/govuk-frontend.min.css',
};

function stylesheetOf(theme): Buffer {
  if (theme !== 'tailwind') return readFileSync(resolve(STYLESHEETS[theme]));
  const input = `@import 'tailwindcss' source(none); @import '${resolve('fieldloom/tailwind.css')}';`;
  return execFileSync('node_modules/.bin/tailwindcss', ['-i', '-'], { input, stdio: 'pipe' });
}

inChromium('with its stylesheet', (open) => {
  test.each(CASES)('in %s, the %s page has no finding of axe-core, and fits a narrow screen', async (theme, name) => {
    const page = await open('about:blank', { viewport: { width: 320, height: 640 } });
    await page.setContent(pageOf(await formIn(theme, name), `<style>${stylesheetOf(theme)}</style>`));
    expect(await axeFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
