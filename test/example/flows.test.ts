import { expect, test } from 'vitest';
import { eventually, focused, inChromium, loading } from '../browser/chromium.js';
import { order, picture, useExample, user } from './app.js';

const app = useExample();

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await page.getByLabel(new RegExp(`^${label}`)).fill(value);
}

const press = (page, name, index = 0) =>
  loading(page, () => page.getByRole('button', { name, exact: true }).nth(index).click());

/** By name, the value of each invalid control and the message that stands right before it. */
const complaints = (page) =>
  page.$$eval('[aria-invalid]', (controls) =>
    Object.fromEntries(controls.map((each) => [each.name, [each.value, each.previousElementSibling.textContent]])),
  );

const rows = (page) =>
  page.$$eval('tbody tr', (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

inChromium('the example', (open) => {
  test('sign-up shows each error beside its field, keeps the input, and then saves', async () => {
    const page = await open(app.at('/users/new'));
    await fill(page, { 'Full name': 'A', Username: 'ada', Email: 'ada@', Password: 'short', Repeat: 'other' });
    await press(page, 'Sign up');
    expect(await complaints(page)).toEqual({
      'user[name]': ['A', expect.stringContaining('2 characters')],
      'user[email]': ['ada@', expect.stringMatching(/email address/i)],
      'user[password]': ['', expect.stringContaining('12 characters')],
      'user[repeat]': ['', expect.stringContaining('Password')],
    });
    expect(await page.inputValue('[name="user[username]"]')).toBe('ada');
    await eventually(() => focused(page)).toBe('sign-up-form--summary');
    const password = 'correct horse battery';
    await fill(page, { 'Full name': ' Ada  Lovelace', Email: 'ada@example.com', Password: password, Repeat: password });
    await press(page, 'Sign up');
    expect(await page.locator('h1, dd').allTextContents()).toEqual(['Ada Lovelace', 'ada', 'ada@example.com', 'No']);
  });

  test("the order's summary follows its layout, in which the city comes before the postcode", async () => {
    const page = await open(app.at('/orders/new'));
    await press(page, 'Save order');
    const targets = await page.$$eval('[role=alert] a', (links) => links.map(({ hash }: any) => hash.slice(1)));
    const invalid = await page.$$eval('[aria-invalid]', (controls) => controls.map(({ id }) => id));
    expect(targets.join()).toMatch(/street.*city.*postcode/);
    expect(targets.filter((id) => invalid.includes(id))).toEqual(invalid);
  });

  test('a name that is taken is reported as the field is left', async () => {
    await app.post('/users/new', user('taken'));
    const page = await open(app.at('/users/new'));
    await fill(page, { Username: 'taken' });
    await page.keyboard.press('Tab');
    await eventually(async () => Object.keys(await complaints(page))).toEqual(['user[username]']);
  });

  test('a post is corrected, saved with its picture, and deleted', async () => {
    const page = await open(app.at('/posts/new'));
    await fill(page, { Title: 'Hi', Slug: 'not a slug', Body: '<b>R&D</b>' });
    await page.setInputFiles('[type=file]', { name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('text') });
    await press(page, 'Save');
    expect(await complaints(page)).toEqual({
      'post[title]': ['Hi', expect.stringContaining('5 characters')],
      'post[slug]': ['not a slug', expect.stringContaining('Slug')],
      'post[upload]': ['', expect.stringContaining('Picture')],
    });
    await fill(page, { Title: 'Hello there', Slug: 'hello' });
    await page.setInputFiles('[type=file]', { name: 'résumé.png', mimeType: 'image/png', buffer: picture });
    await press(page, 'Save');
    expect(await page.locator('h1, article > b').allTextContents()).toEqual(['Hello there', 'R&D']);
    expect(await page.$eval('img', (image) => image.naturalWidth)).toBe(1);
    await loading(page, () => page.getByRole('link', { name: 'Delete' }).click());
    await press(page, 'Delete');
    expect(await page.textContent('main')).toContain('no posts');
  });

  test('a stored order is edited with JavaScript off', async () => {
    const { path } = await app.post('/orders/new', order('off'));
    const page = await open(app.at(`${path}/edit`), { javaScriptEnabled: false });
    await page.getByRole('radio', { name: 'Person' }).check();
    await fill(page, { 'Full name': 'Grace Hopper' });
    await press(page, 'Add a line');
    await page.getByLabel('Product').last().selectOption('Linen throw');
    await press(page, 'Move up', 2);
    await press(page, 'Remove', 0);
    expect(await page.locator('[aria-invalid]').count()).toBe(0);
    expect(await app.text(path)).toMatch(/Firm off.*Wool blanket/s);
    await loading(page, () => page.getByLabel('Street').press('Enter'));
    expect(await page.locator('dd').allTextContents()).toEqual(['Grace Hopper', '1 Mill Lane, Leeds LS1 1AA']);
    expect(await rows(page)).toEqual([
      ['Linen throw', '1', ''],
      ['Silk scarf', '1', 'Many happy returns'],
    ]);
  });

  test.each([true, false])('an order is placed with the keyboard alone (script: %s)', async (javaScriptEnabled) => {
    const page = await open(app.at('/orders/new'), { javaScriptEnabled });
    const { keyboard } = page;
    async function tabTo(name, key = 'Tab') {
      for (let left = 20; (await focused(page)) !== name; left--) {
        expect(left, `${name} cannot be reached`).toBeGreaterThan(0);
        await keyboard.press(key);
      }
    }
    async function type(name, text) {
      await tabTo(`order${name}`);
      await keyboard.type(text);
    }
    async function pressRowButton(action, thenFocused, key = 'Tab') {
      await tabTo(action, key);
      await (javaScriptEnabled ? keyboard.press('Enter') : loading(page, () => keyboard.press('Enter')));
      await eventually(() => focused(page)).toMatch(thenFocused);
    }
    await tabTo('order[customer][kind]');
    await keyboard.press('ArrowDown');
    await type('[customer][_company][name]', 'Loom Ltd');
    await type('[customer][_company][vat]', 'gb1');
    await type('[address][street]', '1 Mill Lane');
    await type('[address][city]', 'Leeds');
    await type('[address][postcode]', 'LS1');
    await type('[lines][0][product]', 'Wool');
    await pressRowButton('add:order.lines', 'order[lines][1][product]');
    await keyboard.type('Silk');
    await type('[lines][1][quantity]', '3');
    await type('[lines][1][gift]', ' ');
    await type('[lines][1][message]', 'Enjoy');
    await pressRowButton('up:order.lines.1', /lines.1$/);
    await pressRowButton('add:order.lines', 'order[lines][2][product]');
    await keyboard.type('Linen');
    await pressRowButton('remove:order.lines.2', 'add:order.lines');
    await tabTo('save');
    await loading(page, () => keyboard.press('Enter'));
    expect(await page.locator('dd').allTextContents()).toEqual(['Loom Ltd', 'GB1', '1 Mill Lane, Leeds LS1']);
    expect(await rows(page)).toEqual([
      ['Silk scarf', '3', 'Enjoy'],
      ['Wool blanket', '1', ''],
    ]);
  });
});
