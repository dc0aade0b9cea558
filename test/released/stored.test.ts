import { readFileSync } from 'node:fs';
import * as fieldloom from 'fieldloom';
import * as database from 'fieldloom/db';
import { afterEach, expect, it, vi } from 'vitest';
import { inChromium } from '../browser/chromium.js';
import { onEachEngine } from '../db/engines.js';
import { columnTypes, orderForm, records, secret, session, storedOrder, table, things } from './application.js';

const { Form, FormElementManager, parseValidationMap } = fieldloom;
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

inChromium('a page that version 0.1.0 rendered', (open) => {
  const OrderForm = orderForm(fieldloom);
  afterEach(() => void vi.restoreAllMocks());

  async function send(button: string, edit = async (_page) => {}, now = '2026-12-01T13:00:00Z') {
    const page = await open('about:blank');
    await page.setContent(fixture('page.html.txt').toString());
    await edit(page);
    const body = await page.$eval(button, (pressed: any) =>
      new URLSearchParams(new FormData(pressed.form, pressed) as any).toString(),
    );
    vi.spyOn(Date, 'now').mockReturnValue(Date.parse(now));
    const order = storedOrder();
    const form = new FormElementManager({ secret }).get<any>(OrderForm, { session }).bind(order);
    const request = new Request('http://localhost/', { method: 'POST', body: new URLSearchParams(body) });
    return { order, form, result: await form.handle(request) };
  }

  it('changes nothing when it is sent untouched', async () => {
    const { order, result } = await send('#order-form-save');
    expect(result).toMatchObject({ valid: true, changed: [], button: 'save' });
    expect(order).toEqual(storedOrder());
  });

  it('saves its edits', async () => {
    const { order } = await send('#order-form-save', async (page) => {
      await page.uncheck('#order-form-paid');
      await page.check('[value=rush]');
      await page.fill('[name="customer[_company][vat]"]', 'GB999');
      await page.fill('[name="lines[1][qty]"]', '6');
    });
    const lines = [storedOrder().lines[0], { id: 12, sku: 'ink', qty: 6 }];
    const customer = { kind: 'company', vat: 'GB999' };
    expect(order).toEqual({ ...storedOrder(), paid: false, tags: ['gift', 'rush'], customer, lines });
  });

  it('has row buttons that work', async () => {
    const { form, result } = await send('[value="up:lines.1"]');
    expect(result.reason).toBe('redisplay');
    expect(form.get('lines').children.map((row) => row.get('sku').value)).toEqual(['ink', 'pen']);
  });

  it('has a token that expires', async () => {
    const { result } = await send('#order-form-save', undefined, '2026-12-01T14:00:01Z');
    expect(result).toMatchObject({ status: 403, errors: [{ key: 'csrfExpired' }] });
  });
});

it('a preset file of version 0.1.0 opens whole', () => {
  const forms = new FormElementManager({ presets: JSON.parse(fixture('presets.json').toString()) });
  const Post = Form.with({ title: { lazySet: 'heading' }, size: { lazySet: 7 } });
  expect(forms.get(Post).setData({ title: ' Hello ', size: 'l' }).getData()).toEqual({ title: 'Hello', size: 'l' });
  const form = forms.get(Post, { locale: 'de' }).setData({ title: 'Rather too long', size: 'm' });
  expect(form.isValid()).toBe(false);
  expect(form.getMessages()).toEqual({ title: ['Title: nur 10 Zeichen'], size: ['No such size'] });
  expect(form.get('title').attributes).toMatchObject({ class: 'wide', placeholder: 'Up to 10 letters' });
});

it('a validation map of version 0.1.0 opens whole', () => {
  const filter = new FormElementManager().createInputFilter(parseValidationMap(fixture('signup.map')));
  expect(filter.validateSync('name=Ada&email=ada@example.org')).toMatchObject({
    data: { name: 'Ada', age: 18, email: 'ada@example.org' },
  });
  expect(filter.validateSync('name=Augusta&age=17&email=ada')).toMatchObject({
    errors: ['Use at most 5 letters', 'You must be 18 or older', 'Check your address'].map((message) => ({ message })),
  });
});

onEachEngine('select 1', (t) => {
  it('rows that version 0.1.0 wrote read the same, and save unchanged', async () => {
    const engine = t.isPostgres ? 'PostgreSQL' : 'SQLite';
    await t.run(table.replace(/[A-Z]{3,}/g, (word) => columnTypes[engine][word]));
    for (const row of fixture(`rows-${engine.toLowerCase()}.sql`).toString().trim().split('\n')) await t.run(row);
    const gateway = new (things(database))(t.db, t.forms);
    const found = await gateway.findMany();
    expect(found).toEqual(records);
    for (const record of found) expect(await gateway.save(record)).toMatchObject({ valid: true, changed: [] });
    expect(await gateway.findMany()).toEqual(records);
  });
});
