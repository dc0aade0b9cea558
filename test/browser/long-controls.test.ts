import { describe, expect, test } from 'vitest';
import { make } from '../helpers/support.js';
import { visit } from '../react/site.js';
import { axeFaults, eventually, focused, inChromium } from './chromium.js';
import { holding, particulars, trips } from './long-controls.js';
import { site } from './site.js';

const lenient = { attributes: { novalidate: true } };
const texts = (page, selector: string) => page.locator(selector).allTextContents();
const towns = (page, row: number) => texts(page, `#f-stops-${row}-town option:not([value=""])`);
const streets = (page) => texts(page, '[type=radio] + label');

inChromium('the controls of long forms', (open) => {
  const ways = {
    async 'the browser script'(makeForm) {
      const { url, results } = await site(makeForm);
      return { page: await open(url), results, warnings: [] as string[] };
    },
    'React, with a function': (makeForm) => visit(open, makeForm),
    'React, with an address': (makeForm) => visit(open, makeForm, { action: '/' }),
  };

  describe.each(Object.entries(ways))('in %s', (_, start) => {
    test('a count follows the typing, and is read out after a pause', async () => {
      const { page } = await start(() => make(trips, lenient));
      const count = () => page.textContent('#f-note--count');
      await eventually(count).toMatch(/ 5 characters (left|remaining)/);
      await page.clock.install();
      await page.clock.pauseAt(Date.now() + 60_000);
      await page.fill('#f-note', 'a😀\nb');
      expect(await count()).toMatch(/ 1 character (left|remaining)/);
      await page.keyboard.type('cde');
      expect(await page.textContent('[data-fl-over]')).toMatch(/ 2 characters too many/);
      expect(await texts(page, '[role=status]')).toEqual(['']);
      await page.clock.runFor(1000);
      expect(await texts(page, '[role=status]')).toEqual([await count()]);
      await page.clock.resume();
      expect(await axeFaults(page)).toEqual([]);
    });

    test('choices follow their siblings in each row, and keep what is still on offer', async () => {
      const { page, results } = await start(() => make(trips, lenient));
      await page.click('[value="add:stops"]');
      await eventually(() => page.locator('[data-fl-refresh]:visible').count()).toBe(0);
      await page.selectOption('#f-stops-1-land', 'Wales');
      await eventually(() => towns(page, 1)).toEqual(['Newport', 'Bangor']);
      expect([await towns(page, 0), await focused(page)]).toEqual([[], 'stops[1][land]']);
      await page.selectOption('#f-stops-1-town', 'Newport');
      await page.getByLabel('High Street').check();
      await page.selectOption('#f-stops-1-land', 'England');
      await eventually(() => towns(page, 1)).toEqual(['Leeds', 'Newport']);
      expect([await page.inputValue('#f-stops-1-town'), await page.isChecked('[type=radio]')]).toEqual([
        'Newport',
        true,
      ]);
      await page.selectOption('#f-stops-1-town', 'Leeds');
      await eventually(() => streets(page)).toEqual(['Briggate']);
      await page.selectOption('#f-stops-1-land', 'Wales');
      await eventually(() => streets(page)).toEqual([]);
      await eventually(() => page.inputValue('#f-stops-1-town')).toBe('');
      await page.selectOption('#f-stops-1-town', 'Bangor');
      await page.getByLabel('Deiniol Road').check();
      expect(await axeFaults(page)).toEqual([]);
      await page.click('[value="remove:stops.0"]');
      await page.click('#f-save');
      await eventually(async () => results.find(({ valid }) => valid)?.data.stops).toEqual([
        { land: 'Wales', town: 'Bangor', street: 'Deiniol Road' },
      ]);
    });

    test('a reset brings the first choices back', async () => {
      const { page } = await start(() => make({ ...trips, clear: { type: 'reset' } }, lenient));
      await page.selectOption('#f-stops-0-land', 'Wales');
      await eventually(() => towns(page, 0)).toEqual(['Newport', 'Bangor']);
      await page.click('#f-clear');
      await eventually(() => towns(page, 0)).toEqual([]);
    });

    test('the button comes back when the choices could not be fetched', async () => {
      const { page, warnings } = await start(() => make(trips, lenient));
      await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: 'Down' }));
      await page.selectOption('#f-stops-0-land', 'Wales');
      await page.waitForSelector('[value="refresh:stops.0.town"]');
      await page.unroute('**');
      await page.click('[value="refresh:stops.0.town"]');
      await eventually(() => towns(page, 0)).toEqual(['Newport', 'Bangor']);
      expect(warnings).toEqual([]);
    });
  });

  test('React fetches the choices for what was chosen before hydration', async () => {
    const choose = (page) => page.evaluate("void (document.getElementById('f-stops-0-land').value = 'Wales')");
    const { page } = await visit(open, () => make(trips, lenient), {}, choose);
    await eventually(() => towns(page, 0)).toEqual(['Newport', 'Bangor']);
  });

  test.each(['whole', 'attachment'])(
    'React shows a held file in the layout "%s", and sends it no more',
    async (layout) => {
      const fields = { ...particulars, born: { ...particulars.born, required: false } };
      const { page, save } = await visit(open, () => make(fields, lenient, holding), { layout });
      const choose = (name: string) =>
        page.setInputFiles('#f-proof', { name, mimeType: 'text/plain', buffer: Buffer.from(name) });
      await page.getByLabel('Day').fill('4');
      await choose('first.txt');
      expect((await save()).errors).toMatchObject([{ path: 'born' }, { path: 'price' }]);
      expect([await page.textContent('#f-proof--files div'), await page.inputValue('#f-proof')]).toEqual([
        'first.txt',
        '',
      ]);
      await page.getByLabel('Remove').check();
      await choose('second.txt');
      await page.getByLabel('Month').fill('May');
      await page.getByLabel('Year').fill('1990');
      await save();
      expect(await page.getByLabel('Remove second.txt').isChecked()).toBe(false);
      await page.fill('#f-price', '£3');
      const { data } = await save();
      expect([data.born, await data.proof.text()]).toEqual(['1990-05-04', 'second.txt']);
    },
  );
});
