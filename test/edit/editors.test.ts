import { Form, FormElementManager } from 'fieldloom';
import { formClose, formOpen, formRow, form as render } from 'fieldloom/helpers';
import { describe, expect, test } from 'vitest';
import { sent } from '../helpers/support.js';
import { Editor, edit, group, rows } from './support.js';

const line = group({ id: { type: 'hidden' }, sku: { required: true }, qty: { type: 'number' } });
const variants = { person: group({ name: { required: true } }), company: group({ vat: { required: true }, site: {} }) };
const fields = {
  title: { required: true },
  note: {},
  paid: { type: 'checkbox' },
  reason: { when: { field: 'paid', is: false, clear: true } },
  way: { type: 'select', options: { valueOptions: { p: 'By post', e: 'By email', f: 'By fax' } } },
  customer: { type: 'variant', options: { discriminator: 'kind', variants } },
  address: group({ city: {}, zip: {} }, { required: false }),
  lines: rows(line, { allowReorder: true }),
  labels: rows({}),
};

function open(settings = {}, more = {}) {
  const record: any = {
    ...{ id: 1, title: 'T', note: 'n', paid: false, reason: null, way: 'p', labels: ['x', 'y'] },
    customer: { kind: 'person', name: 'Ada' },
    address: { city: 'Leeds', zip: null },
    lines: ['a', 'b', 'c'].map((sku, index) => ({ id: index + 1, sku, qty: 1 })),
  };
  return { record, editor: edit({ ...fields, ...more }, record, settings) };
}

const skus = ({ lines }) => lines.map(({ sku }) => sku).join('');

describe('a field', () => {
  test('that the visitor left keeps what someone else stored', async () => {
    const { record, editor } = open();
    Object.assign(record, { paid: true, way: 'e', labels: ['z'], address: null });
    expect(await editor.set('note', 'mine').send()).toMatchObject({ changed: ['note'] });
    expect(record).toMatchObject({ note: 'mine', paid: true, way: 'e', labels: ['z'], address: null });
  });

  test('that both changed to the same is no conflict', async () => {
    const { record, editor } = open();
    record.note = 'same';
    expect(await editor.set('note', 'same').send()).toMatchObject({ valid: true, changed: [] });
  });

  test.each([
    ['way', 'e', 'f', 'Someone else has changed Way to “By email”'],
    ['note', null, 'mine', 'Someone else has cleared Note'],
  ])(
    'that both changed, such as %s, says the other value, and is overwritten by saving again',
    async (name, theirs, mine, message) => {
      const { record, editor } = open();
      record[name] = theirs;
      const result = await editor.set(name, mine).send();
      expect(result).toMatchObject({ status: 422, errors: [{ path: name, key: 'editConflict' }] });
      expect(result.errors[0].message).toContain(message);
      expect([record[name], editor.control(name).value]).toEqual([theirs, mine]);
      await editor.send();
      expect(record[name]).toBe(mine);
    },
  );

  test('conflicts again if it changes again', async () => {
    const { record, editor } = open();
    for (const theirs of ['one', 'two']) {
      record.note = theirs;
      await editor.set('note', 'mine').send();
      expect(editor.faults).toEqual(['note:editConflict']);
    }
  });

  test('keeps its conflict through other errors and row buttons', async () => {
    const { record, editor } = open();
    await editor.set('note', 'mine').set('title', '').send();
    Object.assign(record, { note: 'theirs', title: 'Theirs', way: 'e' });
    await editor.send('add:lines');
    await editor.set('note', 'n').send();
    expect(editor.faults).toEqual(['title:isEmpty']);
    await editor.set('note', 'mine').set('title', 'Mine').send();
    expect(editor.faults).toEqual(['title:editConflict', 'note:editConflict']);
    await editor.send();
    expect(record).toMatchObject({ title: 'Mine', note: 'mine', way: 'e' });
  });

  test('has validators that see what was posted, while rules on the whole see the merged record', async () => {
    const seen: unknown[] = [];
    const note = { validators: [(value) => void seen.push(value)] };
    const { record, editor } = open({ validators: [(data) => void seen.push(data.note)] }, { note });
    record.note = 'theirs';
    await editor.send();
    expect(seen).toEqual(['n', 'theirs']);
  });

  test('that someone else has switched off does not lose its edit in silence, nor theirs', async () => {
    const first = open();
    first.record.paid = true;
    await first.editor.set('reason', 'mine').send();
    expect(first.editor.faults).toEqual(['paid:editConflict']);
    await first.editor.send();
    expect(first.record).toMatchObject({ paid: false, reason: 'mine' });

    const second = open();
    second.record.reason = 'theirs';
    const { errors } = await second.editor.set('paid', true).send();
    expect(errors).toMatchObject([{ path: 'paid', message: expect.stringContaining('Reason: theirs') }]);
    await second.editor.send();
    expect(second.record).toMatchObject({ paid: true, reason: null });
  });
});

