import fc from 'fast-check';
import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { createHelpers } from 'fieldloom/helpers';
import { standardMessages } from 'fieldloom/presets';
import { expect, test, vi } from 'vitest';
import { everything } from './support.js';

const moulds = vi.hoisted(() => ({ areOff: false, filled: 0 }));

vi.mock('../../helpers/html/mould.js', async (original) => {
  const { moulded } = await original<any>();
  return {
    moulded(theme, field, state, render, texts) {
      if (moulds.areOff) return render(theme, field, texts);
      const before = renders;
      const html = moulded(theme, field, state, counted(render), texts);
      if (renders === before) moulds.filled++;
      return html;
    },
  };
});

let renders = 0;
const wrappers = new Map();
const counted = (render) =>
  wrappers.get(render) ??
  wrappers
    .set(render, (...args) => {
      renders++;
      return render(...args);
    })
    .get(render);

const list = (targetElement, options = {}, more = {}) => ({
  type: 'collection',
  options: { targetElement, ...options },
  ...more,
});
const valueOptions = ['a', { label: 'More', options: ['b'] }];

class Part extends Fieldset.with({ code: { type: 'text', required: true, attributes: { id: 'code' } } }) {}
class Person extends Fieldset.with({ name: { type: 'text', required: true } }) {}

class Line extends Fieldset.with({
  id: { type: 'hidden' },
  'a b': { type: 'text', label: 'A\0<b>', hint: 'Hint', required: true },
  qty: { type: 'number', required: true, attributes: { step: 2 } },
  at: { type: 'time' },
  price: { type: 'decimal', options: { currency: 'EUR' } },
  size: { type: 'radio', options: { valueOptions } },
  extras: { type: 'multiCheckbox', options: { valueOptions } },
  colour: { type: 'select', options: { valueOptions } },
  gift: { type: 'checkbox', options: { labelHtml: '<i>Gift</i>' } },
  note: { type: 'textarea', when: { field: 'gift', is: true }, attributes: { maxlength: 9 }, options: { count: true } },
  born: { type: 'date', options: { parts: true } },
  scan: { type: 'file', options: { current: (name) => ({ name }), removable: true } },
  shade: { type: 'select', options: { dependsOn: ['colour'], valueOptions: ({ data }) => [`${data.colour}!`] } },
  pin: { type: 'password' },
  owner: { type: 'variant', options: { discriminator: 'kind', variants: { person: Person, part: Part } } },
  parts: list({ type: Part, label: 'Part' }, { max: 2, allowReorder: true }),
}) {}

const Keyed = Fieldset.with({ id: { type: 'select', options: { valueOptions: [1, 2, 3] } } });

const fields = {
  ...everything,
  billing: { type: Person },
  shipping: { type: Person, required: false },
  lines: list({ type: Line }, { allowReorder: true }, { messages: { removeRow: 'Drop' } }),
  keyed: list({ type: Keyed }),
  frozen: list({ type: Person }, {}, { readonly: true }),
  votes: list({ type: 'radio', options: { valueOptions } }),
  grid: list(list({ type: 'number' })),
};

class Declared extends Form.with(fields) {}

/** Its fields are compiled for each request, and found again by their content. */
class Built extends Form {
  init() {
    for (const [name, spec] of Object.entries(fields)) this.add({ name, ...spec } as never);
    this.add({ name: 'more', ...list({ type: Person }, { allowRemove: this.context.isAdmin, count: 2 }) } as never);
    const elements = [{ name: 'vote', type: 'radio', options: { valueOptions } }];
    if (this.context.isAdmin) elements.push({ name: 'why', type: 'text' } as never);
    this.add({ name: 'polls', ...list({ type: 'fieldset', elements }, { count: 2 }) } as never);
  }
}

let translating = '';
const options = { secret: 'a secret of thirty-two bytes, or more', presets: [standardMessages] };
const managers = [
  new FormElementManager(options),
  new FormElementManager({
    ...options,
    translate: (text, { key }) => (translating === (key ? 'wording' : 'labels') ? `»${text}` : text),
  }),
];

const line = fc.record({
  'a b': fc.constantFrom('', 'x"&'),
  qty: fc.constantFrom(null, 2, 3, 'many'),
  at: fc.constantFrom(null, '09:10', '09:10:30'),
  size: fc.constantFrom(null, 'a', 'b', 'retired'),
  extras: fc.subarray(['a', 'b']),
  colour: fc.constantFrom(null, 'b', 'retired'),
  born: fc.constantFrom(null, '1990-12-10'),
  scan: fc.constantFrom(null, 'a.pdf'),
  gift: fc.boolean(),
  parts: fc.array(fc.constant({ code: 'c' }), { maxLength: 2 }),
});

const POSTS = `lines[0][id]=1 lines[1][id]=2 lines[0][qty]=x lines[1][qty]=5 lines[12][pin]=p lines[007][size]=b
  lines[3][parts][4][code]= lines[3][owner][kind]=part grid[2][5]=x grid[1][0]=1 votes[3]=a keyed[0][id]=1 password=p
  lines[0][born][day]=40 lines[1][born][month]=2 _action=refresh:lines.0.shade
  billing[name]=n _action=add:lines _action=up:lines.1 _action=remove:lines.0 _action=add:grid.1 _validate=text`.split(
  /\s+/,
);

const PATCHES = [
  (form) => form.get('text').setAttribute('class', 'wide'),
  (form) => form.get('radio').setValueOptions(['c', 'd']),
  (form) => form.get('lines').template.get('qty').setAttribute('disabled', true),
  (form) => form.addError('lines', 'Too <many>'),
  (form) => form.setValidationGroup(['text', 'lines.qty']),
  (form) => form.setAttribute('method', 'get'),
];

const request = fc.record({
  manager: fc.constantFrom(0, 1),
  type: fc.constantFrom<any>(Declared, Declared, Built),
  name: fc.constantFrom('one', 'the other'),
  locale: fc.constantFrom('en', 'de'),
  translated: fc.constantFrom('', 'labels', 'wording'),
  isAdmin: fc.boolean(),
  lines: fc.option(fc.array(line, { maxLength: 3 })),
  post: fc.option(fc.subarray(POSTS), { freq: 3 }),
  patch: fc.option(fc.constantFrom(...PATCHES), { freq: 2 }),
  theme: fc.constantFrom(0, 1),
});

const themes = [createHelpers(), createHelpers({ theme: 'govuk' })];

test('markup from moulds is the markup that is made without them', async () => {
  const property = fc.asyncProperty(
    request,
    async ({ manager, type, name, locale, translated, isAdmin, lines, post, patch, theme }) => {
      translating = translated;
      const form: any = managers[manager].get(type, { name, locale, session: 'visitor', context: { isAdmin } });
      const rows = lines?.map((each, index) => ({ id: index + 1, ...each }));
      if (rows)
        form.bind({ id: 1, lines: rows, keyed: [{ id: 1 }, { id: 2 }], frozen: [{ name: 'a' }, { name: 'b' }] });
      if (post) await form.setData(`csrf=${form.get('csrf').value}&${post.join('&')}`).validate();
      patch?.(form);
      const { form: render, formCollection, formRow } = themes[theme];
      const both = () => render(form) + formCollection(form.get('lines'), undefined, (row) => formRow(row.get('qty')));
      const html = both();
      moulds.areOff = true;
      const expected = both();
      moulds.areOff = false;
      if (html !== expected) expect(html.split('><')).toEqual(expected.split('><'));
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 200, endOnFailure: true });
  expect(moulds.filled).toBeGreaterThan(10_000);
});
