import { Fieldset } from 'fieldloom';
import { expect, test } from 'vitest';
import { everything, make, order, submit } from './support.js';

const isJson = (view) => expect(JSON.parse(JSON.stringify(view))).toStrictEqual(view);

test('a view survives JSON unchanged, whether it is blank, bound or refused', async () => {
  isJson(make(everything).view());
  isJson(
    make({ id: { type: 'hidden' }, ...order })
      .bind({ id: 1, lines: [{ id: 7, product: 'Desk' }] })
      .view(),
  );
  isJson((await submit(make(everything), 'password=x&lines[4][gift]=1&_action=add:lines')).view());
  isJson((await submit(make(everything), 'number=x')).view());
});

test('it has what a control needs', async () => {
  const form = make({ age: { type: 'number', required: true, hint: 'In years', attributes: { max: 120 } } });
  await form.setData('age=200').validate();
  const { fields, summary, markers, state } = form.view();
  expect(fields.age).toMatchObject({ kind: 'input', label: 'Age', hint: 'In years', value: '200', required: true });
  expect(fields.age.attributes).toMatchObject({ type: 'number', name: 'age', max: '120', 'aria-invalid': 'true' });
  expect(summary.items).toEqual([{ text: fields.age.errors[0], target: 'f-age' }]);
  expect([markers, state]).toEqual([[{ name: '_form', value: 'f' }], 'unfinished']);
});

test('it holds no password, file, entity or unrendered property', async () => {
  const owner = { id: 3, salary: 'SECRET salary' };
  const form = make({
    id: { type: 'hidden' },
    name: { type: 'text', required: true },
    password: { type: 'password' },
    photo: { type: 'file' },
    owner: { type: 'select', options: { valueOptions: [{ value: owner, label: 'Ada' }] } },
  }).bind({ id: 1, name: 'a', password: 'SECRET hash', photo: 'SECRET.png', owner, notes: 'SECRET notes' });
  expect(JSON.stringify(form.view())).not.toContain('SECRET');
  const data = new FormData();
  for (const [name, value] of Object.entries({ id: '1', name: '', password: 'SECRET', owner: '3' }))
    data.set(name, value);
  data.set('photo', new File(['SECRET'], 'SECRET.txt'));
  await form.handle(data);
  expect(JSON.stringify(form.view())).not.toContain('SECRET');
  expect(form.view().fields.password.notice.text).toMatch(/again/);
});

test('rows and fields that offer the same choices share one list', () => {
  const valueOptions = Array.from({ length: 250 }, (_, index) => `Country ${index}`);
  const country = { type: 'select', options: { valueOptions } };
  const targetElement = { type: Fieldset.with({ from: country, to: country }) };
  const view = make({ trips: { type: 'collection', options: { targetElement, count: 50 } } }).view();
  expect(view.fields.trips.rows).toHaveLength(50);
  expect(JSON.stringify(view).match(/"label":"Country 249"/g)).toHaveLength(1);
});

test('a disabled choice stays open to the one row that holds it', () => {
  const targetElement = { type: 'select', options: { valueOptions: ['a', { value: 'b', disabled: true }] } };
  const view = make({ list: { type: 'collection', options: { targetElement } } })
    .bind({ list: ['a', 'b'] })
    .view();
  const last = view.fields.list.rows.map((row) => view.choices[row.choices][0].choices.at(-1).attributes);
  expect(last).toEqual([{ disabled: true }, undefined]);
});

test('names that are numbers keep their order', () => {
  const form = make({ intro: { type: 'text' } }).add({ name: '2', type: 'text' });
  expect(form.view().order).toEqual(['intro', '2']);
});

test('its state and key tell one page from another', async () => {
  const page = (id) => make({ id: { type: 'hidden' }, a: { type: 'text' } }).bind({ id, a: '' });
  const form = page(1);
  expect(form.view().state).toBe('unsubmitted');
  await form.setData('id=1&a=x').validate();
  expect(form.view()).toMatchObject({ state: 'valid', key: page(1).view().key });
  expect(form.addError('', 'No').view()).toMatchObject({ state: 'unfinished', errors: ['No'] });
  expect(page(2).view().key).not.toBe(page(1).view().key);
});
