import { Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { parse, sent } from '../helpers/support.js';

const forms = new FormElementManager();

/** A page in someone's browser. Each of its requests binds whatever `load` then gives. */
export class Editor {
  page: any;
  result: any;
  form: any;

  constructor(
    private readonly type: any,
    private readonly load: () => object,
    private readonly layout: (form: any) => string = render,
  ) {
    this.form = this.#bound();
    this.show();
  }

  control(name: string, value?: string) {
    const controls = [...this.page.querySelectorAll('input,select,textarea')];
    const named = controls.filter((each) => each.name === name && (value === undefined || each.value === value));
    return named.at(-1);
  }

  set(name: string, value: string | boolean, choice?: string): this {
    this.control(name, choice)[typeof value === 'boolean' ? 'checked' : 'value'] = value;
    return this;
  }

  show(): void {
    this.page = parse(this.layout(this.form));
  }

  /** Sends the page, by a row button if one is named, and shows the answer unless that is valid. */
  async send(action?: string) {
    const body = sent(this.page, action && this.#button(action));
    this.form = this.#bound();
    this.result = await this.form.handle(new Request('http://localhost/', { method: 'POST', body }));
    if (!this.result.valid) this.show();
    return this.result;
  }

  get faults(): string[] {
    return (this.result.errors ?? []).map(({ path, key }) => `${path}:${key}`);
  }

  #button(action: string) {
    return this.page.querySelector(`button[value="${action}"]`);
  }

  #bound() {
    return forms.get<any>(this.type).bind(this.load());
  }
}

export const edit = (fields, record, settings = {}) => new Editor(Form.with(fields, settings), () => record);

export const rows = (targetElement, options = {}) => ({ type: 'collection', options: { targetElement, ...options } });
export const group = (fields, spec = {}) => ({
  type: 'fieldset',
  elements: Object.entries<any>(fields).map(([name, field]) => ({ name, ...field })),
  ...spec,
});
