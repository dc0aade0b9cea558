import * as h from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { everything, make, order } from '../helpers/support.js';
import { axeFaults, eventually, inChromium, loading } from './chromium.js';
import { site } from './site.js';

const { csrf, save } = order;
const user = { type: 'text', hint: 'Any name', validators: [async (name) => name !== 'taken' || 'Pick another'] };
const errors = (page) => page.locator('[id$="--error"]').allTextContents();

async function leave(page, selector, text) {
  await page.fill(selector, text);
  await page.locator(selector).blur();
}

inChromium('live checks', (open) => {
  test.each(['plain', 'bootstrap5'] as const)('an async rule shows and clears its error in %s', async (theme) => {
    const record = { user: 'old', action: 'kept' };
    const fields = { user, action: { type: 'text', required: true }, photo: { type: 'file' }, csrf, save };
    const { url, results } = await site(() => make(fields).bind(record), h.createHelpers({ theme }).form, theme);
    const page = await open(url);
    const row = () => page.locator('div:has(> #f-user)').evaluate((each) => each.cloneNode(true).outerHTML);
    const clean = await row();
    await leave(page, '#f-user', 'taken');
    await eventually(() => errors(page)).toEqual(['Pick another']);
    expect(await page.getAttribute('#f-user--hint + [role=alert] + [aria-invalid=true]', 'aria-describedby')).toBe(
      'f-user--hint f-user--error',
    );
    expect(await page.locator('.fl-row-invalid, .is-invalid').count()).toBe(1);
    await leave(page, '#f-user', 'free');
    await eventually(row).toBe(clean);
    expect(results.map(({ reason }) => reason)).toEqual(['redisplay', 'redisplay']);
    expect(record).toEqual({ user: 'old', action: 'kept' });
  });

  test('a late reply never overwrites a newer one', async () => {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const seen: string[] = [];
    const slow = async (text) => {
      seen.push(text);
      if (text === 'slow') await held;
      return `Not ${text}`;
    };
    const { url, results } = await site(() => make({ x: { type: 'text', validators: [slow] }, user, csrf }));
    const page = await open(url);
    await leave(page, '#f-x', 'slow');
    await eventually(async () => seen).toEqual(['slow']);
    await leave(page, '#f-x', 'quick');
    await eventually(() => errors(page)).toEqual(['Not quick']);
    release();
    await eventually(async () => results.length).toBe(2);
    await leave(page, '#f-user', 'taken');
    await eventually(() => errors(page)).toEqual(['Not quick', 'Pick another']);
  });

  test('a group of boxes, a variant and a new row are checked, but not what was only passed through', async () => {
    const tags = { type: 'multiCheckbox', required: true, options: { valueOptions: ['a', 'b'] } };
    const { url, results } = await site(() => make({ tags, ...order }));
    const page = await open(url);
    await page.focus('#f-title');
    await page.check('#f-tags--1');
    await page.uncheck('#f-tags--1');
    await page.getByLabel('Company').check();
    await page.waitForSelector('.fl-row-invalid > [aria-describedby="f-tags--error"] > legend + #f-tags--error');
    await leave(page, '#f-customer-_company-name', ' ');
    await page.waitForSelector('#f-customer-_company-name--error');
    await page.click('[value="add:lines"]');
    await page.check('#f-lines-1-gift');
    await leave(page, '#f-lines-1-product', ' ');
    await page.waitForSelector('#f-lines-1-product--error');
    expect(await errors(page)).toHaveLength(3);
    expect(results.every(({ reason }) => reason === 'redisplay')).toBe(true);
  });

  test('the message lands where a layout of your own has it, on a GET form too', async () => {
    const layout = ({ label, control, errors }) => `<div><p>${label}${control}</p><aside><hr>${errors}</aside></div>`;
    const { form } = h.createHelpers({ row: layout });
    const page = await open((await site(() => make({ user }, { attributes: { method: 'get' } }), form)).url);
    await leave(page, '#f-user', 'taken');
    expect(await page.textContent('aside > hr + #f-user--error')).toBe('Pick another');
  });

  test('a message does not move a button from under the pointer', async () => {
    const { url, results } = await site(() => make({ user, save }));
    const page = await open(url);
    await page.fill('#f-user', 'taken');
    await page.hover('#f-save', { position: { x: 20, y: 3 } });
    await Promise.all([page.waitForEvent('requestfinished'), page.mouse.down()]);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await loading(page, () => page.mouse.up());
    expect(results.at(-1).status).toBe(422);
  });

  test('it asks for HTML', async () => {
    const page = await open((await site(() => make({ user }))).url);
    const [request] = await Promise.all([page.waitForRequest(() => true), leave(page, '#f-user', 'taken')]);
    expect(request.headers().accept).toBe('text/html');
  });

  test('a double click sends once, and a later click sends again', async () => {
    const page = await open((await site(() => make({ user, save }))).url);
    // The page stays, as it does for a download.
    await page.route('**/', (route) => route.fulfill({ status: 204 }));
    await page.evaluate(() => {
      const sent: boolean[] = [];
      Object.assign(window, { sent });
      addEventListener('submit', (event) => sent.push(!event.defaultPrevented));
    });
    await page.$eval('#f-save', (button: HTMLElement) => [button.click(), button.click()]);
    await page.waitForTimeout(1100);
    await page.click('#f-save');
    expect(await page.evaluate('sent')).toEqual([true, false, true]);
  });

  test('data-fl-live="off" leaves a field alone', async () => {
    const quiet = { ...user, attributes: { 'data-fl-live': 'off' } };
    const { url, results } = await site(() => make({ quiet, user }));
    const page = await open(url);
    await leave(page, '#f-quiet', 'taken');
    await leave(page, '#f-user', 'taken');
    await page.waitForSelector('#f-user--error');
    expect(results).toHaveLength(1);
  });

  test.each([
    ['plain', 'light'],
    ['plain', 'dark'],
    ['bootstrap5', 'light'],
    ['tailwind', 'light'],
    ['tailwind', 'dark'],
  ] as const)('axe-core finds nothing on any type of field in %s, %s', async (theme, colorScheme) => {
    const { form } = h.createHelpers({ theme });
    const { url } = await site(() => make(everything, { attributes: { novalidate: true } }), form, theme);
    const page = await open(url, { colorScheme });
    expect(await axeFaults(page)).toEqual([]);
    await loading(page, () => page.click('#f-save'));
    expect((await errors(page)).length).toBeGreaterThan(15);
    expect(await axeFaults(page)).toEqual([]);
  });
});
