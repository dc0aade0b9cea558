import { beforeAll, expect, test } from 'vitest';
import { axeFaults, inChromium, loading } from '../browser/chromium.js';
import { htmlFaults } from '../helpers/support.js';
import { order, post, useExample, user } from './app.js';

const app = useExample();
const sections = { users: user, posts: post, orders: order };

beforeAll(async () => {
  for (const [section, fields] of Object.entries(sections)) await app.post(`/${section}/new`, fields('sample'));
});

inChromium('every page of the example', (open) => {
  test.each([
    ['plain', 'light', 1280],
    ['plain', 'dark', 320],
    ['bootstrap5', 'light', 320],
  ] as const)(
    'is valid, accessible and no wider than the screen in %s, %s, at %i px',
    async (theme, colorScheme, width) => {
      const page = await open(app.at(`/?theme=${theme}`), { colorScheme, viewport: { width, height: 800 } });
      async function check(response) {
        const html = await response.text();
        expect(html).toContain(`href="/${theme}.css"`);
        expect([page.url(), ...(await htmlFaults(html)), ...(await axeFaults(page))]).toEqual([page.url()]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      }
      for (const path of ['/', '/nothing']) await check(await page.goto(app.at(path)));
      for (const section of Object.keys(sections)) {
        for (const path of ['', '/1', '/1/delete', '/1/edit', '/new']) {
          await check(await page.goto(app.at(`/${section}${path}`)));
        }
        const refused = page.waitForResponse((response) => response.status() === 422);
        if (section === 'orders') await page.getByLabel('Wrap it').check();
        await loading(page, () => page.click('[id$="-save"]'));
        await check(await refused);
      }
    },
    240_000,
  );
});
