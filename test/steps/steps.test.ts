import { Form, FormElementManager } from 'fieldloom';
import { formAnswers, formClose, formErrorSummary, formOpen, formRow, form as render } from 'fieldloom/helpers';
import { describe, expect, test } from 'vitest';
import { group, rows } from '../edit/support.js';
import { htmlFaults, pageOf, parse, sent, texts } from '../helpers/support.js';

const secret = 'a secret of thirty-two bytes, or more';

const fields = {
  about: group(
    {
      name: { required: true },
      kind: { type: 'radio', required: true, options: { valueOptions: { person: 'A person', company: 'A company' } } },
    },
    { label: 'About you' },
  ),
  company: group({ vat: { required: true } }, { when: ({ data }) => data.about.kind === 'company' }),
  extras: group({
    news: { type: 'checkbox' },
    ways: { type: 'multiCheckbox', options: { valueOptions: ['post', 'fax'] } },
    bio: { type: 'textarea' },
  }),
  csrf: { type: 'csrf' },
  send: { type: 'submit' },
};

/** Someone in a long form. Each request is served by a new manager, which shares only the secret. */
class Visitor {
  page: any;
  form: any;
  result: any;
  session = 'one';

  constructor(
    private readonly type: any,
    private readonly load?: () => object,
    private readonly layout: (form: any) => string = render,
  ) {
    this.form = this.#get();
    this.show();
  }

  show(): void {
    this.page = parse(this.layout(this.form));
  }

  fill(values: Record<string, string | boolean>): this {
    for (const [name, value] of Object.entries(values)) {
      const controls = [...this.page.querySelectorAll(`[name="${name}"]:not([type=hidden])`)];
      const box = controls.find((each) => /radio|checkbox/.test(each.type) && (value === true || each.value === value));
      if (box) box.checked = true;
      else controls[0].value = value;
    }
    return this;
  }

  /** Presses the button with this text or value, or else what Enter would. Gives the step that follows, and its errors. */
  async press(button?: string, edit = (_body: URLSearchParams) => {}): Promise<string> {
    const buttons = [...this.page.querySelectorAll('button')];
    const pressed = button
      ? buttons.find((each) => !each.hidden && [each.textContent, each.value].includes(button))
      : buttons[0];
    expect(pressed, button).toBeDefined();
    const body = sent(this.page, pressed);
    edit(body);
    this.form = this.#get();
    this.result = await this.form.handle(new Request('http://localhost/', { method: 'POST', body }));
    if (this.result.valid) return 'valid';
    this.show();
    return [this.form.step?.name, ...this.result.errors.map(({ path, key }) => `${path}:${key}`)].join(' ');
  }

  get answers(): string[] {
    return [...this.page.querySelectorAll('dt')].map(
      (term) => `${term.textContent}=${texts(term.nextSibling, 'div').join('|')}`,
    );
  }

  #get() {
    const form = new FormElementManager({ secret }).get<any>(this.type, { session: this.session });
    return this.load ? form.bind(this.load()) : form;
  }
}

const long = (more = {}, steps: any = { review: true }, settings = {}) =>
  Form.with({ ...fields, ...more } as any, { name: 'long', steps, ...settings });
const ada = { 'about[name]': 'Ada', 'about[kind]': 'person' };

async function atReview(type = long(), load?) {
  const visitor = new Visitor(type, load);
  await visitor.fill(ada).press();
  expect(await visitor.fill({ 'extras[news]': true, 'extras[ways][]': 'fax', 'extras[bio]': 'a\n<b>' }).press()).toBe(
    'review',
  );
  return visitor;
}

test('each page checks its own step, and the last gives the data', async () => {
  const visitor = new Visitor(long());
  expect(visitor.form.step).toEqual({ name: 'about', label: 'About you', number: 1, count: 3 });
  expect(texts(visitor.page, 'button:not([hidden])')).toEqual(['Continue']);
  expect(await visitor.press('Continue')).toBe('about about.name:isEmpty about.kind:isEmpty');
  expect(await visitor.fill({ ...ada, 'about[kind]': 'company' }).press('Continue')).toBe('company');
  expect([visitor.result.reason, visitor.page.textContent]).toEqual([
    'redisplay',
    expect.stringContaining('Step 2 of 4'),
  ]);
  expect(await visitor.fill({ 'company[vat]': 'GB1' }).press()).toBe('extras');
  expect(await htmlFaults(pageOf(render(visitor.form)))).toEqual([]);
  expect(await visitor.press()).toBe('review');
  expect(await htmlFaults(pageOf(render(visitor.form)))).toEqual([]);
  expect(await visitor.press()).toBe('valid');
  expect(visitor.result).toMatchObject({ button: 'send' });
  expect(visitor.result.data).toEqual({
    about: { name: 'Ada', kind: 'company' },
    company: { vat: 'GB1' },
    extras: { news: false, ways: [], bio: null },
  });
});

