import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { make, order } from '../helpers/support.js';
import { eventually, focused, inChromium, loading } from './chromium.js';
import { assets, site } from './site.js';

const { lines, csrf, save } = order;
const stored = () => ({ lines: [7, 9].map((id) => ({ id, product: `P${id}`, gift: false, note: null, parts: [] })) });
const press = (page, action) => page.click(`[value="${action}"]`);

test('the script is at most 4 KB gzipped, imports nothing and is harmless outside a browser', async () => {
  const source = readFileSync(assets['/browser.js']);
  expect(gzipSync(source).length).toBeLessThanOrEqual(4000);
  expect(`${source}`).not.toMatch(/\bimport\b/);
  expect({ ...(await import(assets['/browser.js'])) }).toEqual({});
});

inChromium('rows and conditions', (open) => {
  test('rows are added, moved and removed without a request, and the focus follows', async () => {
    const { url, results } = await site(() => make({ lines, csrf, save }).bind(stored()));
    const page = await open(url);
    const loads: string[] = [];
    page.on('request', (request) => request.isNavigationRequest() && loads.push(request.url()));
    await press(page, 'add:lines');
    expect(await focused(page)).toBe('lines[2][product]');
    expect(await page.isDisabled('[value="add:lines"]')).toBe(true);
    await page.keyboard.type('New');
    await press(page, 'up:lines.2');
    expect(await focused(page)).toBe('up:lines.2');
    await press(page, 'up:lines.2');
    expect(await focused(page)).toBe('down:lines.2');
    await press(page, 'remove:lines.0');
    expect(await focused(page)).toBe('add:lines');
    expect(await page.locator('[data-fl-row] > legend').allTextContents()).toEqual(['Line 1', 'Line 2']);
    expect(await page.textContent('#f-lines-2--label')).toBe('Line 1');
    expect(loads).toEqual([]);
    await loading(page, () => page.click('#f-save'));
    expect(results.at(-1).data.lines).toMatchObject([{ product: 'New' }, { id: 9, product: 'P9' }]);
  });

  test.each([true, false])('inner rows of a new row get keys of their own (script: %s)', async (javaScriptEnabled) => {
    const { url, results } = await site(() => make({ lines, csrf, save }));
    const page = await open(url, { javaScriptEnabled });
    for (const action of ['add:lines', 'add:lines.1.parts', 'add:lines.1.parts']) {
      await (javaScriptEnabled ? press(page, action) : loading(page, () => press(page, action)));
    }
    await page.fill('#f-lines-1-product', 'Desk');
    await page.fill('#f-lines-1-parts-0-code', 'a');
    await page.fill('#f-lines-1-parts-1-code', 'b');
    await loading(page, () => page.keyboard.press('Enter'));
    expect(results.at(-1)).toMatchObject({
      button: 'save',
      data: { lines: [{ product: 'Desk', parts: [{ code: 'a' }, { code: 'b' }] }] },
    });
  });

  test('a kind and a conditional field show only when chosen, also in a new row', async () => {
    const page = await open((await site(() => make(order))).url);
    const visible = (...ids) => Promise.all(ids.map((id) => page.isVisible(`#f-${id}`)));
    expect(await visible('customer-_person', 'customer-_company')).toEqual([false, false]);
    await page.getByLabel('Company').check();
    expect(await visible('customer-_person', 'customer-_company')).toEqual([false, true]);
    await press(page, 'add:lines');
    expect(await visible('lines-0-note', 'lines-1-note')).toEqual([false, false]);
    await page.check('#f-lines-1-gift');
    expect(await visible('lines-0-note', 'lines-1-note')).toEqual([false, true]);
  });

  test('conditions chain, and a bad value that is hidden does not stop the form', async () => {
    const { url, results } = await site(() =>
      make({
        none: { type: 'checkbox' },
        by: { type: 'select', options: { valueOptions: ['post', 'mail'] }, when: { field: 'none', is: false } },
        mail: { type: 'email', required: true, when: { field: 'by', is: 'mail' } },
        save,
      }),
    );
    const page = await open(url);
    await page.selectOption('#f-by', 'mail');
    await page.fill('#f-mail', 'not an address');
    await page.check('#f-none');
    expect(await page.isVisible('#f-mail')).toBe(false);
    await page.uncheck('#f-none');
    expect(await page.isEditable('#f-mail')).toBe(true);
    await page.check('#f-none');
    await loading(page, () => page.click('#f-save'));
    expect(results.at(-1).data).toEqual({ none: true, by: null, mail: null });
  });

  test('a field that the server finds in use is shown, although the script would hide it', async () => {
    const country = { type: 'text', filters: ['StringToUpper'] };
    const state = { type: 'text', required: true, when: { field: 'country', is: 'US' } };
    const page = await open((await site(() => make({ country, state, save }))).url);
    await page.fill('#f-country', 'us');
    await loading(page, () => page.keyboard.press('Enter'));
    await eventually(() => focused(page)).toBe('f--summary');
    await page.getByRole('link').click();
    expect(await focused(page)).toBe('state');
    await loading(page, () => page.keyboard.press('Enter'));
    await eventually(() => focused(page)).toBe('f--summary');
  });
});
