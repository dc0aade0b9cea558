import { expect, onTestFinished, test } from 'vitest';
import { eventually, inChromium, loading } from '../browser/chromium.js';
import { type Command, serve } from './support/processes.js';

/** The tests of the page that Svelte renders from a view. They share the build of the other SvelteKit tests. */
export function rendersView(commandFor: (port: number) => Command): void {
  inChromium('a Svelte page that renders from the view alone', (open) => {
    test.each([true, false])('takes an order through errors and rows (JavaScript: %s)', async (javaScriptEnabled) => {
      const server = await serve(commandFor);
      onTestFinished(server.stop);
      const page = await open(`${server.url}/order`, { javaScriptEnabled });
      const press = async (name: string) => {
        await loading(page, () => page.getByRole('button', { name }).first().click());
        await page.waitForLoadState('networkidle');
      };
      await page.waitForLoadState('networkidle');
      await page.getByLabel('Email').fill('ada');
      await page.getByLabel('fast').check();
      if (javaScriptEnabled) await page.waitForSelector('#order-email--error');
      await eventually(() => page.getByLabel('Message').isVisible()).toBe(!javaScriptEnabled);
      await press('Add a row');
      await page.selectOption('#order-lines-1-product', 'Scarf');
      await page.check('#order-lines-1-gift');
      await page.fill('#order-lines-1-message', 'Enjoy');
      await press('Remove');
      await press('Save');
      expect(await page.locator('#order--summary a').count()).toBe(1);
      await page.getByLabel('Email').fill('ada@example.org');
      await loading(page, () => page.keyboard.press('Enter'));
      expect(JSON.parse((await page.textContent('output')) as string)).toEqual({
        email: 'ada@example.org',
        speed: 'fast',
        lines: [{ product: 'Scarf', gift: true, message: 'Enjoy' }],
      });
    });
  });
}