test('Back checks nothing and keeps every answer, later ones too', async () => {
  const visitor = await atReview();
  expect(await visitor.press('Back')).toBe('extras');
  expect(await visitor.press('Back')).toBe('about');
  expect(await visitor.press('Continue')).toBe('extras');
  await visitor.press('Continue');
  expect(visitor.answers).toEqual(['Name=Ada', 'Kind=A person', 'News=Yes', 'Ways=fax', 'Bio=a|<b>']);
});

test('a change passes the steps that have become necessary, and answers off the path are only carried', async () => {
  const visitor = await atReview();
  expect(await visitor.press('change:about')).toBe('about');
  expect(await visitor.fill({ 'about[kind]': 'company' }).press()).toBe('company');
  expect(await visitor.fill({ 'company[vat]': 'GB1' }).press()).toBe('review');
  for (const [kind, expected] of [
    ['person', false],
    ['company', true],
    ['person', false],
  ] as const) {
    await visitor.press('change:about');
    expect(await visitor.fill({ 'about[kind]': kind }).press()).toBe('review');
    expect(visitor.answers.includes('Vat=GB1')).toBe(expected);
  }
  await visitor.press('Send');
  expect(visitor.result.data.company).toBe(null);
});

test.each([
  ['an answer removed', (body) => body.delete('about[name]'), 'about about.name:isEmpty'],
  ['an answer that opens a branch', (body) => body.set('about[kind]', 'company'), 'company'],
  [
    'a marker that claims every step',
    (body) => [
      body.set('about[kind]', 'company'),
      body.set('*[step][]', '[1,"",true,false,["about","company","extras",""]]'),
    ],
    'company company.vat:isEmpty',
  ],
  ['a marker that claims none', (body) => body.set('*[step][]', '[1,"",true,false,[]]'), 'about'],
  ['a broken marker', (body) => body.set('*[step][]', '{'), 'about'],
  ['no marker', (body) => [body.delete('*[step][]'), body.delete('about[name]')], 'about about.name:isEmpty'],
])('no step is skipped with %s', async (_, edit, expected) => {
  expect(await (await atReview()).press('Send', edit)).toBe(expected);
});

test('JSON is the whole form at once', async () => {
  const form = new FormElementManager().get(long({ csrf: null }));
  expect(await form.setData({ about: { name: 'Ada', kind: 'person' } }).validate()).toMatchObject({ valid: true });
});

test('without a review, the other fields are on the last step', async () => {
  const visitor = new Visitor(long({ terms: { type: 'checkbox', required: true } }, true));
  expect(await visitor.fill(ada).press()).toBe('extras');
  expect(await visitor.press('Send')).toBe('extras terms:isEmpty');
  expect(await visitor.fill({ terms: true }).press()).toBe('valid');
});

test('a step that may call for another is not the last', async () => {
  const visitor = new Visitor(long({ extras: null }, true));
  expect(await visitor.fill(ada).press('Continue')).toBe('finish');
  await visitor.press('Back');
  expect(await visitor.fill({ 'about[kind]': 'company' }).press('Continue')).toBe('company');
  expect(await visitor.fill({ 'company[vat]': 'GB1' }).press('Send')).toBe('valid');
});

test('row buttons and live checks stay on their page, and rows and variants are carried', async () => {
  const variants = { a: group({ x: { required: true } }), b: group({ y: {} }) };
  const party = { type: 'variant', options: { discriminator: 'kind', variants } };
  const visitor = new Visitor(
    Form.with({ lines: rows(group({ sku: { required: true } })), party } as any, { steps: { review: true } }),
  );
  expect(await visitor.fill({ 'lines[0][sku]': 'pen' }).press('add:lines')).toBe('lines');
  expect(await visitor.fill({ 'lines[1][sku]': 'ink' }).press()).toBe('party');
  const check = (body) => [body.delete('_action'), body.set('_validate', 'party.x')];
  expect(await visitor.fill({ 'party[kind]': 'a' }).press(undefined, check)).toBe('party');
  expect(visitor.form.get('party.x').errors).toHaveLength(1);
  await visitor.fill({ 'party[_a][x]': 'X' }).press();
  expect(visitor.answers).toEqual(['Lines, row 1: Sku=pen', 'Lines, row 2: Sku=ink', 'Kind=A', 'X=X']);
  await visitor.press('Submit');
  expect(visitor.result.data).toEqual({ lines: [{ sku: 'pen' }, { sku: 'ink' }], party: { kind: 'a', x: 'X' } });
});

