import { ObjectId } from 'bson';
import { Form, FormElementManager } from 'fieldloom';
import { describe, expect, test } from 'vitest';
import { texts } from '../helpers/support.js';
import { edit, group, rows } from './support.js';

const ways = { valueOptions: ['post', 'email'] };
const key = new ObjectId('65f1c0ffee0000000000abcd');

describe.each([
  ['a record', { id: 1 }],
  ['an object with no identifier', {}],
])('on the page of %s', (_, identity) => {
  test.each([
    [{ type: 'select', options: ways }, 'fax'],
    [{ type: 'radio', required: true, options: ways }, 'fax'],
    [{ type: 'multiCheckbox', options: ways }, ['post', 'fax']],
    [{ type: 'multiCheckbox', options: ways }, undefined],
    [{ type: 'select', required: true, options: { ...ways, emptyOption: false } }, 'legacy'],
    [{ type: 'select', options: { ...ways, emptyOption: false } }, null],
    [{ type: 'select', options: { valueOptions: [key.toHexString()] } }, key],
    [{ type: 'time' }, '09:10:30.123456'],
    [{ type: 'date', required: true }, '0000-00-00'],
    [{ type: 'datetime-local', options: { timeZone: 'UTC' } }, '2024-05-06 22:08:09.123+00'],
    [{ type: 'color' }, null],
    [{ type: 'range' }, null],
    [{ type: 'decimal', options: { scale: 2 } }, '1.234'],
    [{ type: 'text', filters: ['StringTrim'] }, ' 1 High St\nLeeds'],
    [{ type: 'any' }, { a: [1] }],
    [rows(group({ id: { type: 'hidden' }, sku: {} })), undefined],
    [rows({ type: 'text' }), ['a\nb', '', null]],
    [group({ city: {} }, { required: false }), undefined],
  ])('%j keeps %j while another field is edited', async (spec, stored) => {
    const record = { ...identity, note: 'a', value: stored };
    const result = await edit({ note: {}, value: spec }, record).set('note', 'b').send();
    expect(result).toMatchObject({ valid: true, changed: ['note'] });
    expect(record.value).toBe(stored);
  });
});

test('a stored choice that is no longer offered is shown, and can be kept beside a new one or given up', async () => {
  const record = { ways: ['fax'], main: 'fax' };
  const editor = edit(
    { ways: { type: 'multiCheckbox', options: ways }, main: { type: 'select', options: ways } },
    record,
  );
  expect(texts(editor.page, 'option[selected]')).toEqual(['fax (no longer offered)']);
  await editor.set('ways[]', true, 'post').set('main', 'email').send();
  expect(record).toEqual({ ways: ['post', 'fax'], main: 'email' });
});

test('a choice that only another row has stored is not offered', async () => {
  const record = {
    lines: [
      { id: 1, way: 'fax' },
      { id: 2, way: 'post' },
    ],
  };
  const Order = Form.with({ lines: rows(group({ id: { type: 'hidden' }, way: { type: 'select', options: ways } })) });
  const form = new FormElementManager().get(Order).bind(record);
  const result = await form.setData({ lines: [1, 2].map((id) => ({ id, way: 'fax' })) }).validate();
  expect(result).toMatchObject({ errors: [{ path: 'lines.1.way', key: 'notInArray' }] });
});

test('the other cells of an edited row with no identifier stay as they were', async () => {
  const record = {
    slots: [
      { at: '08:00:00.000001', note: 'a' },
      { at: '09:10:30.123456', note: 'b' },
    ],
  };
  const editor = edit({ slots: rows(group({ at: { type: 'time' }, note: {} })) }, record);
  await editor.send('remove:slots.0');
  await editor.set('slots[1][note]', 'c').send();
  expect(record.slots).toEqual([{ at: '09:10:30.123456', note: 'c' }]);
});

test('a checkbox over null writes false', async () => {
  const record = { id: 1, paid: null };
  expect(await edit({ paid: { type: 'checkbox' } }, record).send()).toMatchObject({ changed: ['paid'] });
  expect(record.paid).toBe(false);
});

test('rules still hold for a stored value', async () => {
  const fields = { a: { required: true }, b: { type: 'email' }, c: { validators: [(text) => text !== 'bad'] } };
  const editor = edit(fields, { id: 1, a: null, b: 'nobody', c: 'bad' });
  await editor.send();
  expect(editor.faults.map((fault) => fault.split(':')[0])).toEqual(['a', 'b', 'c']);
});

test('a program that sends what a browser would send for nothing means it', () => {
  const record = { id: 1, color: null, text: 'a\nb' };
  const form = new FormElementManager().get(Form.with({ color: { type: 'color' }, text: {} })).bind(record);
  expect(form.setData({ color: '#000000', text: 'ab' }).getData()).toEqual({ id: 1, color: '#000000', text: 'ab' });
});

describe('a page that is shown again', () => {
  const fields = { name: { required: true }, password: { type: 'password' }, tags: rows({}) };

  test('asks for a password again until it is given', async () => {
    const record = { id: 1, name: 'Ada', password: 'old' };
    const editor = edit(fields, record).set('name', '').set('password', 'new');
    await editor.send();
    expect(editor.faults).toEqual(['name:isEmpty']);
    for (const _ of [1, 2]) {
      const notice = editor.page.querySelector(`#${editor.control('password').getAttribute('aria-describedby')}`);
      expect(notice.textContent).toBe('Enter Password again: it has not been saved');
      await editor.send('add:tags');
    }
    await editor.set('name', 'Ada').set('password', 'new').send();
    expect([record.password, editor.form.get('password').notice]).toEqual(['new', undefined]);
  });

  test('asks for a file again, and for nothing that was left blank', async () => {
    const body = new FormData();
    body.set('photo', new File(['x'], 'a.txt'));
    body.set('other', new File([], ''));
    const form = new FormElementManager().get(
      Form.with({ ...fields, photo: { type: 'file' }, other: { type: 'file' } }),
    );
    await form.setData(body).validate();
    expect(['photo', 'other', 'password'].map((path) => form.get(path).notice)).toEqual([
      'Choose the file for Photo again: it has not been saved',
      undefined,
      undefined,
    ]);
  });
});
