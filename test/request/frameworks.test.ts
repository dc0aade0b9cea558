import { describe, expect, test } from 'vitest';
import { JSON_TYPE, json, latin1, maker, multipart, outcome, post, URLENCODED, urlencoded, web } from './bodies.js';
import { serve, stacks } from './servers.js';

const line = { type: 'fieldset', elements: [{ name: 'qty', type: 'number', required: true }] };
const order = maker({
  title: { type: 'text', required: true },
  urgent: { type: 'checkbox' },
  tags: { type: 'multiCheckbox', options: { valueOptions: { a: 'A', b: 'B' } } },
  lines: { type: 'collection', options: { targetElement: line } },
  save: { type: 'submit' },
  publish: { type: 'submit' },
});
const search = maker({ q: { type: 'text' }, page: { type: 'number' } }, {}, { attributes: { method: 'get' } });

const data = { title: 'Thé & 🍰 = 100%', urgent: true, tags: ['a', 'b'], lines: [{ qty: 0 }, { qty: 2 }] };
const pairs = [
  ['title', data.title],
  ['urgent', 'on'],
  ['tags[]', 'a'],
  ['tags[]', 'b'],
  ['lines[1][qty]', '0'],
  ['lines[6][qty]', '2'],
  ['role', 'admin'],
  ['publish', ''],
];
const bare = { title: 'x', urgent: false, tags: [], lines: [] };

const senders = [
  ...Object.entries(stacks).map(([name, stack]) => [name, (work) => serve(stack, work)]),
  ['a Web Request', (work) => (init, query) => work(web(init, query))],
];

