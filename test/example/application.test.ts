import { describe, expect, test } from 'vitest';
import { axeFaults, eventually, focused, inChromium } from '../browser/chromium.js';
import { htmlFaults } from '../helpers/support.js';
import { picture } from './app.js';
import { postgresUrl, useCluster } from './cluster.js';
import { keyboardOf } from './keyboard.js';

const NEXT = '[value=next]:not([hidden])';
const at = (path: string) => `[name="${path.replace(/\.(\w+)/g, '[$1]')}"]`;
const scan = (name: string) => ({ name, mimeType: 'image/png', buffer: Buffer.concat([picture, Buffer.from(name)]) });

/** One tab. It keeps each page that it is sent, by its heading, progress and errors. */
function applicant(page, hasScript: boolean, pages: Map<string, string>) {
  const keys = keyboardOf(page);
  page.on('response', async (response) => {
    if (!response.request().isNavigationRequest() || response.status() === 303) return;
    const html = await response.text().catch(() => '');
    if (html) pages.set(`${html.match(/<(h1|h2|legend)\b.*?>[^<]*|--(error|files)"/g)}`, html);
  });
  return {
    ...keys,
    page,
    heading: () => page.locator('form :is(h2:not([role=alert] *), legend)').first().textContent(),
    answers: () => page.locator('dd').allTextContents(),
    async about(name: string, kind: string) {
      await keys.type(at('about.name'), name);
      for (const [part, text] of Object.entries({ day: '4', month: 'may', year: '1990' })) {
        await keys.type(at(`about.born.${part}`), text);
      }
      await keys.choose('about[kind]', kind);
      await keys.enter(NEXT);
    },
    async stall(country: string, market: string) {
      await keys.type(at('stall.country'), country);
      if (hasScript) await page.waitForSelector(`option:text("${market}")`, { state: 'attached' });
      else await keys.enter('[data-fl-refresh]');
      await keys.type(at('stall.market'), market.slice(0, 4));
      await keys.type(at('stall.goods'), 'Wool');
      expect(await page.textContent('[data-fl-count]')).toContain(hasScript ? '196' : '200');
      await keys.type(at('stall.rent'), '€40');
      await keys.enter();
    },
    async documents(name: string) {
      await keys.attach(at('documents.insurance'), scan(name));
      await keys.enter(NEXT);
    },
    async send() {
      await keys.enter('#application-save');
      expect(page.url()).toMatch(/applications\/\d+$/);
      return (await page.request.get(`${page.url()}/attachment`)).body();
    },
  };
}

describe.skipIf(!postgresUrl)('the application form, on two processes', () => {
  const cluster = useCluster();

  inChromium('by keyboard', (open) => {
    test.each([
      { hasScript: false, theme: 'govuk' },
      { hasScript: true, theme: 'plain' },
    ])(
      'two tabs complete it, with Back and a change (JavaScript: $hasScript, $theme)',
      async ({ hasScript, theme }) => {
        const address = `${cluster.url}/applications/new`;
        const first = await open(`${cluster.url}/?theme=${theme}`, { javaScriptEnabled: hasScript });
        const pages = new Map<string, string>();
        const [ada, kim] = [first, await first.context().newPage()].map((page) => applicant(page, hasScript, pages));
        for (const { page } of [ada, kim]) await page.goto(address);

        await ada.type(at('about.born.day'), '31');
        await ada.enter();
        await eventually(() => focused(ada.page)).toBe('application--summary');
        expect(await ada.page.locator('[role=alert] a').count()).toBe(3);
        await ada.about('Ada', 'person');
        await kim.about('Kim', 'company');
        expect([await ada.heading(), await kim.heading()]).toEqual(['Your stall', 'Your company']);
        await kim.type(at('company.name'), 'Kim & Co');
        await kim.enter();
        await ada.stall('Ireland', 'Galway');
        await kim.stall('France', 'Lille Wazemmes');

        // The browser's own Back, to a page that a post gave.
        await kim.page.goBack();
        expect(await kim.heading()).toBe('Your stall');
        // A browser cannot put back a choice that the page did not come with.
        await kim.page.waitForSelector('option:text("Lille Wazemmes")', { state: 'attached' });
        await kim.type(at('stall.market'), 'Lill');
        await kim.type(at('stall.rent'), '55.5');
        await kim.enter();

        await ada.enter(NEXT);
        expect(await ada.page.locator('[role=alert] a').count()).toBe(1);
        await ada.documents('ada.png');
        await kim.documents('kim.png');
        await kim.enter('[value=back]');
        expect(await kim.page.textContent('[id$="--files"]')).toContain('kim.png');
        await kim.enter(NEXT);

        // A change that opens another branch leads through it, and back to the review.
        await ada.enter('[value="change:about"]');
        await ada.choose('about[kind]', 'company');
        await ada.enter(NEXT);
        await ada.type(at('company.name'), 'Ada Ltd');
        await ada.enter();

        const shared = ['4 May 1990', 'As a company'];
        for (const [tab, answers] of [
          [ada, ['Ada', ...shared, 'Ada Ltd', 'Ireland', 'Galway', 'Wool', expect.stringContaining('40'), 'ada.png']],
          [
            kim,
            [
              'Kim',
              ...shared,
              'Kim & Co',
              'France',
              'Lille Wazemmes',
              'Wool',
              expect.stringContaining('55.5'),
              'kim.png',
            ],
          ],
        ] as const) {
          expect([await tab.heading(), ...(await tab.answers())]).toEqual(['Check your answers', ...answers]);
          expect(await tab.send()).toEqual(scan(answers[8]).buffer);
          expect(await tab.answers()).toEqual(answers);
        }
        expect(Math.min(...cluster.posts)).toBeGreaterThan(5);

        // axe-core needs JavaScript, so each page is opened again where it has that.
        const viewer = await open('about:blank', { viewport: { width: 320, height: 800 } });
        expect(pages.size).toBeGreaterThanOrEqual(9);
        for (const [title, body] of pages) {
          await viewer.route(address, (route) => route.fulfill({ contentType: 'text/html', body }));
          if (!hasScript) await viewer.route('**/fieldloom.js', (route) => route.abort());
          await viewer.goto(address);
          expect([title, ...(await htmlFaults(body)), ...(await axeFaults(viewer))]).toEqual([title]);
          expect(await viewer.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
        }
      },
      240_000,
    );
  });
});
