import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, inChromium } from '../browser/chromium.js';
import { nearFolder } from './support/folders.js';
import { compile, type Server, serve } from './support/processes.js';

const file = join(nearFolder(), 'server.js');
beforeAll(() => compile('hypermedia.ts', file));

const ways = [
  { path: '/htmx', scripts: 'htmx' },
  { path: '/boosted', scripts: 'htmx' },
  { path: '/turbo', scripts: 'turbo' },
];

inChromium('a form that is sent without loading a page', (open) => {
  describe.each(ways.flatMap((way) => [way, { ...way, scripts: `${way.scripts} fieldloom` }]))(
    '$path with $scripts',
    ({ path, scripts }) => {
      let server: Server;
      beforeAll(async () => {
        server = await serve(() => ({ command: process.execPath, args: [file], env: { SCRIPTS: scripts } }));
      });
      afterAll(() => server?.stop());
      const hasScript = scripts.includes('fieldloom');

      test('adds and removes rows, shows errors, and follows the redirect', async () => {
        const page = await open(server.url + path);
        const statuses: number[] = [];
        page.on('response', (response) => {
          const isLiveCheck = response.request().postData()?.includes('_validate=');
          if (response.request().method() === 'POST' && !isLiveCheck) statuses.push(response.status());
        });
        await page.evaluate(() => Object.assign(window, { isFirstPage: true }));
        const items = page.getByLabel('Item');
        const press = async (selector: string) => {
          await page.locator(selector).first().click();
          // htmx takes over what it has swapped in only once that has settled.
          await page.locator('.htmx-request, .htmx-settling, [aria-busy]').first().waitFor({ state: 'detached' });
        };

        await items.fill('tea');
        await press('[value^="add:"]');
        await items.nth(1).fill('milk');
        await press('[value^="remove:"]');
        await eventually(() => items.count()).toBe(1);
        expect(await items.inputValue()).toBe('milk');
        expect(statuses).toEqual(hasScript ? [] : Array(2).fill(path === '/turbo' ? 422 : 200));

        await page.getByLabel('IBAN').fill('DE00');
        if (hasScript) {
          await page.getByLabel('IBAN').blur();
          await page.locator('[id$="iban--error"]').waitFor();
        }
        await press('[name=send]:visible');
        await page.locator('[id$="--summary"]:focus').waitFor();
        expect(statuses.at(-1)).toBe(422);
        expect(await page.locator('form').count()).toBe(1);
        expect(await page.evaluate(() => 'isFirstPage' in window)).toBe(true);

        await page.getByLabel('IBAN').fill('DE89370400440532013000');
        await page
          .getByLabel('Note')
          .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('soon') });
        await page.locator('[name=send]:visible').click();
        await page.getByRole('heading', { name: '/orders/milk soon' }).waitFor();
        await eventually(async () => page.url()).toBe(`${server.url}/orders/milk%20soon`);
      });
    },
  );
});
