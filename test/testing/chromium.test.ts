import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { diskStore, Fieldset, Form, FormElementManager } from 'fieldloom';
import { createHelpers, form as render } from 'fieldloom/helpers';
import { fillIn } from 'fieldloom/testing';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { inChromium, loading } from '../browser/chromium.js';
import { everything, forms, make, order, pageOf } from '../helpers/support.js';

const HEADERS = ['content-type', 'origin', 'sec-fetch-site'];

/** A request as it goes over the wire, but for its boundary. */
function wire(method: string, url: string, headers: Record<string, unknown>, body: Buffer) {
  const boundary = /boundary=(.*)/.exec(String(headers['content-type']))?.[1] ?? 'no boundary';
  const plain = (text: unknown) => String(text).replaceAll(boundary, 'BOUNDARY');
  return {
    method,
    url,
    headers: HEADERS.map((name) => plain(headers[name])),
    body: plain(body.toString('latin1')).split('&'),
  };
}

const upload = (name: string, text: string, mimeType = 'text/plain') => ({ name, mimeType, buffer: Buffer.from(text) });
const file = (name: string, text: string, type = 'text/plain') => new File([text], name, { type });

inChromium('fillIn gives the request that Chromium sends', (open) => {
  /** Does the same in both, expects the same bytes, and gives the request. */
  async function both(source, values, options, act: (page: Page) => Promise<unknown>, html?: string) {
    const shown = html ?? (typeof source === 'string' ? source : render(source));
    const received: ReturnType<typeof wire>[] = [];
    let isServed = false;
    const server = createServer(async (request, response) => {
      const { method, url, headers } = request;
      if (isServed && url !== '/favicon.ico')
        received.push(wire(method, `http://${headers.host}${url}`, headers, await buffer(request)));
      // The browser's own checks would keep back what a test of the server's needs to send.
      response
        .setHeader('content-type', 'text/html')
        .end(isServed ? 'Sent' : pageOf(shown.replaceAll('<form', '<form novalidate')));
      isServed = true;
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    const url = `http://127.0.0.1:${(server.address() as any).port}/shop/edit?from=list`;
    const page = await open(url);
    await loading(page, () => act(page));
    const request = await fillIn(source, values, { ...options, url });
    const body = Buffer.from(await request.clone().arrayBuffer());
    expect([wire(request.method, request.url, Object.fromEntries(request.headers), body)]).toEqual(received);
    return request;
  }
  const label = (page: Page, text: string) => page.getByLabel(text, { exact: true });
  const click = (page: Page, name: string, nth = 0) => page.getByRole('button', { name, exact: true }).nth(nth).click();

  it('for every type, untouched', async () => {
    const ranges = {
      stepped: { type: 'range', attributes: { min: 1, max: 10, step: 4 } },
      fine: { type: 'range', attributes: { min: 0, max: 0.7, step: 0.1 } },
      given: { type: 'range', default: 300, attributes: { min: 200, max: 400, step: 'any' } },
      odd: { type: 'range', attributes: { min: 0, max: 5 } },
    };
    await both(make({ ...everything, ...ranges }), {}, {}, (page) => label(page, 'Text').press('Enter'));
  });

  it.each(['plain', 'govuk'] as const)('for every type, filled in, in the theme %s', async (theme) => {
    const typed = {
      Text: ' Zoë & "co" = 100% + 😀 ',
      Search: '<b>',
      Textarea: '\none\ntwo\n',
      Email: ' kim@bücher.example ',
      Url: 'https://example.org/?a=b c',
      Tel: '+44 20',
      Number: '1e3',
      Range: '7',
      Decimal: '1,50',
      Color: '#ff8800',
      Date: '2030-12-31',
      Month: '2030-12',
      Week: '2030-W52',
      Time: '23:59',
      'Datetime local': '2030-12-31T23:59',
      Password: 'p a s s',
      Captcha: '42',
      Title: 'Order',
      Product: 'Tea',
    };
    const values = {
      ...typed,
      checkbox: true,
      File: file('née "x".txt', 'a\nb\r\0'),
      Select: 'b',
      Radio: 'b',
      'Multi checkbox': ['b', 'a'],
      several: ['a', 'b'],
      tags: ['green'],
      customer: { name: 'Acme', kind: 'Company' },
      'lines.0.gift': true,
    };
    const html = createHelpers({ theme }).form(make(everything));
    await both(html, values, { press: 'Save' }, async (page) => {
      for (const [text, value] of Object.entries(typed)) {
        if (text === 'Email') await label(page, text).pressSequentially(value);
        else await label(page, text).fill(value);
      }
      for (const text of ['Checkbox', 'Company', 'Gift']) await label(page, text).check();
      await label(page, 'File').setInputFiles(upload('née "x".txt', 'a\nb\r\0'));
      await label(page, 'Select').selectOption('b');
      await label(page, 'Several').selectOption(['a', 'b']);
      await page.getByRole('radio', { name: 'b', exact: true }).check();
      for (const name of ['a', 'b']) await page.getByRole('checkbox', { name, exact: true }).check();
      await page.locator('[name="tags[0]"]').fill('green');
      await page.getByRole('group', { name: 'Company' }).getByLabel('Name').fill('Acme');
      await click(page, 'Save');
    });
  });

  it('for an edit page, with a row button', async () => {
    const fields = {
      ...order,
      id: { type: 'hidden' },
      notes: { type: 'textarea' },
      paid: { type: 'checkbox' },
      off: { type: 'text', attributes: { disabled: true } },
      fixed: { type: 'select', readonly: true, options: { valueOptions: ['a', 'b'] } },
      sizes: { type: 'multiCheckbox', options: { valueOptions: ['S', 'M', { value: 'L', disabled: true }] } },
      others: {
        type: 'select',
        attributes: { multiple: true },
        options: { valueOptions: ['a', { value: 'b', disabled: true }] },
      },
      cc: { type: 'email', attributes: { multiple: true } },
    };
    const lines = [1, 2].map((id) => ({ id, product: `P${id}`, parts: [] }));
    const record = {
      id: 7,
      title: 'a\nb',
      notes: '\nx\r\ny\r',
      paid: true,
      off: 'o',
      fixed: 'b',
      sizes: ['S', 'L'],
      others: ['b'],
      lines,
    };
    const values = { Paid: false, sizes: ['M'], cc: ['a@b.c', 'd@e.f'], 'Line 2': { Product: 'Tea' } };
    await both(make(fields).bind(record), values, { press: 'up:lines.1' }, async (page) => {
      for (const text of ['Paid', 'S', 'L']) await label(page, text).uncheck();
      await label(page, 'M').check();
      await label(page, 'Cc').fill('a@b.c, d@e.f');
      await label(page, 'Product').nth(1).fill('Tea');
      await click(page, 'Move up', 1);
    });
  });

  it('for a GET form', async () => {
    const fields = { q: { type: 'search' }, go: { type: 'submit' } };
    const form = make(fields, { attributes: { method: 'get', action: '../find?old=1#top' } });
    await both(form, { q: "é ~*'+&" }, {}, async (page) => {
      await label(page, 'Q').fill("é ~*'+&");
      await label(page, 'Q').press('Enter');
    });
  });

  it('for steps, page after page', async () => {
    const step = (name: string) => ({ type: Fieldset.with({ [name]: { type: 'text', required: true } }) });
    const Long = Form.with(
      { a: step('first'), b: step('second'), send: { type: 'submit' } },
      { steps: { review: true } },
    );
    let form = forms.get(Long);
    async function turn(values: Record<string, string>, press?: string) {
      const request = await both(form, values, { press }, async (page) => {
        for (const [text, value] of Object.entries(values)) await label(page, text).fill(value);
        await (press ? click(page, press) : page.keyboard.press('Enter'));
      });
      form = forms.get(Long);
      return form.handle(request);
    }
    await turn({ First: '1' });
    await turn({ Second: '2' }, 'Back');
    await turn({}, 'Continue');
    await turn({ Second: '3' });
    expect(await turn({}, 'Send')).toMatchObject({ valid: true, data: { a: { first: '1' }, b: { second: '3' } } });
  });

  it('for the controls of long forms, and the files that a page has already', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'fieldloom-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    const manager = new FormElementManager({ secret: 'x'.repeat(32), uploads: diskStore(folder) });
    const fields = {
      born: { type: 'date', required: true, options: { parts: true } },
      moved: { type: 'date', options: { parts: true } },
      country: { type: 'country', options: { preferred: ['FR'] } },
      language: { type: 'language', options: { only: ['de', 'fr'] } },
      currency: { type: 'currency', options: { only: ['EUR'] } },
      zone: { type: 'timezone', options: { only: ['Europe/Paris'] } },
      region: {
        type: 'select',
        options: { dependsOn: ['country'], valueOptions: ({ data }) => (data.country ? ['Alsace'] : []) },
      },
      story: { type: 'textarea', attributes: { maxlength: 20 }, options: { count: true } },
      fee: { type: 'decimal', options: { currency: 'GBP' } },
      photo: { type: 'file', options: { current: (name) => ({ name }), removable: true } },
      papers: { type: 'file', attributes: { multiple: true } },
      save: { type: 'submit' },
    };
    const get = () => make(fields, { name: 'long' }, manager).bind({ photo: 'me.png' });
    const values = {
      Born: '1990-05-04',
      moved: { Day: 1, month: 'May', Year: 2001 },
      Country: 'France',
      language: 'German',
      currency: 'EUR',
      zone: 'Europe/Paris',
      Story: 'Once',
      Fee: '£5',
      papers: [file('a.txt', 'A'), file('b.txt', 'B')],
    };
    const first = await both(get(), values, { press: 'refresh:region' }, async (page) => {
      const boxes = Object.entries({ Day: ['04', '1'], Month: ['05', 'May'], Year: ['1990', '2001'] });
      for (const [text, typed] of boxes) for (const nth of [0, 1]) await label(page, text).nth(nth).fill(typed[nth]);
      const chosen = { Country: 'FR', Language: 'de', Currency: 'EUR', Zone: 'Europe/Paris' };
      for (const [text, value] of Object.entries(chosen)) await label(page, text).selectOption(value);
      await label(page, 'Story').fill('Once');
      await label(page, 'Fee').fill('£5');
      await label(page, 'Papers').setInputFiles([upload('a.txt', 'A'), upload('b.txt', 'B')]);
      await page.locator('[data-fl-refresh]').click();
    });
    const again = get();
    await again.handle(first);
    const second = await both(
      again,
      { Region: 'Alsace', photo: null, 'Remove a.txt': true, moved: null },
      {},
      async (page) => {
        await label(page, 'Region').selectOption('Alsace');
        for (const name of ['me.png', 'a.txt']) await label(page, `Remove ${name}`).check();
        for (const text of ['Day', 'Month', 'Year']) await label(page, text).nth(1).fill('');
        await page.keyboard.press('Enter');
      },
    );
    const { data } = await get().handle(second);
    expect(data).toMatchObject({
      born: '1990-05-04',
      moved: null,
      region: 'Alsace',
      photo: null,
      papers: [{ name: 'b.txt' }],
    });
  });

  it.each(['multipart/form-data', ''])("for markup of the user's own, sent as '%s'", async (enctype) => {
    const html = `<form id="search"><input name="q"></form>
      <form id="own" action="/never"><input type="hidden" name="_charset_">
        <label>Size <select name="size"><option disabled>XS<option> S <option label="Big">L</select></label>
        <input name="a&quot;b" aria-label="Quoted"><input type="checkbox" name="on" checked>
        <fieldset disabled><input name="no" value="1"><input type="file" name="none"></fieldset>
        <input type="file" name="empty"><label>Files <input type="file" name="files[]" multiple></label>
        <input type="submit" value="First"><input type="submit" name="b" value="Second" formmethod="POST" formaction="other" formenctype="${enctype}">
      </form><span id="far">Outside</span><input form="own" name="far" aria-labelledby="far">`;
    const values = { Size: 'Big', Quoted: 'x', Outside: 'y', Files: [file('a.txt', 'A'), file('b', 'B', '')] };
    await both(html, values, { form: 'own', press: 'Second' }, async (page) => {
      await page.getByRole('combobox').selectOption('L');
      await label(page, 'Quoted').fill('x');
      await label(page, 'Outside').fill('y');
      await page.getByLabel('Files').setInputFiles([upload('a.txt', 'A'), upload('b', 'B', '')]);
      await click(page, 'Second');
    });
  });
});
