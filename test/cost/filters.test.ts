import { Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { beforeEach, expect, test } from 'vitest';
import { group, rows } from '../edit/support.js';

let filtered: string[];
beforeEach(() => {
  filtered = [];
});

const counted = (name: string, spec = {}) => ({ filters: [(value) => filtered.push(name) && value.trim()], ...spec });
const forms = new FormElementManager({ secret: 'x'.repeat(32) });
const get = (fields, settings = {}) => forms.get<any>(Form.with(fields, settings), { session: 's' });

const variants = Object.fromEntries(
  ['a', 'b', 'c'].map((kind) => [kind, group({ x: counted(kind), y: { when: { field: 'x', is: 'x' } } })]),
);
const fields = {
  one: counted('one'),
  two: counted('two', { when: ({ data }) => data.one !== 'off' }),
  party: { type: 'variant', options: { discriminator: 'kind', variants } },
  list: rows(counted('row')),
};
const body = 'one=+1&two=+2&party[kind]=b&party[x]=+x&list[0]=+r';

test.each([
  ['a submission', {}, '', ['one', 'two', 'b', 'row']],
  ['a request with no token', { csrf: { type: 'csrf' } }, '', []],
  ['a row button', {}, '&_action=add:list', ['one', 'b']],
  ['a live check', { two: counted('two'), party: null }, '&_validate=two', ['two']],
  [
    'a live check that reads a sibling',
    { two: { validators: [(_, { data }) => data.one === '1'] }, party: null },
    '&_validate=two',
    ['one'],
  ],
])('%s filters what it needs, and its page nothing more', async (_, more, marker, expected) => {
  const form = get({ ...fields, ...more });
  await form.setData(body + marker).validate();
  expect(render(form)).toContain('value=" r"');
  expect(filtered).toEqual(expected);
});

test('a field that was passed over still gives filtered data, once', async () => {
  const form = get({ ...fields, csrf: { type: 'csrf' } });
  await form.setData(body).validate();
  expect(['one', 'one', 'list', 'party._c.x'].map((path) => form.get(path).data)).toEqual(['1', '1', ['r'], 'x']);
  expect(filtered).toEqual(['one', 'row', 'c']);
});

const rich = (name: string) => ({ filters: [counted(name).filters[0], 'HtmlPurifier'] });

test('rich text gives way to the event loop, and comes out as it does at once', async () => {
  const data = {
    rows: ['<p><br></p>', '<p>Some <b onclick="x">words</b></p>'.repeat(3000)],
    party: { kind: 'a', x: '<i>x' },
  };
  const kinds = { a: group({ x: rich('a') }), b: group({ x: rich('b') }) };
  const form = () =>
    get({ rows: rows(rich('row')), party: { type: 'variant', options: { discriminator: 'kind', variants: kinds } } });
  const expected = form().setData(data).getData();
  filtered = [];
  let turns = 0;
  const timer = setInterval(() => turns++, 0);
  const result = await form().setData(data).validate();
  clearInterval(timer);
  expect([result.data, filtered]).toEqual([expected, ['row', 'row', 'a']]);
  expect(turns).toBeGreaterThan(0);
});

test('a Standard Schema with rich text still answers at once', () => {
  const schema = forms.createInputFilter({ a: { filters: ['HtmlPurifier'] } });
  expect(schema['~standard'].validate({ a: '<b>x' })).toEqual({ value: { a: '<b>x</b>' } });
});
