import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { escapeHtml } from 'fieldloom/helpers';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { build } from 'rolldown';
import { expect, onTestFinished } from 'vitest';
import { assets } from '../browser/site.js';
import { pageOf } from '../helpers/support.js';
import { App } from './app.js';

// React's development build, which warns of what hydration finds.
const { output } = await build({
  input: join(import.meta.dirname, 'client.js'),
  transform: { define: { 'process.env.NODE_ENV': '"development"' } },
  logLevel: 'silent',
  write: false,
});
const scripts = { '/client.js': output[0].code, '/browser.js': readFileSync(assets['/browser.js']) };
const head = Object.keys(scripts)
  .map((path) => `<script type="module" src="${path}"></script>`)
  .join('');

/** Opens one form, beside the browser script, which must leave it alone. Any warning of React's fails the test. */
export async function visit(open, makeForm, props = {}, beforeHydration = async (_page) => {}) {
  const results: any[] = [];
  const server = createServer(async (request, response) => {
    const script = scripts[request.url as string];
    if (script) return response.setHeader('content-type', 'text/javascript').end(script);
    const form = makeForm();
    const result = await form.handle(request);
    if (result.reason !== 'unsubmitted') results.push(result);
    if (request.url === '/action') return response.end(JSON.stringify(result.valid ? null : form.view()));
    const all = { first: form.view(), ...props };
    const root = `<div id="root" data-props="${escapeHtml(JSON.stringify(all))}">${renderToString(createElement(App, all))}</div>`;
    response.setHeader('content-type', 'text/html').end(pageOf(root, head));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await open(`http://127.0.0.1:${(server.address() as any).port}/`);
  const warnings: string[] = [];
  page.on('console', (line) => /error|warning/.test(line.type()) && warnings.push(line.text()));
  onTestFinished(() => {
    server.close().closeAllConnections();
    expect(warnings).toEqual([]);
  });
  await beforeHydration(page);
  await page.evaluate('void hydrate()');
  await page.waitForFunction('window.setView');
  const submits = () => results.filter(({ reason }) => reason !== 'redisplay');
  /** Presses Save, and gives the result once the form shows it. */
  async function save() {
    const count = submits().length;
    await page.click('#f-save');
    await expect.poll(() => submits().length, { timeout: 20_000 }).toBe(count + 1);
    await page.waitForSelector('form:not([data-fl-pending])');
    return submits().at(-1);
  }
  return { page, results, submits, save, warnings };
}
