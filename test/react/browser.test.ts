import { expect, test } from 'vitest';
import { eventually, focused, inChromium } from '../browser/chromium.js';
import { everything, make, order } from '../helpers/support.js';
import { visit } from './site.js';

const { csrf, save: button } = order;
const lenient = { attributes: { novalidate: true } };
const valueOptions = ['a', 'b'];
const user = { type: 'text', hint: 'Any name', validators: [async (name) => name !== 'taken' || 'Pick another'] };
const errors = (page) => page.locator('[id$="--error"]').allTextContents();
const press = (page, action) => page.click(`[value="${action}"]`);

const kept = {
  user,
  story: { type: 'textarea', default: 'Once' },
  size: { type: 'select', default: 'a', options: { valueOptions } },
  tags: { type: 'multiCheckbox', default: ['a'], options: { valueOptions } },
  password: { type: 'password' },
  photo: { type: 'file' },
  csrf,
  save: button,
};

async function fillIn(page) {
  await page.fill('#f-story', 'Twice');
  await page.selectOption('#f-size', 'b');
  await page.uncheck('#f-tags');
  await page.check('#f-tags--1');
  await page.fill('#f-password', 'secret');
  await page.setInputFiles('#f-photo', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('abc') });
  await page.fill('#f-user', 'taken');
}