describe.each(senders)('%s', (_, start: any) => {
  const startOrder = () => start((request) => order().handle(request));

  test('gives one result for urlencoded, multipart and JSON, with the pressed button', async () => {
    const send = await startOrder();
    for (const init of [urlencoded(pairs), multipart(pairs), json({ ...data, role: 'admin', publish: '' })]) {
      expect(await send(init)).toMatchObject({ valid: true, status: 200, button: 'publish' });
      expect((await send(init)).data).toEqual(data);
    }
    expect((await send(urlencoded('title=x&save=Save'))).button).toBe('save');
    expect((await send(urlencoded('title=x'))).button).toBe(null);
  });

  test('reads a list of one, repeated plain names and a long list', async () => {
    const send = await startOrder();
    expect(outcome(await send(urlencoded('title=x&tags[]=b')))).toEqual({ ...bare, tags: ['b'] });
    expect(outcome(await send(urlencoded('title=x&tags=a&tags=b')))).toEqual({ ...bare, tags: ['a', 'b'] });
    expect(outcome(await send(urlencoded('title=x&title=y')))).toEqual([422, 'title:notSingleValue']);
    const lines = Array.from({ length: 150 }, (_, qty) => ({ qty }));
    const rows = lines.map(({ qty }) => `lines[${qty * 3}][qty]=${qty}`).join('&');
    expect(outcome(await send(urlencoded(`title=x&${rows}`)))).toEqual({ ...bare, lines });
  });

  test('keeps the keys and order of rows that the page marked', async () => {
    const send = await startOrder();
    const rows = (last) => `title=x&_rows[]=lines.6&lines[6][qty]=${last}&_rows[]=lines.1&lines[1][qty]=1`;
    expect(outcome(await send(urlencoded(rows('x'))))).toEqual([422, 'lines.6.qty:notNumber']);
    expect(outcome(await send(urlencoded(rows('6')))).lines).toEqual([{ qty: 6 }, { qty: 1 }]);
  });

  test('takes any POST as submitted, and never reads its query string', async () => {
    const send = await startOrder();
    for (const init of [{ method: 'POST' }, urlencoded(''), multipart([]), json({})]) {
      expect(outcome(await send(init, '?title=x'))).toEqual([422, 'title:isEmpty']);
    }
    expect(await send({}, '?title=x')).toEqual({ valid: false, status: 200, reason: 'unsubmitted', errors: [] });
  });

  test('does not turn PATCH into a partial update', async () => {
    const send = await startOrder();
    expect(outcome(await send({ ...json({ urgent: true }), method: 'PATCH' }))).toEqual([422, 'title:isEmpty']);
  });

  test('reads the query string for a GET form', async () => {
    const send = await start((request) => search().handle(request));
    expect(outcome(await send({}, '?q=caf%C3%A9+noir&page=2'))).toEqual({ q: 'café noir', page: 2 });
    expect(outcome(await send({}, '?q=caf%E9'))).toEqual([400, 'q:valueUndecodable']);
    expect(outcome(await send(urlencoded('q=body'), '?q=query')).q).toBe('query');
    for (const query of ['', '?', '?utm_source=mail']) expect((await send({}, query)).reason).toBe('unsubmitted');
  });

  test('tells two forms on a page which of them was submitted', async () => {
    const send = await start(async (request) => {
      const forms = [order({ name: 'left' }), order({ name: 'right' })];
      const results = await Promise.all(forms.map((form) => form.handle(request)));
      return forms.map((form, i) => [form.isSubmitted(), results[i].valid, form.get('title').value]);
    });
    const [idle, sent] = [
      [false, false, ''],
      [true, true, 'x'],
    ];
    for (const encode of [urlencoded, multipart, json]) {
      expect(await send(encode({ title: 'x', _form: 'right' }))).toEqual([idle, sent]);
      expect(await send(encode({ _form: 'left', title: 'x' }))).toEqual([sent, idle]);
    }
  });

  test('reads a declared charset', async () => {
    const send = await startOrder();
    expect(outcome(await send(post(`${URLENCODED}; charset=ISO-8859-1`, 'title=caf%E9'))).title).toBe('café');
  });

  test('refuses undecodable JSON, and takes a U+FFFD that was really sent', async () => {
    const send = await startOrder();
    expect(outcome(await send(post(JSON_TYPE, latin1('{"title":"café"}'))))).toEqual([400, ':bodyUndecodable']);
    expect(outcome(await send(json({ title: 'caf\ufffd' }))).title).toBe('caf\ufffd');
  });

  test('reads `_charset_`, or refuses it where a parser has ignored it', async () => {
    const send = await startOrder();
    const result = outcome(await send(urlencoded('_charset_=windows-1252&title=%80')));
    expect(result).toEqual(/parsers/.test(_ as string) ? [415, ':charsetUnsupported'] : { ...bare, title: '€' });
    expect(outcome(await send(urlencoded('_charset_=UTF-8&title=%E2%82%AC'))).title).toBe('€');
  });

  test('refuses plain text and a JSON list', async () => {
    const send = await startOrder();
    expect(outcome(await send(post('text/plain', 'title=x')))).toEqual([415, ':contentTypeUnsupported']);
    expect(outcome(await send(json([1])))).toEqual([400, ':bodyNotObject']);
  });

  test('refuses JSON that is sent as a form', async () => {
    const send = await startOrder();
    for (const text of ['{"title":"x"}', '{\n  "title": "x",\n  "tags": ["a=b"]\n}\n'])
      expect(outcome(await send(urlencoded(text)))).toEqual([415, ':contentTypeUnsupported']);
  });

  test('reads an upload', async () => {
    const upload = maker({ doc: { type: 'file' }, note: { type: 'text' } });
    const bytes = Buffer.alloc(600_000, 'résumé\r\n--');
    const send = await start(async (request) => {
      const form = upload();
      const { doc, note } = (await form.handle(request)).data;
      const isSame = bytes.equals(Buffer.from(await doc.arrayBuffer()));
      await form.dispose();
      return [doc instanceof File, doc.name, doc.type, isSame, note];
    });
    const doc = new File([bytes], 'résumé.pdf', { type: 'application/pdf' });
    expect(await send(multipart({ doc, note: 'after' }))).toEqual([true, 'résumé.pdf', doc.type, true, 'after']);
  });
});

describe('parsed shapes given to setData', () => {
  const rows = Array.from({ length: 25 }, (_, qty) => ({ qty }));
  const texts = rows.map(({ qty }) => ({ qty: String(qty) }));
  const flat = Object.fromEntries(texts.map(({ qty }) => [`lines[${qty}][qty]`, qty]));

  test.each([
    ['nested lists', { title: 'x', tags: ['a'], lines: texts }],
    ['lists that became objects', { title: 'x', tags: { 0: 'a' }, lines: { ...texts } }],
    ['flat keys with no prototype', Object.assign(Object.create(null), { title: 'x', 'tags[]': 'a' }, flat)],
    [
      'flat keys on an empty prototype',
      Object.assign(Object.create(Object.create(null)), { title: 'x', tags: 'a' }, flat),
    ],
    ['flat keys with a list', { title: 'x', 'tags[]': ['a'], ...flat }],
    ['URLSearchParams', new URLSearchParams({ title: 'x', 'tags[]': 'a', ...flat })],
    ['FormData', multipart({ title: 'x', 'tags[]': 'a', ...flat }).body],
    ['a query string', `?${new URLSearchParams({ title: 'x', 'tags[]': 'a', ...flat })}`],
  ])('%s', (_, input) => {
    expect(order().setData(input).getData()).toEqual({ ...bare, tags: ['a'], lines: rows });
  });
});
