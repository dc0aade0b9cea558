import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  fileOf,
  formData,
  handled,
  JSON_TYPE,
  json,
  MULTIPART,
  maker,
  multipart,
  outcome,
  partHead,
  parts,
  post,
  URLENCODED,
  urlencoded,
  web,
} from './bodies.js';
import { listen, openPost, serve, stacks, streaming } from './servers.js';

const fields = {
  note: { type: 'text' },
  rows: { type: 'collection', options: { targetElement: { type: 'text' } } },
  doc: { type: 'file' },
  docs: { type: 'file', attributes: { multiple: true } },
  after: { type: 'text' },
};
const limited = (limits) => maker(fields, { limits });
const numbered = (count, name) => Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), 'x']));

const viaSetData = (shape) => async (make, values) => make().setData(shape(values)).validate();
const viaHandle = (encode) => (make, values) => make().handle(web(encode(values)));
const viaStack = (stack) => async (make, values) =>
  (await serve(stack, (request) => make().handle(request)))(urlencoded(values));

const textShapes = {
  urlencoded: viaHandle(urlencoded),
  multipart: viaHandle(multipart),
  JSON: viaHandle(json),
  'a parsed object': viaSetData((values) => values),
  'a string': viaSetData((values) => String(new URLSearchParams(values))),
  URLSearchParams: viaSetData((values) => new URLSearchParams(values)),
  FormData: viaSetData(formData),
  ...Object.fromEntries(Object.entries(stacks).map(([name, stack]) => [name, viaStack(stack)])),
};

function expectOver(result, key, max, path = '') {
  expect(outcome(result)).toEqual([413, `${path}:${key}`]);
  expect(result.errors[0].message.replaceAll(',', '')).toContain(String(max));
}

describe.each(Object.entries(textShapes))('%s', (_, run) => {
  test('bodySize', async () => {
    const make = limited({ bodySize: 1000 });
    expect((await run(make, { note: 'x'.repeat(800) })).valid).toBe(true);
    expectOver(await run(make, { note: 'x'.repeat(1001) }), 'bodyTooLarge', 1000);
    expectOver(await run(make, { note: '€'.repeat(400) }), 'bodyTooLarge', 1000);
  });

  test('fields, declared or not', async () => {
    const make = limited({ fields: 7 });
    const values = (count) => numbered(count, (i) => `other${i}`);
    expect((await run(make, values(7))).valid).toBe(true);
    expectOver(await run(make, values(8)), 'tooManyFields', 7);
  });

  test('depth', async () => {
    const make = limited({ depth: 3 });
    expect((await run(make, { 'a[b][c]': 'x' })).valid).toBe(true);
    expectOver(await run(make, { 'a[b][c][d]': 'x' }), 'tooDeep', 3);
  });

  test('rows', async () => {
    const make = limited({ rows: 4 });
    const values = (count) => numbered(count, (i) => `rows[${i * 1e9}]`);
    expect((await run(make, values(4))).data.rows).toHaveLength(4);
    expectOver(await run(make, values(5)), 'tooManyRows', 4);
  });
});

const fileShapes = {
  multipart: textShapes.multipart,
  FormData: textShapes.FormData,
  'a parsed object': textShapes['a parsed object'],
};

describe.each(Object.entries(fileShapes))('files in %s', (_, run) => {
  test('fileSize is an error on the field, and exactly the limit passes', async () => {
    const make = limited({ fileSize: 1000 });
    expect((await run(make, { doc: fileOf(1000) })).data.doc.size).toBe(1000);
    expectOver(await run(make, { doc: fileOf(1001) }), 'uploadTooLarge', 1000, 'doc');
    expectOver(await run(make, { 'docs[0]': fileOf(1), 'docs[1]': fileOf(1001) }), 'uploadTooLarge', 1000, 'docs');
  });

  test('files, declared or not', async () => {
    const make = limited({ files: 2 });
    const two = { doc: fileOf(1), 'docs[0]': fileOf(1), 'docs[1]': new File([], '') };
    expect((await run(make, two)).data.docs).toHaveLength(1);
    expectOver(await run(make, { ...two, other: fileOf(1) }), 'tooManyFiles', 2);
  });

  test('totalFileSize', async () => {
    const make = limited({ totalFileSize: 1000 });
    expect((await run(make, { doc: fileOf(500), docs: fileOf(500) })).valid).toBe(true);
    expectOver(await run(make, { doc: fileOf(500), docs: fileOf(501) }), 'uploadsTooLarge', 1000);
  });

  test('a file does not count towards bodySize', async () => {
    expect((await run(limited({ bodySize: 1000 }), { doc: fileOf(5000) })).valid).toBe(true);
  });
});

