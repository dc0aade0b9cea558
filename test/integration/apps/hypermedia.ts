import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { escapeHtml, form as render } from 'fieldloom/helpers';
import Koa, { type Context } from 'koa';

class Line extends Fieldset.with({ item: { type: 'text', label: 'Item', required: true } }) {}

class OrderForm extends Form.with(
  {
    iban: { type: 'text', label: 'IBAN', required: true, validators: ['Iban'] },
    lines: { type: 'collection', label: 'Lines', options: { targetElement: { type: Line }, count: 1 } },
    note: { type: 'file', label: 'Note' },
    csrf: { type: 'csrf' },
    send: { type: 'submit', label: 'Send' },
  },
  { name: 'order' },
) {}

const forms = new FormElementManager({ secret: 'a secret for tests, which is long enough' });

const SCRIPTS: Record<string, string> = {
  '/htmx.js': 'htmx.org/dist/htmx.esm.js',
  '/turbo.js': '@hotwired/turbo/dist/turbo.es2017-esm.js',
  '/fieldloom.js': 'fieldloom/browser',
};

const HTMX_CONFIG = `
<meta name="htmx-config" content='{"responseHandling": [
  {"code": "204", "swap": false},
  {"code": "[23]..|400|403|413|415|422", "swap": true},
  {"code": "...", "swap": false, "error": true}
]}'>
`;

function page(body: string): string {
  const scripts = String(process.env.SCRIPTS).split(' ');
  const tags = scripts.map((name) => `<script type="module" src="/${name}.js"></script>`).join('');
  return `<!doctype html><html lang="en"><head><title>Order</title>${HTMX_CONFIG}${tags}</head><body>${body}</body></html>`;
}

const orderForm = () => forms.get(OrderForm, { session: 'ada' });

async function save(data: { lines: { item: string }[]; note?: File | null }): Promise<string> {
  return encodeURIComponent([...data.lines.map(({ item }) => item), await data.note?.text()].join(' '));
}

async function withHtmx(ctx: Context): Promise<void> {
  const form = orderForm();
  const result = await form.handle(ctx);
  const isHtmx = ctx.get('hx-request') === 'true';
  if (result.valid) {
    ctx.status = isHtmx ? 204 : 303;
    ctx.set(isHtmx ? 'hx-redirect' : 'location', `/orders/${await save(result.data)}`);
  } else {
    const html = render(form, { 'hx-post': ctx.path, 'hx-swap': 'outerHTML' });
    ctx.status = result.status;
    ctx.body = isHtmx ? html : page(html);
  }
}

async function withTurbo(ctx: Context): Promise<void> {
  const form = orderForm();
  const result = await form.handle(ctx);
  if (result.valid) {
    ctx.status = 303;
    ctx.redirect(`/orders/${await save(result.data)}`);
  } else {
    const isTurboPost = ctx.method === 'POST' && ctx.get('x-turbo-request-id') !== '';
    ctx.status = isTurboPost && result.status === 200 ? 422 : result.status;
    ctx.body = page(render(form));
  }
}

/** The ordinary handler, on a page whose forms htmx takes over. */
async function boosted(ctx: Context): Promise<void> {
  await withTurbo(ctx);
  ctx.body = String(ctx.body).replace('<body>', '<body hx-boost="true">');
}

const HANDLERS: Record<string, typeof withHtmx> = { '/htmx': withHtmx, '/boosted': boosted, '/turbo': withTurbo };

const app = new Koa().use(async (ctx) => {
  const script = SCRIPTS[ctx.path];
  if (script) {
    ctx.type = 'js';
    ctx.body = readFileSync(fileURLToPath(import.meta.resolve(script)));
  } else if (ctx.path.startsWith('/orders/')) ctx.body = page(`<h1>${escapeHtml(decodeURIComponent(ctx.path))}</h1>`);
  else await HANDLERS[ctx.path]?.(ctx);
});

app.listen(Number(process.env.PORT), process.env.HOST);