test('a rule on the whole, and an error of the program, lead to their step', async () => {
  const validators = [
    (data) => data.about.name !== 'Ada' || !data.extras.news || { path: 'about.name', message: 'No' },
    () => 'Never',
  ];
  const visitor = new Visitor(long({}, undefined, { validators }));
  expect(await visitor.fill(ada).press()).toBe('extras');
  expect(await visitor.fill({ 'extras[news]': true }).press()).toMatch(/^about about.name:\w+$/);
  await visitor.fill({ 'about[name]': 'Eve' }).press();
  await visitor.press();
  expect(await visitor.press('Send')).toMatch(/^review :\w+$/);

  const other = await atReview();
  await other.press('Send');
  other.form.addError('about.name', 'Taken');
  other.show();
  expect([other.form.step.name, texts(other.page, '.fl-errors')]).toEqual(['about', ['Taken']]);
  expect(await other.press('Continue')).toBe('review');
});

test('a refused page keeps its place and its answers', async () => {
  const visitor = await atReview();
  const { answers } = visitor;
  expect(await visitor.press('Send', (body) => body.delete('csrf'))).toBe('review :csrfInvalid');
  expect(visitor.answers).toEqual(answers);
  expect(await visitor.press('Send')).toBe('valid');
});

test('a captcha is asked once, at the end', async () => {
  const asked: string[] = [];
  const visitor = await atReview(
    long({ human: { type: 'captcha', options: { verify: (answer) => asked.push(answer) > 0 } } }),
  );
  await visitor.fill({ human: 'early' }).press('Back');
  await visitor.press();
  expect([await visitor.fill({ human: 'yes' }).press('Send'), asked]).toEqual(['valid', ['yes']]);
});

describe('a password', () => {
  const type = long({
    about: group({ password: { type: 'password', required: true, attributes: { minlength: 4 } } }),
    company: null,
  });

  test('is typed once, and never shows', async () => {
    const visitor = new Visitor(type);
    expect(await visitor.fill({ 'about[password]': 'abc' }).press()).toBe('about about.password:stringLengthTooShort');
    expect(await visitor.press()).toBe('about about.password:isEmpty');
    await visitor.fill({ 'about[password]': 'hunter2' }).press();
    await visitor.press('Back');
    expect(visitor.page.querySelector('[type=password]').required).toBe(false);
    expect(visitor.form.get('about.password').notice).toBe('Leave Password blank to keep what you entered');
    for (const _ of [1, 2]) {
      await visitor.press('Continue');
      expect(render(visitor.form) + JSON.stringify(visitor.form.view())).not.toContain('hunter2');
    }
    await visitor.press('Send');
    expect(visitor.result.data.about).toEqual({ password: 'hunter2' });
  });

  test('opens for no other session, and needs a secret', async () => {
    const visitor = new Visitor(type.with({ csrf: null }));
    await visitor.fill({ 'about[password]': 'hunter2' }).press();
    visitor.session = 'two';
    expect(await visitor.press()).toBe('about about.password:isEmpty');
    expect(() => new FormElementManager().get(type.with({ csrf: null }))).toThrow(
      /field "password": passwords in steps need a secret/,
    );
  });
});

test('a bound record is written once, at the end, and merged with what others did meanwhile', async () => {
  const record = {
    id: 1,
    about: { name: 'Old', kind: 'person' },
    extras: { news: false, ways: [], bio: 'x' },
    lines: [{ id: 5, at: '09:10:30.123456' }],
  };
  const type = long({ lines: rows(group({ id: { type: 'hidden' }, at: { type: 'time' } })) });
  const visitor = new Visitor(type, () => record);
  await visitor.fill({ 'about[name]': 'Mine' }).press();
  await visitor.press();
  expect([await visitor.press(), record.about.name]).toEqual(['review', 'Old']);
  record.about.name = 'Theirs';
  record.extras.news = true;
  record.lines.push({ id: 6, at: '10:00' });
  expect(await visitor.press('Send')).toBe('about about.name:editConflict');
  expect(await visitor.press()).toBe('review');
  await visitor.press('Send');
  expect(visitor.result.changed).toEqual(['about.name']);
  expect(record).toMatchObject({
    about: { name: 'Mine' },
    extras: { news: true },
    lines: [{ at: '09:10:30.123456' }, { id: 6 }],
  });
});

