import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { form as renderForm } from 'fieldloom/helpers';
import { onTestFinished } from 'vitest';
import { pageOf } from '../helpers/support.js';

const { resolve } = createRequire(import.meta.url);

/** The files as they are shipped. */
export const assets = {
  '/browser.js': resolve('fieldloom/browser'),
  '/plain.css': resolve('fieldloom/plain.css'),
  '/bootstrap5.css': resolve('bootstrap/dist/css/bootstrap.min.css'),
};

let tailwindCss: Buffer | undefined;

/** What the real Tailwind makes of the stylesheet that the manual gives. */
function builtByTailwind(): Buffer {
  const root = join(import.meta.dirname, '../..');
  const input = `@import 'tailwindcss' source(none); @import '${resolve('fieldloom/tailwind.css')}';
    html { @apply bg-white dark:bg-gray-950 dark:text-white; }`;
  tailwindCss ??= execFileSync(join(root, 'node_modules/.bin/tailwindcss'), ['-i', '-'], {
    input,
    cwd: root,
    stdio: 'pipe',
  });
  return tailwindCss;
}

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; " +
  "require-trusted-types-for 'script'";

/** Serves one form for one test. `results` gathers the outcome of each submission. */
export async function site(makeForm, render = renderForm, theme = 'plain') {
  const results: any[] = [];
  const head =
    '<link rel="stylesheet" href="/page.css">' +
    '<meta name="color-scheme" content="light dark"><meta name="viewport" content="width=device-width">' +
    `<link rel="stylesheet" href="/${theme}.css"><script type="module" src="/browser.js"></script>`;
  const server = createServer(async (request, response) => {
    // axe-core takes a page that paints no background for white, even in a dark scheme.
    if (request.url === '/page.css')
      return response.setHeader('content-type', 'text/css').end('html{background:Canvas}');
    if (request.url === '/tailwind.css') return response.setHeader('content-type', 'text/css').end(builtByTailwind());
    const file = assets[request.url as string];
    if (file) {
      response.setHeader('content-type', file.endsWith('css') ? 'text/css' : 'text/javascript');
      return response.end(readFileSync(file));
    }
    const form = makeForm();
    const result = await form.handle(request);
    if (result.reason !== 'unsubmitted') results.push(result);
    response.writeHead(result.status, { 'content-type': 'text/html', 'content-security-policy': POLICY });
    response.end(pageOf(result.valid ? 'Saved' : render(form), head));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as any).port}/`, results };
}
