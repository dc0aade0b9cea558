import { Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { group, rows } from '../edit/support.js';
import { parse, sent } from '../helpers/support.js';

const many = (length: number, each: (index: number) => string) => Array.from({ length }, (_, index) => each(index));
const select = (length: number) => ({ type: 'select', options: { valueOptions: many(length, String) } });
const csrf = { type: 'csrf' };

async function post(fields, body, { limits = {}, bound = undefined as any } = {}) {
  const form = new FormElementManager({ secret: 'x'.repeat(32), limits }).get<any>(Form.with(fields), { session: 's' });
  if (bound) form.bind(bound);
  const result = await form.setData(Array.isArray(body) ? body.join('&') : body).validate();
  const faults = (result.errors ?? []).map(({ path, key }) => `${path}:${key}`);
  return { form, result, faults, shown: (path = 's') => form.get(path).children.length };
}

test.each([
  ['flat names', many(1000, (index) => `s[${index}]=a`)],
  ['appended values', many(1000, () => 's[]=a')],
  ['JSON', { s: many(1000, () => 'a') }],
])('rows well past max are counted but not filtered or shown: %s', async (_, body) => {
  let filtered = 0;
  const fields = { s: rows({ filters: [(value) => ++filtered && value] }, { max: 20 }) };
  const { result, faults, shown } = await post(fields, body);
  expect([result.status, faults, shown(), filtered]).toEqual([422, ['s:tooManyItems'], 22, 22]);
});

test('blank rows do not count, however many come before the filled ones', async () => {
  const fields = { s: rows(group({ a: {}, t: rows({}, { max: 1 }) }), { max: 2 }) };
  const body = [...many(50, (index) => `_rows[]=s.${index}`), 's[40][a]=x', 's[45][t][9]=y'];
  const { result } = await post(fields, [...body, ...many(9, (index) => `s[45][t][${index}]=`)]);
  expect(result.data.s).toEqual([
    { a: 'x', t: [] },
    { a: null, t: ['y'] },
  ]);
});

test('a stored list that is longer than max comes back whole', async () => {
  const bound = { s: many(9, String) };
  const { faults, shown } = await post(
    { s: rows({}, { max: 2 }) },
    many(9, (index) => `s[${index}]=a`),
    { bound },
  );
  expect([faults, shown()]).toEqual([['s:tooManyItems'], 9]);
});

test('stored rows that were not built are not taken for removed ones', async () => {
  const fields = { s: rows(group({ id: { type: 'hidden' }, a: {} }), { max: 2 }) };
  const bound = { s: [{ id: 7, a: 'kept' }] };
  const body = ['_lists[]=s:7', ...many(9, (index) => `s[${index}][a]=a`), 's[9][id]=7'];
  const page = parse(render((await post(fields, body, { bound })).form));
  for (const row of [...page.querySelectorAll('[data-fl-row]')].slice(1)) row.remove();
  await post(fields, sent(page), { bound });
  expect(bound.s).toEqual([{ id: 7, a: 'kept' }, { a: 'a' }]);
});

test('a validation group does not let rows past max go missing', async () => {
  const { form } = await post(
    { s: rows(group({ a: {}, b: {} }), { max: 1 }) },
    many(9, (index) => `s[${index}][a]=a`),
  );
  expect(await form.setValidationGroup(['s.a']).validate()).toMatchObject({ errors: [{ key: 'tooManyItems' }] });
});

const nested = { s: rows(rows(select(250), { max: 5 }), { max: 5 }) };
const markers = (outer: number, inner: number) =>
  many(outer * inner, (index) => `_rows[]=s.${index % outer}.${Math.floor(index / outer)}`);

test.each([
  [
    'blank rows with no token',
    { s: rows(select(5000), { max: 20 }), csrf },
    many(1000, (index) => `s[${index}]=`),
    403,
  ],
  ['filled rows with no token', { s: rows(select(4000)), csrf }, many(1000, (index) => `s[${index}]=1`), 403],
  ['nested markers', { ...nested, a: { required: true } }, markers(19, 1000), 422],
  ['nested markers past the limit', nested, markers(19, 1001), 413],
  [
    'more cells than a request may make',
    { s: rows(rows(group(Object.fromEntries(many(100, String).map((key) => [`f${key}`, {}]))))) },
    markers(19, 1000),
    413,
  ],
])('%s make a small page', async (_, fields, body, status) => {
  const { form, result } = await post(fields, body);
  expect(result.status).toBe(status);
  expect(render(form).length).toBeLessThan(2_500_000);
});

test.each([
  ['the size of a page', { pageSize: 20_000 }, 422],
  ['the rows of a collection', { rows: 30 }, 413],
  ['the values of a body', { fields: 80 }, 413],
])('a page that the limit on %s cut short says so, and can never be saved', async (_, limits, status) => {
  const fields = { s: rows(select(9)), a: { required: true } };
  let { form, result, shown } = await post(
    fields,
    many(100, (index) => `s[${index}]=1`),
    { limits },
  );
  expect([result.status, shown() < 100]).toEqual([status, true]);
  expect(render(form)).toContain('Too much was sent to show all the rows of S');
  for (const _ of [1, 2]) {
    const body = sent(parse(render(form)));
    body.set('a', 'a');
    ({ form, result } = await post(fields, body));
    expect(result.errors).toMatchObject([{ path: 's', key: 'rowsLeftOut' }]);
  }
});

test('the limit on a page refuses no input, and hides no stored row', async () => {
  const fields = { s: rows(select(9)) };
  const { result } = await post(fields, { s: many(100, () => '1') }, { limits: { pageSize: 1 } });
  const { shown } = await post(fields, { s: many(100, () => 'x') }, { limits: { pageSize: 1 }, bound: result.data });
  expect([result.data.s.length, shown()]).toEqual([100, 100]);
});
