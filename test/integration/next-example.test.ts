import { statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { axeFaults, eventually, focused, inChromium, loading } from '../browser/chromium.js';
import { run, type Server, serve, suite } from './support/processes.js';

const cwd = join(suite, '../../examples/next');
const PICTURE = join(suite, '../../docs/images/order-form.png');

let server: Server;
beforeAll(async () => {
  await run('npm', ['run', 'prestart'], { cwd });
  server = await serve(() => ({
    command: join(cwd, 'node_modules/.bin/next'),
    args: ['start', '--hostname', '127.0.0.1'],
    cwd,
  }));
});
afterAll(() => server?.stop());

const ways = ['/', '/own'].flatMap((path) => [true, false].map((hasScript) => ({ path, hasScript })));

inChromium('the Next example, as a production build', (open) => {
  async function visit(path: string, options = {}) {
    const page = await open('about:blank', options);
    const logged: string[] = [];
    page.on('console', (line) => logged.push(line.text()));
    await page.goto(server.url + path, { waitUntil: 'networkidle' });
    return { page, logged };
  }

  test.each(ways)('$path takes errors, rows and an upload (JavaScript: $hasScript)', async ({ path, hasScript }) => {
    const { page, logged } = await visit(path, { javaScriptEnabled: hasScript });
    const press = (selector: string) => (hasScript ? page.click(selector) : loading(page, () => page.click(selector)));
    await page.fill('#order-email', 'ada');
    await page.getByLabel('Company', { exact: true }).check();
    if (hasScript) await page.waitForSelector('#order-email--error');
    expect(await page.getByLabel('Full name').isVisible()).toBe(!hasScript);
    await page.getByLabel('Company name').fill('Acme');
    await page.selectOption('#order-lines-0-product', 'Silk scarf');
    for (const key of [1, 2]) {
      await press('[value="add:lines"]');
      await page.selectOption(`#order-lines-${key}-product`, 'Wool blanket');
    }
    await page.fill('#order-lines-2-quantity', '3');
    await page.check('#order-lines-2-gift');
    await page.fill('#order-lines-2-message', 'Enjoy');
    await press('[value="remove:lines.1"]');
    await press('[value="up:lines.2"]');
    await page.setInputFiles('#order-artwork', PICTURE);
    await press('#order-save');
    await eventually(() => page.locator('#order--summary a').count()).toBe(2);
    await page.waitForSelector('#order--summary:focus');
    expect(await page.textContent('#order-artwork--files')).toContain('order-form.png');
    await page.fill('#order-email', 'ada@example.org');
    await page.getByLabel('VAT number').fill('GB1');
    await page.keyboard.press('Enter');
    await page.waitForURL('**/orders/*');
    await eventually(() => page.locator('main p').allTextContents()).toEqual([
      'Thank you, Acme.',
      '3 × Wool blanket (Enjoy), 1 × Silk scarf',
      `Artwork: order-form.png, ${statSync(PICTURE).size} bytes`,
    ]);
    expect(logged).toEqual([]);
  });

  test.each([true, false])('a long form goes through its steps and a change (JavaScript: %s)', async (hasScript) => {
    const { page, logged } = await visit('/quote', { javaScriptEnabled: hasScript });
    async function press(name: string, next: string) {
      await page.getByRole('button', { name }).first().click();
      await page.waitForSelector(next);
      if (hasScript) expect(await axeFaults(page)).toEqual([]);
    }
    await page.setInputFiles('#quote-design-sketch', PICTURE);
    await page.selectOption('#quote-design-cloth', 'Silk');
    if (!hasScript) await press('Update', '[type=radio]');
    await page.getByLabel('Gold').check();
    await press('Continue', '#quote-terms-due');
    await page.getByLabel('Day').fill('4');
    await page.getByLabel('Year').fill('2040');
    await page.getByLabel('Notes').fill('Soon');
    await press('Continue', '#quote-terms-due--error');
    expect(await page.textContent('[data-fl-count]')).toContain(hasScript ? '196' : '200');
    await page.getByLabel('Month').fill('May');
    await press('Continue', 'dl');
    await press('Change', '#quote-design-sketch--files');
    await page.getByLabel('Crimson').check();
    await press('Continue', 'dl');
    await page.getByRole('button', { name: 'Ask for a quote' }).click();
    const sketch = `a sketch of ${statSync(PICTURE).size} bytes`;
    expect([await page.textContent('output'), logged]).toEqual([`Crimson Silk by 2040-05-04, with ${sketch}`, []]);
  });

  test.each([true, false])('a file input that is left alone is no file (JavaScript: %s)', async (javaScriptEnabled) => {
    const { page } = await visit('/', { javaScriptEnabled });
    await page.getByLabel('Product').selectOption('Silk scarf');
    await page.getByLabel('Full name').fill('Ada');
    await page.getByLabel('Email').fill('ada@example.org');
    await page.keyboard.press('Enter');
    expect(await page.textContent('main > p:last-child')).toBe('No artwork');
  });

  test('the answer to a post from before hydration hydrates', async () => {
    const { page, logged } = await visit('/');
    await page.fill('#order-email', 'ada');
    await loading(page, () => page.$eval('form', (form) => form.submit()));
    await page.waitForLoadState('networkidle');
    await page.click('#order--summary a');
    expect([await focused(page), await page.inputValue('#order-email')]).toEqual(['email', 'ada']);
    expect([new URL(page.url()).hash, logged]).toEqual(['', []]);
  });

  test.each(['light', 'dark'])(
    'Tailwind styles it, and axe-core finds nothing, in a %s scheme',
    async (colorScheme) => {
      const { page } = await visit('/', { colorScheme });
      expect(await axeFaults(page)).toEqual([]);
      await page.click('#order-save');
      await page.waitForSelector('#order--summary');
      expect(await page.$eval('#order-email', (input) => getComputedStyle(input).borderTopWidth)).toBe('2px');
      expect(await axeFaults(page)).toEqual([]);
    },
  );
});
