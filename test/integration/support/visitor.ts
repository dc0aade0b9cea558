import { Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { JSDOM } from 'jsdom';

const { window } = new JSDOM();
const ADDRESS = 'http://localhost/';

type Handler = (request: Request) => Promise<{ form: any; result: any }>;

/** Opens a page. What it posts is what jsdom makes of the rendered controls. */
export async function visit(handle: Handler) {
  const page = window.document.createElement('div');
  const ask = async (request: Request) => {
    const { form, result } = await handle(request);
    if (!result.valid) page.innerHTML = render(form);
    return result;
  };
  await ask(new Request(ADDRESS));
  const control = (name: string, value?: string) =>
    page.querySelector(`[name="${name}"]:not([type=hidden])${value === undefined ? '' : `[value="${value}"]`}`);
  return {
    control,
    /** Types values, ticks boxes (`tags[]=2` is one of several), and sends the page, by a row button if one is named. */
    send(changes: Record<string, string | boolean> = {}, action?: string) {
      for (const [key, value] of Object.entries(changes)) {
        const [name, choice] = key.split('=');
        control(name, choice)[typeof value === 'boolean' ? 'checked' : 'value'] = value;
      }
      const button = action && page.querySelector(`button[value="${action}"]`);
      const body = new URLSearchParams([...new window.FormData(page.querySelector('form'), button)]);
      return ask(new Request(ADDRESS, { method: 'POST', body }));
    },
  };
}

/** Handles requests with a form of these fields. */
export function editing(fields, load: () => any, save: (record: any) => unknown = () => {}): Handler {
  const type = typeof fields === 'function' ? fields : Form.with(fields);
  return async (request) => {
    const record = await load();
    const form = new FormElementManager().get<any>(type).bind(record);
    const result = await form.handle(request);
    if (result.valid) await save(record);
    return { form, result };
  };
}

export const rows = (targetElement) => ({ type: 'collection', options: { targetElement } });
export const group = (fields, spec = {}) => ({
  type: 'fieldset',
  elements: Object.entries<any>(fields).map(([name, field]) => ({ name, ...field })),
  ...spec,
});
