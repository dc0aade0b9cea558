import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { loading } from '../browser/chromium.js';

/** Works a page with keys alone. A target is a selector of the control to reach. */
export function keyboardOf(page: Page) {
  const { keyboard } = page;

  async function tabTo(target: string): Promise<void> {
    for (let presses = 0; presses < 60; presses++) {
      if (await page.evaluate((selector) => document.activeElement?.matches(selector), target)) return;
      await keyboard.press('Tab');
    }
    expect.fail(`Tab does not reach ${target}`);
  }

  return {
    tabTo,
    /** Tab selects the text of a box, so this replaces it. A select takes the option that starts so. */
    async type(target: string, text: string) {
      await tabTo(target);
      await keyboard.type(text);
    },
    async choose(name: string, value: string) {
      await tabTo(`[name="${name}"]`);
      await keyboard.press('Space');
      if (!(await page.isChecked(`[name="${name}"][value="${value}"]`))) await keyboard.press('ArrowDown');
    },
    async attach(target: string, file: { name: string; mimeType: string; buffer: Buffer }) {
      // Playwright needs a moment to take the dialog over.
      page.once('filechooser', () => {});
      await tabTo(target);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keyboard.press('Space')]);
      await chooser.setFiles(file);
    },
    /** Presses Enter on a button or a link, or else where the focus is, and waits for the next page. */
    async enter(target?: string) {
      if (target) await tabTo(target);
      await loading(page, () => keyboard.press('Enter'));
    },
  };
}