test.each([
  [
    'form()',
    (form) =>
      render(form, {}, () =>
        ['about.name', 'about.kind', 'extras', 'send'].map((path) => formRow(form.get(path))).join(''),
      ),
  ],
  [
    'formOpen()',
    (form) =>
      formOpen(form) + ['about', 'extras', 'send'].map((path) => formRow(form.get(path))).join('') + formClose(form),
  ],
])('one layout under %s serves every page', async (_, layout) => {
  const visitor = new Visitor(long(), undefined, layout);
  await visitor.fill(ada).press('Continue');
  await visitor.press('Continue');
  expect(visitor.answers[0]).toBe('Name=Ada');
  expect(await visitor.press('Send')).toBe('valid');
});

test('the parts of a base fieldset are its steps', async () => {
  const base = group({ one: group({ a: {} }), two: group({ b: {} }), c: {} }, { options: { useAsBaseFieldset: true } });
  const visitor = new Visitor(Form.with({ base } as any, { steps: true }));
  expect(await visitor.fill({ 'base[one][a]': 'a' }).press()).toBe('two');
  await visitor.fill({ 'base[c]': 'c' }).press();
  expect(visitor.result.data).toEqual({ one: { a: 'a' }, two: { b: null }, c: 'c' });
});

describe('a button that skips validation', () => {
  const draft = { type: 'submit', options: { validate: false } };

  test('is on every page, and is never what Enter presses', async () => {
    const visitor = new Visitor(long({ draft }));
    expect(await visitor.fill({ 'about[name]': 'Ada' }).press('Draft')).toBe('about');
    expect(visitor.result).toMatchObject({ reason: 'redisplay', button: 'draft' });
    expect(visitor.page.querySelector('[name=draft]').formNoValidate).toBe(true);

    const record = { a: 'old' };
    const single = new Visitor(
      Form.with({ draft, a: { required: true }, save: { type: 'submit' } } as any),
      () => record,
    );
    await single.fill({ a: 'new' }).press('Draft');
    expect([record.a, single.form.get('a').data]).toEqual(['old', 'new']);
    await single.fill({ a: '' }).press();
    expect(single.result).toMatchObject({ status: 422, button: 'save' });
  });

  test('still needs the token', async () => {
    const visitor = new Visitor(long({ draft }));
    expect(await visitor.press('Draft', (body) => body.delete('csrf'))).toBe('about :csrfInvalid');
  });
});

test('formAnswers shows any form, as text', () => {
  const Profile = Form.with({
    name: {},
    born: { type: 'date' },
    id: { type: 'hidden' },
    password: { type: 'password' },
    home: group({ city: {}, zip: { when: { field: 'city', is: 'Hull' } } }),
    tags: rows({}),
  } as any);
  const stored = {
    name: '<b>',
    born: '1990-03-05',
    id: 7,
    password: 'hash',
    home: { city: 'Leeds', zip: 'X' },
    tags: [],
  };
  const page = parse(formAnswers(new FormElementManager().get(Profile, { locale: 'en-GB' }).bind(stored)));
  expect(texts(page, 'h2')).toEqual(['Home', 'Tags']);
  expect(texts(page, 'dd')).toEqual(['<b>', '5 March 1990', '••••••••', 'Leeds', 'Not provided']);
  expect(page.querySelectorAll('input,button,b')).toHaveLength(0);
});

test.each([
  ['form()', (form) => render(form, {}, () => ['c', 'b', 'a'].map((path) => formRow(form.get(path))).join(''))],
  [
    'formOpen()',
    (form) =>
      formOpen(form) +
      formErrorSummary(form) +
      ['c', 'b', 'a'].map((path) => formRow(form.get(path))).join('') +
      formClose(form),
  ],
])('under %s, the summary lists errors in the order of the page', async (_, layout) => {
  const visitor = new Visitor(
    Form.with({ a: { required: true }, b: { required: true }, c: { required: true }, go: { type: 'submit' } }),
    undefined,
    (form) => layout(form).replace('</form>', '<button></button></form>'),
  );
  await visitor.press();
  expect([...visitor.page.querySelectorAll('li a')].map(({ hash }) => hash)).toEqual(['#form-c', '#form-b', '#form-a']);
});