test('the default limits are those of the manual', async () => {
  const make = limited({});
  const over = async (init) => (await make().handle(web(init))).errors.map(({ message }) => message).join();
  expect(await over(urlencoded({ note: 'x'.repeat(2_621_440) }))).toMatch(/2,?621,?440/);
  expect(await over(urlencoded('a&'.repeat(20_001)))).toMatch(/20,?000/);
  expect(await over(post(JSON_TYPE, '['.repeat(1_000_000)))).toContain('16 levels');
  expect(await over(json({ rows: Array(1001).fill('x') }))).toMatch(/1,?000/);
  expect(await over(multipart(Array(21).fill(['docs[]', fileOf(1)])))).toContain('20');
  expect(await over(multipart({ doc: fileOf(10_485_761) }))).toContain('10 MB');
});

test('data that is nested without end is refused', async () => {
  const data: any = {};
  data.self = data;
  expectOver(await limited({})().setData(data).validate(), 'tooDeep', 16);
});

test('a compressed body is measured as it is inflated', async () => {
  const init = post(URLENCODED, gzipSync(Buffer.alloc(20_000_000, 'a')), { 'content-encoding': 'gzip' });
  expect(await handled(limited({}), init)).toEqual([413, ':bodyTooLarge']);
});

test.each([URLENCODED, JSON_TYPE, MULTIPART])('reading a long %s stream stops at the limit', async (type) => {
  let pulled = 0;
  const body = new ReadableStream({
    pull: (controller) => (++pulled > 500 ? controller.close() : controller.enqueue(Buffer.alloc(1000, 'a'))),
  });
  expect(await handled(limited({ bodySize: 5000 }), post(type, body))).toEqual([413, ':bodyTooLarge']);
  expect(pulled).toBeLessThan(20);
});

describe.each(Object.entries(streaming))('%s', (_, stack) => {
  test('keeps the input on both sides of an oversized file', async () => {
    const form = limited({ fileSize: 1000 })();
    const send = await serve(stack, (request) => form.handle(request));
    expectOver(await send(multipart({ note: 'a', doc: fileOf(3_000_000), after: 'b' })), 'uploadTooLarge', 1000, 'doc');
    expect([form.get('note').value, form.get('after').value]).toEqual(['a', 'b']);
  });

  test('gets its answer to a client that is still sending', async () => {
    const send = await serve(stack, (request) => limited({})().handle(request));
    expectOver(await send(urlencoded({ note: 'x'.repeat(8_000_000) })), 'bodyTooLarge', 2_621_440);
  });
});

describe('a declared length past the limit is answered before the body has come', () => {
  async function answer(type, start) {
    const form = limited({ fileSize: 1000 })().bind({ note: 'stored', after: 'stored' });
    const url = await listen(async (req, res) => res.writeHead((await form.handle(req)).status).end());
    const socket = await openPost(url, { 'Content-Type': type, 'Content-Length': 5e9 });
    socket.write(start);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 413/);
    return [outcome(await form.validate()), form.get('note').value, form.get('after').value];
  }

  test('urlencoded', async () => {
    expect(await answer(URLENCODED, 'note=a')).toEqual([[413, ':bodyTooLarge'], 'stored', 'stored']);
  });

  test('multipart of which nothing comes', async () => {
    expect(await answer(MULTIPART, '')).toEqual([[413, ':uploadsTooLarge'], 'stored', 'stored']);
  });

  test('multipart, with the error on the file and the input before it kept', async () => {
    const note = parts(['name="note"', 'typed']).subarray(0, -10);
    const start = Buffer.concat([note, partHead('name="doc"; filename="film.mp4"'), Buffer.alloc(3_000_000)]);
    expect(await answer(MULTIPART, start)).toEqual([[413, 'doc:uploadTooLarge'], 'typed', 'stored']);
  });
});
