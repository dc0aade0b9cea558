import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
const executablePath = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) => existsSync(path));

/** With these, each window starts further processes that no test uses, and takes twice as long to open. */
const UNUSED =
  'SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI';
/** Playwright switches these off, and a second list replaces its own. */
const DISTURBING = [
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding,LensOverlay',
  'MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
].join();

const args = [
  '--disable-gpu',
  `--disable-features=${UNUSED},${DISTURBING}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const launch = (): Promise<Browser> => chromium.launch({ executablePath, args });

export type Open = (url: string, options?: BrowserContextOptions) => Promise<Page>;

/** A suite whose tests open pages. A script error or a breach of the Content-Security-Policy fails the test. */
export function inChromium(title: string, suite: (open: Open) => void): void {
  if (!executablePath) {
    const notice = 'Chromium was not found. Install it, or set CHROMIUM to its path.';
    if (process.env.CI === 'true') test(title, () => expect.fail(notice));
    else {
      process.stderr.write(`Skipped the browser tests "${title}": ${notice}\n`);
      test.skip(title);
    }
    return;
  }
  describe(title, () => {
    let browser: Browser;
    const faults: string[] = [];
    beforeAll(async () => {
      browser = await launch();
    });
    afterEach(async () => {
      await Promise.all(browser.contexts().map((context) => context.close()));
      expect(faults.splice(0)).toEqual([]);
    });
    afterAll(() => browser.close());
    suite(async (url, options) => {
      const page = await (await browser.newContext(options)).newPage();
      page.setDefaultTimeout(20_000);
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (line) => /Content.Security.Policy|Trusted/.test(line.text()) && faults.push(line.text()));
      await page.goto(url);
      return page;
    });
  });
}

/** Does something that loads another page, and waits for that page. */
export async function loading(page: Page, act: () => Promise<unknown>): Promise<void> {
  await Promise.all([page.waitForEvent('load'), act()]);
}

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

/** The name of the control that has the focus, the action of a row button, or else an id. */
export const focused = (page: Page): Promise<string> =>
  page.evaluate(() => {
    const { name, value, id } = document.activeElement as HTMLInputElement;
    return name === '_action' ? value : name || id;
  });

/** What axe-core finds against WCAG 2.2 AA and its own best practices. */
export async function axeFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
  const { violations } = await page.evaluate(
    (tags) => (window as any).axe.run({ runOnly: tags, preload: false, resultTypes: ['violations'] }),
    runOnly,
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
