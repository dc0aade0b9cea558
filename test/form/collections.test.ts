import { Fieldset } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formOf, make, submit } from './support.js';

class Line {
  id: number | null = null;
  qty = 0;
  note: string | null = null;
}
const LineFieldset = Fieldset.with(
  { id: { type: 'hidden' }, qty: { type: 'number', required: true }, note: {} },
  { object: Line },
);
const list = (type: unknown, options: object = {}, spec: object = {}) => ({
  type: 'collection',
  options: { targetElement: { type }, ...options },
  ...spec,
});
const order = (options?: object, spec?: object) => formOf({ lines: list(LineFieldset, options, spec) });
const stored = (...ids: number[]) => ({ lines: ids.map((id) => make(Line, { id, qty: id })) });
const brief = (data: any) => data.lines?.map(({ id, qty }: any) => `${id}x${qty}`) ?? data;
const row = (key: number, id: number | '', qty: unknown) => `lines[${key}][id]=${id}&lines[${key}][qty]=${qty}`;
const keys = (field: any) => field.children.map(({ path }: any) => path.split('.').at(-1));

describe('rows and stored entities', () => {
  it.each<[string, number[], string, string[]]>([
    ['every row removed', [7], '_lists[]=lines:7', []],
    ['nothing sent', [7], '', []],
    ['matched by identifier, not position', [7, 9], `${row(0, 9, 1)}&${row(1, 7, 2)}`, ['9x1', '7x2']],
    [
      'a row that the page never showed stays',
      [5, 7, 9],
      `_lists[]=lines:7,9&${row(0, 7, 1)}&${row(1, 9, 2)}`,
      ['5x5', '7x1', '9x2'],
    ],
    ['also when the rest are removed', [7, 5], '_lists[]=lines:7', ['5x5']],
    ['without a marker the posted list is all', [5, 7], row(0, 7, 1), ['7x1']],
    ['a row without an id is new', [7], `_lists[]=lines:7&${row(0, '', 3)}`, ['nullx3']],
    ['a foreign id', [7], row(0, 8, 1), ['lines.0.id:wrongIdentifier']],
    ['an id posted twice', [7], `${row(0, 7, 1)}&${row(1, 7, 2)}`, ['lines.1:repeatedIdentifier']],
    ['a blank spare row', [7], `${row(0, 7, 1)}&${row(1, '', '')}`, ['7x1']],
    ['a blanked stored row', [7], row(0, 7, ''), ['lines.0.qty:isEmpty']],
    ['sparse keys in posted order', [], `${row(999999999, '', 1)}&${row(2, '', 2)}`, ['nullx1', 'nullx2']],
  ])('%s', async (_, ids, body, expected) => {
    expect(brief(await submit(order().bind(stored(...ids)), body))).toEqual(expected);
  });

  it('updates entities in place, and names only what changed', async () => {
    const data = stored(7, 9);
    const [{ lines }, [, second]] = [data, data.lines];
    const result = await order()
      .bind(data)
      .setData(`${row(0, 7, 7)}&${row(6, 9, 1)}`)
      .validate();
    expect([result.changed, data.lines === lines, second?.qty]).toEqual([['lines.6.qty'], true, 1]);
    expect(
      (
        await order()
          .bind(data)
          .setData(row(0, 7, 7))
          .validate()
      ).changed,
    ).toEqual(['lines']);
  });

  it('a huge key makes one row', async () => {
    const form = order();
    await submit(form, row(999999999, '', 'x'));
    expect(keys(form.get('lines'))).toEqual(['999999999']);
  });

  it('throws, with the fix, when entities have an id and rows do not', () => {
    const form = formOf({ lines: list(Fieldset.with({ qty: {} })) }).bind(stored(7));
    expect(() => form.get('lines')).toThrow(/field "lines".*Add id: \{ type: 'hidden' \}/);
  });

  it.each([
    [{ grade: { readonly: true } }, { grade: 'A' }, 'grade'],
    [{ photo: { type: 'file' } }, { photo: 'a.png' }, 'photo'],
    [{ line: { type: LineFieldset } }, { line: { id: 1 } }, 'id'],
  ])('throws when rebuilding plain rows of %j would lose a stored value', (fields, item, name) => {
    const form = (spec?: object) =>
      formOf({ rows: list((Fieldset as any).with(fields), {}, spec) }).bind({ rows: [item] });
    expect(() => form().get('rows')).toThrow(`the stored "${name}" would be lost`);
    expect(form({ readonly: true }).setData('').getData()).toEqual({ rows: [item] });
  });

  it('rebuilds a list of plain values, and keeps a Set a Set', async () => {
    const post = (tags: unknown, body: string) =>
      formOf({ tags: list('text') })
        .bind({ tags })
        .setData(body)
        .validate();
    expect(await post(['a', 'b'], 'tags[]=b&tags[]=&tags[]=c')).toMatchObject({
      data: { tags: ['b', 'c'] },
      changed: ['tags'],
    });
    expect((await post(['a'], 'tags[]=a')).changed).toEqual([]);
    expect((await post(new Set(['a']), 'tags[]=b')).data.tags).toEqual(new Set(['b']));
  });

  it('reads the object that qs makes of a long list', async () => {
    const lines = Array.from({ length: 25 }, (_, qty) => ({ qty }));
    expect(await submit(order(), { lines: { ...lines } })).toEqual(await submit(order(), { lines }));
  });

  it('a partial update leaves an unsent list, and the unsent fields of a stored row', async () => {
    expect(brief(await submit(order().bind(stored(7)), {}, { partial: true }))).toEqual(['7x7']);
    const data = await submit(order().bind(stored(7)), { lines: [{ id: 7, note: 'n' }] }, { partial: true });
    expect({ ...data.lines[0] }).toEqual({ id: 7, qty: 7, note: 'n' });
    expect(await submit(order().bind(stored(7)), { lines: [{ note: 'n' }] }, { partial: true })).toEqual([
      'lines.0.qty:isEmpty',
    ]);
  });

  it('a validation group reaches into rows, and leaves the membership alone', async () => {
    const form = order().bind(stored(7, 9)).setValidationGroup(['lines.note']);
    const data = await submit(form, `${row(0, 9, 'bad')}&lines[0][note]=n&${row(1, '', 4)}`);
    expect([brief(data), data.lines[1].note]).toEqual([['7x7', '9x9'], 'n']);
  });
});