inChromium('a form in React', (open) => {
  test('steps turn in place, each with the focus, and keep their answers', async () => {
    const step = (name) => ({ type: 'fieldset', elements: [{ name, required: true }] });
    const fields = { one: step('a'), two: step('b'), csrf, save: button };
    const { page, save } = await visit(open, () => make(fields, { steps: { review: true } }));
    const turn = async (name, expected) => {
      await page.getByRole('button', { name }).click();
      await eventually(() => page.textContent('#f--step')).toContain(expected);
      expect(await focused(page)).toBe('f--step');
    };
    await page.fill('#f-one-a', 'A');
    await turn('Continue', 'Step 2 of 3');
    await page.fill('#f-two-b', 'B');
    await turn('Back', 'Step 1 of 3');
    expect(await page.inputValue('#f-one-a')).toBe('A');
    for (const expected of ['Step 2', 'Step 3']) await turn('Continue', expected);
    expect(await page.locator('dd').allTextContents()).toEqual(['A', 'B']);
    expect((await save()).data).toEqual({ one: { a: 'A' }, two: { b: 'B' } });
  });

  test('every type hydrates, and shows its errors, without a warning', async () => {
    const { page, save } = await visit(open, () => make(everything, lenient));
    await save();
    expect((await errors(page)).length).toBeGreaterThan(15);
    expect(await focused(page)).toBe('f--summary');
    await page.click('a[href="#f-email"]');
    expect([await focused(page), new URL(page.url()).hash]).toEqual(['email', '']);
  });

  test('what was entered before hydration survives a failed action, and a good one clears it', async () => {
    const { page, save } = await visit(open, () => make(kept), {}, fillIn);
    expect((await save()).status).toBe(422);
    expect(await page.locator('[id$="--notice"], [aria-describedby*="--notice"]').count()).toBe(0);
    await page.fill('#f-user', 'free');
    const { data } = await save();
    expect(data).toMatchObject({ user: 'free', story: 'Twice', size: 'b', tags: ['b'], password: 'secret' });
    expect(data.photo).toMatchObject({ name: 'a.txt', size: 3 });
    expect((await save()).data).toEqual({
      user: null,
      story: 'Once',
      size: 'a',
      tags: ['a'],
      password: null,
      photo: null,
    });
  });

  test('rows change in place, and conditional fields follow', async () => {
    const { page, save, results } = await visit(open, () => make(order, lenient));
    await page.getByLabel('Company').check();
    expect(await page.isVisible('#f-customer-_person-name')).toBe(false);
    await page.fill('#f-customer-_company-name', 'Acme');
    await page.fill('#f-lines-0-product', 'first');
    for (const key of [1, 2]) {
      await press(page, 'add:lines');
      expect(await focused(page)).toBe(`lines[${key}][product]`);
      await page.keyboard.type(`new ${key}`);
    }
    expect([await page.isDisabled('[value="add:lines"]'), await page.isVisible('#f-lines-2-note')]).toEqual([
      true,
      false,
    ]);
    await page.check('#f-lines-2-gift');
    await page.fill('#f-lines-2-note', 'Enjoy');
    await press(page, 'add:lines.2.parts');
    await page.keyboard.type('screw');
    await press(page, 'down:lines.0');
    expect(await focused(page)).toBe('down:lines.0');
    await press(page, 'down:lines.0');
    expect(await focused(page)).toBe('up:lines.0');
    await press(page, 'remove:lines.1');
    expect(await focused(page)).toBe('add:lines');
    expect(await page.locator('[data-fl-row] > legend').allTextContents()).toEqual(['Line 1', 'Part 1', 'Line 2']);
    expect(results.every(({ reason }) => reason === 'redisplay')).toBe(true);
    expect((await save()).errors).toMatchObject([{ path: 'title' }]);
    await page.fill('#f-title', 'T');
    expect((await save()).data.lines).toMatchObject([
      { product: 'new 2', note: 'Enjoy', parts: [{ code: 'screw' }] },
      { product: 'first' },
    ]);
  });

  test.each([{}, { action: '/' }])('a field is checked once when it is left, with %o', async (props) => {
    const { page, results } = await visit(open, () => make(kept), props);
    const row = () => page.locator('div:has(> #f-user)').evaluate((each) => each.cloneNode(true).outerHTML);
    const clean = await row();
    await page.fill('#f-user', 'taken');
    await page.fill('#f-password', 'secret');
    await page.waitForSelector(
      '.fl-row-invalid [role=alert] + [aria-invalid][aria-describedby="f-user--hint f-user--error"]',
    );
    expect([await errors(page), results.length, await focused(page)]).toEqual([['Pick another'], 1, 'password']);
    await page.fill('#f-user', 'free');
    await page.locator('#f-user').blur();
    await eventually(row).toBe(clean);
  });

  test('a pending submit is sent once, and what is typed meanwhile stays', async () => {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    let calls = 0;
    const slow = { type: 'text', default: 'x', validators: [() => ++calls && held] };
    const { page } = await visit(open, () => make({ slow, user, save: button }));
    await page.dblclick('#f-save');
    await page.fill('#f-user', 'later');
    await page.keyboard.press('Enter');
    release('No');
    await page.waitForSelector('#f--summary');
    expect([calls, await page.inputValue('#f-user')]).toEqual([1, 'later']);
  });

  test('a lost connection loses nothing', async () => {
    const { page, save, warnings } = await visit(open, () => make(kept), {}, fillIn);
    await page.route('**/action', (route) => route.abort());
    await page.click('#f-save');
    expect(await page.textContent('#f--summary:focus li')).toMatch(/could not be sent/);
    expect(warnings.splice(0).join()).toMatch(/Failed to fetch/);
    await page.unroute('**/action');
    await page.fill('#f-user', 'free');
    expect((await save()).data).toMatchObject({ story: 'Twice', password: 'secret' });
  });

  test("a parent's new view replaces the form, but does not wipe what is being typed", async () => {
    const editing = (id, name) => make({ id: { type: 'hidden' }, user }).bind({ id, user: name });
    const { page } = await visit(open, () => editing(1, 'ada'));
    const give = async (form) => {
      await page.evaluate((view) => (window as any).setView(view), form.view());
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20))));
      return page.inputValue('#f-user');
    };
    expect(await give(editing(1, 'Ada'))).toBe('Ada');
    await page.fill('#f-user', 'typing');
    expect(await give(editing(1, 'Ada'))).toBe('typing');
    expect(await give(editing(2, 'kim'))).toBe('kim');
  });

  const editPage = () => {
    const lines = [7, 8].map((id) => ({ id, product: `Product ${id}`, gift: true, note: 'n', parts: [] }));
    const record = { id: 1, title: 'Old', urgent: true, place: 'here', lines };
    const fields = {
      id: { type: 'hidden' },
      urgent: { type: 'checkbox' },
      place: { type: 'hidden' },
      ...order,
      customer: null,
    };
    return { record, makeForm: () => make(fields, lenient).bind(record) };
  };

  test.each(['whole', 'rows', 'own'])('two editors are merged in the layout "%s"', async (layout) => {
    const { record, makeForm } = editPage();
    const { page, save } = await visit(open, makeForm, { layout });
    record.title = 'Theirs';
    record.lines[1].product = 'Changed';
    await page.fill('#f-lines-0-product', 'Mine');
    await press(page, 'remove:lines.1');
    expect((await save()).errors).toMatchObject([{ path: 'lines', key: 'editConflict' }]);
    expect(await page.locator(layout === 'rows' ? 'header > #f--summary:focus' : '#f--summary:focus').count()).toBe(1);
    expect((await save()).valid).toBe(true);
    expect(record).toMatchObject({
      title: 'Theirs',
      place: 'here',
      lines: [{ id: 7, product: 'Mine' }],
    });
  });

  test('a checkbox of your own can be unticked, and useFormStatus sees the submit', async () => {
    const { record, makeForm } = editPage();
    const { page, save } = await visit(open, makeForm, { layout: 'own' });
    await page.uncheck('#f-urgent');
    await page.route('**/action', async (route) => {
      if (!route.request().postData()?.includes('_validate')) await page.getByText('Saving').waitFor();
      await route.continue();
    });
    await save();
    expect(record.urgent).toBe(false);
  });
});