describe('rows', () => {
  test('merge by identifier, wherever they have moved', async () => {
    const { record, editor } = open();
    record.lines = [{ id: 9, sku: 'n', qty: 1 }, { ...record.lines[2], qty: 7 }, record.lines[0]];
    await editor.set('lines[2][sku]', 'z').send();
    expect(record.lines).toMatchObject([{ id: 9 }, { id: 3, sku: 'z', qty: 7 }, { id: 1 }]);
  });

  test('that one removes and the other edits conflict, either way round', async () => {
    const { record, editor } = open();
    record.lines = [{ ...record.lines[0], qty: 7 }, record.lines[2]];
    await editor.set('lines[1][qty]', '5').send('remove:lines.0');
    await editor.send('add:labels');
    const { errors } = await editor.send();
    expect(editor.faults).toEqual(['lines:editConflict', 'lines.1:editConflict']);
    expect(errors[0].message).toContain('Qty: 7');
    await editor.send();
    expect(record.lines).toStrictEqual([
      { sku: 'b', qty: 5 },
      { id: 3, sku: 'c', qty: 1 },
    ]);
  });

  test('that both put in another order conflict', async () => {
    const { record, editor } = open();
    record.lines.reverse();
    await editor.send('up:lines.1');
    await editor.send();
    expect([editor.faults, skus(record)]).toEqual([['lines:editConflict'], 'cba']);
    await editor.send();
    expect(skus(record)).toBe('bac');
  });

  test('with no identifier are one value', async () => {
    const { record, editor } = open();
    record.labels = ['w', 'x', 'y'];
    const { errors } = await editor.set('labels[1]', 'z').send();
    expect(errors).toMatchObject([{ path: 'labels', message: expect.stringContaining('“w, x, y”') }]);
    await editor.send();
    expect(record.labels).toEqual(['x', 'z']);
  });
});

describe('a variant', () => {
  const company = () => ({ kind: 'company', vat: 'GB1', site: 'Hull' });

  test('keeps the kind that someone else chose', async () => {
    const { record, editor } = open();
    record.customer = company();
    expect(await editor.set('note', 'mine').send()).toMatchObject({ changed: ['note'] });
    expect(record.customer).toEqual(company());
  });

  test.each([
    ['person', { kind: 'person', name: 'Eve' }],
    ['company', company()],
  ])('whose old kind the visitor edited conflicts, and can end as a %s', async (kind, expected) => {
    const { record, editor } = open();
    record.customer = company();
    await editor.set('customer[_person][name]', 'Eve').send();
    expect(editor.faults).toEqual(['customer.kind:editConflict']);
    await editor.set('customer[kind]', true, kind).send();
    expect(record.customer).toEqual(expected);
  });

  test('does not change its kind over an edit of the old one', async () => {
    const { record, editor } = open();
    record.customer.name = 'Eve';
    await editor.set('customer[kind]', true, 'company').set('customer[_company][vat]', 'GB2').send();
    expect(editor.faults).toEqual(['customer.kind:editConflict']);
    await editor.send();
    expect(record.customer).toEqual({ kind: 'company', vat: 'GB2', site: null });
  });
});

describe('the digests', () => {
  const Simple = Form.with({ a: {}, b: {}, password: { type: 'password' } });
  const digests = (editor) => sent(editor.page).getAll('*[seen][]').join();
  const forms = new FormElementManager();

  test('say nothing of a password, or of a field that the page left out', () => {
    const layout = (form) => formOpen(form) + formRow(form.get('a')) + formRow(form.get('password')) + formClose(form);
    const [one, two, three] = [{ b: 'x', password: 'x' }, { b: 'y', password: 'y' }, { a: 'z' }].map((values) =>
      digests(new Editor(Simple, () => ({ id: 1, a: 'a', ...values }), layout)),
    );
    expect([one === two, one === three]).toEqual([true, false]);
  });

  test('serve a partial update', async () => {
    const body = sent(new Editor(Simple, () => ({ id: 1, a: 'a', b: 'b' })).page);
    body.delete('b');
    const record = { id: 1, a: 'theirs', b: 'theirs' };
    expect(await forms.get(Simple).bind(record).setData(body, { partial: true }).validate()).toMatchObject({
      changed: [],
    });
  });

  test.each([
    ['of another record', 2, {}, 'a'],
    ["under staleEdits: 'overwrite'", 1, { staleEdits: 'overwrite' }, 'a'],
    ['of an object with no identifier', undefined, {}, 'a'],
    ["of such an object under staleEdits: 'merge'", undefined, { staleEdits: 'merge' }, 'theirs'],
  ])('%s are heeded or not, as set', async (_, id, settings: any, expected) => {
    let record = { id: id && 1, a: 'a' };
    const editor = new Editor(Simple.with({}, settings), () => record);
    record = { id, a: 'theirs' };
    await editor.send();
    expect(record.a).toBe(expected);
  });

  test.each([true, false])('hold on a page rendered after a valid result (saved: %s)', async (isSaved) => {
    let stored = { id: 1, a: 'a', b: 'b' };
    let loaded;
    const editor = new Editor(Simple, () => (loaded = { ...stored }), render);
    await editor.set('a', 'mine').send();
    if (isSaved) stored = loaded;
    editor.show();
    expect(await editor.send()).toMatchObject({ data: { a: 'mine' } });
    expect(await editor.set('a', 'a').send()).toMatchObject({ data: { a: 'a' } });
  });
});