describe('rules on the list', () => {
  const two = `${row(1, '', 1)}&${row(6, '', 1)}`;

  it.each<[object, object, string, string[]]>([
    [{ max: 1 }, {}, two, ['lines:tooManyItems']],
    [{ min: 3 }, {}, two, ['lines:tooFewItems']],
    [{}, { required: true }, row(0, '', ''), ['lines:isEmpty']],
    [{}, {}, `${row(1, '', 1)}&${row(6, '', 'x')}`, ['lines.6.qty:notNumber']],
    [{}, { validators: [(rows: any) => rows.length > 2] }, `${two}x`, ['lines:callbackValue', 'lines.6.qty:notNumber']],
    [{}, { validators: [() => ({ path: '1.qty', message: 'No' })] }, two, ['lines.6.qty:callbackValue']],
  ])('%j %j', async (options, spec, body, errors) => {
    const form = order(options, spec);
    expect(await submit(form, body)).toEqual(errors);
    expect(form.get('lines').children).toHaveLength(body.split('[id]').length - 1);
  });

  it('an empty required collection has its own message', () => {
    const form = order({}, { required: true }).setData('');
    expect([form.isValid(), form.getMessages()]).toEqual([false, { lines: ['Add at least one row to Lines'] }]);
  });

  it('allowAdd and allowRemove hold on the server', async () => {
    const fixed = () => order({ allowAdd: false, allowRemove: false }).bind(stored(7));
    expect(await submit(fixed(), `${row(0, 7, 1)}&${row(1, '', 1)}`)).toEqual(['lines:addNotAllowed']);
    expect(await submit(fixed(), '')).toEqual(['lines:removeNotAllowed']);
  });

  it('a new form shows count rows, or all that are stored', () => {
    expect(keys(order({ count: 2 }).get('lines'))).toEqual(['0', '1']);
    expect(
      keys(
        order({ count: 2 })
          .bind(stored(1, 2, 3))
          .get('lines'),
      ),
    ).toEqual(['0', '1', '2']);
  });
});

describe('row buttons', () => {
  const body = `${row(0, 7, 'bad')}&${row(4, 9, 2)}`;

  it.each([
    ['add:lines', ['0', '4', '5']],
    ['remove:lines.4', ['0']],
    ['up:lines.4', ['4', '0']],
    ['down:lines.0', ['4', '0']],
    ['up:lines.0', ['0', '4']],
    ['remove:lines.8', ['0', '4']],
    ['nonsense', ['0', '4']],
  ])('%s keeps what was typed, shows no errors and writes nothing', async (action, expected) => {
    const data = stored(7, 9);
    const form = order({ allowReorder: true }).bind(data);
    expect(await form.setData(`${body}&_action=${action}`).validate()).toEqual({
      valid: false,
      status: 200,
      reason: 'redisplay',
      errors: [],
    });
    expect([keys(form.get('lines')), form.get('lines.0.qty').value, form.get('').valid]).toEqual([
      expected,
      'bad',
      true,
    ]);
    expect(data).toEqual(stored(7, 9));
  });

  it('adds no row past the maximum', async () => {
    const form = order({ max: 2 }).bind(stored(7, 9));
    await submit(form, `${body}&_action=add:lines`);
    expect(keys(form.get('lines'))).toEqual(['0', '4']);
  });

  it('gives inner rows different keys, and each depth its own placeholder', async () => {
    const form = formOf({ outer: list((Fieldset as any).with({ inner: list('text', { count: 0 }) }), { count: 0 }) });
    await submit(form, '_action=add:outer');
    await submit(form, '_rows[]=outer.0&_action=add:outer.0.inner');
    await submit(form, '_rows[]=outer.0&outer[0][inner][0]=&_action=add:outer.0.inner');
    expect(form.get('outer.0.inner').children.map(({ name }: any) => name)).toEqual([
      'outer[0][inner][0]',
      'outer[0][inner][1]',
    ]);
    expect(form.get('outer').template.get('inner').template.name).toBe('outer[__row0__][inner][__row1__]');
  });
});

describe('a check of one field for the browser', () => {
  it.each([
    ['lines.4.qty', ['lines.4.qty']],
    ['lines.0.note', []],
    ['no.such.field', []],
  ])('%s shows only its errors and writes nothing', async (path, expected) => {
    const data = stored(7);
    const form = order().bind(data);
    const result = await form.setData(`${row(0, 7, 'x')}&${row(4, '', 'y')}&_validate=${path}`).validate();
    expect([result.reason, Object.keys(form.getMessages()), data]).toEqual(['redisplay', expected, stored(7)]);
  });
});
