import { form as render } from 'fieldloom/helpers';
import { expect } from 'vitest';
import { parse, sent } from '../helpers/support.js';

/** Someone at a page without scripts. `get` gives the form for each request. */
export class Visitor {
  page: any;
  form: any;
  result: any;
  #files: [string, File][] = [];

  constructor(private readonly get: () => any) {
    this.form = get();
  }

  async open(): Promise<this> {
    await this.form.load();
    return this.show();
  }

  show(): this {
    this.page = parse(render(this.form));
    return this;
  }

  control(name: string) {
    return this.page.querySelector(`[name="${name}"]:not([type=hidden])`);
  }

  options(name: string): string[] {
    return [...this.control(name).options].map(({ value }) => value).filter(Boolean);
  }

  fill(values: Record<string, string | File | File[]>): this {
    for (const [name, value] of Object.entries(values)) {
      expect(this.control(name), name).not.toBeNull();
      if (typeof value === 'string') this.control(name).value = value;
      else for (const file of [value].flat()) this.#files.push([name, file]);
    }
    return this;
  }

  tick(label: string): this {
    const found = [...this.page.querySelectorAll('label')].find((each) => each.textContent === label);
    this.page.querySelector(`[id="${found.htmlFor}"]`).checked = true;
    return this;
  }

  get faults(): string[] {
    return (this.result.errors ?? []).map(({ path, key }) => `${path}:${key}`);
  }

  /** Presses the button with this text or value, or else what Enter would. */
  async press(button?: string, edit = (_body: FormData) => {}) {
    const buttons = [...this.page.querySelectorAll('button')];
    const isIt = (each) => !each.hidden && [each.textContent, each.value].includes(button);
    const pressed = button ? buttons.find(isIt) : buttons[0];
    expect(pressed, button).toBeDefined();
    const body = new FormData();
    for (const [name, value] of sent(this.page, pressed)) if (value !== '[object File]') body.append(name, value);
    for (const [name, file] of this.#files.splice(0)) body.append(name, file);
    edit(body);
    this.form = this.get();
    this.result = await this.form.handle(new Request('http://localhost/', { method: 'POST', body }));
    if (!this.result.valid) this.show();
    return this.result;
  }
}
