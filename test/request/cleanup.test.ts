import { once } from 'node:events';
import { mkdirSync, statSync, utimesSync } from 'node:fs';
import { connect, createServer } from 'node:http2';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  fileOf,
  handled,
  MULTIPART,
  maker,
  multipart,
  outcome,
  partHead,
  parts,
  post,
  URLENCODED,
  web,
} from './bodies.js';
import { inAnotherProcess } from './child.js';
import { eventually, ownTmpdir } from './files.js';
import { listen, openPost, serve, streaming } from './servers.js';

const fields = { note: { type: 'text' }, doc: { type: 'file' }, more: { type: 'file' } };
const make = maker(fields);
const LARGE = 400_000;
const upload = () => multipart({ doc: fileOf(LARGE) });
const START = Buffer.concat([partHead('name="doc"; filename="a.bin"'), Buffer.alloc(LARGE)]);
const WHOLE = parts(['name="doc"; filename="a.bin"', Buffer.alloc(LARGE)]);
const CUT_OFF = [400, ':bodyIncomplete'];

test('a small file stays in memory, and a large one lies in a private folder until dispose()', async () => {
  const { path, list } = ownTmpdir();
  const form = make();
  await form.handle(web(multipart({ doc: fileOf(1000) })));
  expect(list()).toEqual([]);
  await form.handle(web(upload()));
  expect(list().map((name) => statSync(join(path, name)).mode & 0o777)).toEqual([0o700]);
  await form.dispose();
  expect(list()).toEqual([]);
  await expect(form.dispose()).resolves.toBeUndefined();
});

test.each(Object.keys(streaming))('the end of the response disposes: %s', async (name) => {
  const { list } = ownTmpdir();
  const form = make();
  const send = await serve(streaming[name], async (request) => [(await form.handle(request)).valid, list().length]);
  expect(await send(upload())).toEqual([true, 1]);
  await eventually(() => expect(list()).toEqual([]));
  expect(form.isValid()).toBe(true);
});

test('a refused body leaves nothing behind', async () => {
  const { list } = ownTmpdir();
  const strict = maker(fields, { limits: { fileSize: LARGE, totalFileSize: LARGE + 1 } });
  const two = multipart({ doc: fileOf(LARGE), more: fileOf(LARGE) });
  expect(await handled(strict, two)).toEqual([413, ':uploadsTooLarge']);
  expect(await handled(strict, post(MULTIPART, START))).toEqual([400, ':multipartMalformed']);
  expect(list()).toEqual([]);
});

describe.each(Object.entries(streaming))('a client that disconnects from %s', (_, stack) => {
  async function start(headers, wait = async (_request) => {}) {
    const seen: any = {};
    const url = await stack(async (request) => {
      seen.arrived = true;
      await wait(request);
      seen.result = outcome(await make().handle(request));
      return 'done';
    });
    return { seen, socket: await openPost(url, headers) };
  }

  test('in the middle of a file', async () => {
    const { list } = ownTmpdir();
    const { seen, socket } = await start({ 'Content-Type': MULTIPART, 'Content-Length': 2 * LARGE });
    socket.write(START);
    await eventually(() => expect(list()).toHaveLength(1));
    socket.destroy();
    await eventually(() => expect(seen.result).toEqual(CUT_OFF));
    expect(list()).toEqual([]);
  });

  test('in the middle of a chunked body, which must not pass for a whole one', async () => {
    const { seen, socket } = await start({ 'Content-Type': URLENCODED, 'Transfer-Encoding': 'chunked' });
    socket.write('6\r\nnote=a\r\n');
    await eventually(() => expect(seen.arrived).toBe(true));
    socket.resetAndDestroy();
    await eventually(() => expect(seen.result).toEqual(CUT_OFF));
  });

  test('before handle() is called', async () => {
    const gone = (request) =>
      new Promise<void>((resolve) => {
        const raw = request.raw ?? request;
        if (raw.socket) raw.socket.once('close', () => setImmediate(resolve));
        else raw.signal.addEventListener('abort', () => setImmediate(resolve));
      });
    const { seen, socket } = await start({ 'Content-Type': URLENCODED, 'Transfer-Encoding': 'chunked' }, gone);
    socket.write('6\r\nnote=a\r\n');
    await eventually(() => expect(seen.arrived).toBe(true));
    socket.destroy();
    await eventually(() => expect(seen.result).toEqual(CUT_OFF));
  });
});

test('a handler keeps its files when the client leaves after sending, until it answers', async () => {
  const { list } = ownTmpdir();
  let size;
  const url = await listen(async (req, res) => {
    const { doc } = (await make().handle(req)).data;
    socket.destroy();
    await once(res, 'close');
    size = (await doc.arrayBuffer()).byteLength;
    res.end();
  });
  const socket = await openPost(url, { 'Content-Type': MULTIPART, 'Content-Length': WHOLE.length });
  socket.write(WHOLE);
  await eventually(() => expect([size, list()]).toEqual([LARGE, []]));
});

describe('HTTP/2', () => {
  async function open(listener) {
    const server = createServer(listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(`http://127.0.0.1:${(server.address() as any).port}`);
    onTestFinished(() => {
      client.destroy();
      server.close();
    });
    return client.request({ ':method': 'POST', 'content-type': MULTIPART });
  }

  test('the end of the response disposes', async () => {
    const { list } = ownTmpdir();
    const form = make();
    const stream = await open(async (req, res) => res.end(`${(await form.handle(req)).valid} ${list().length}`));
    expect(await text(stream.end(WHOLE))).toBe('true 1');
    await eventually(() => expect(list()).toEqual([]));
  });

  test('a stream that is reset leaves nothing behind', async () => {
    const { list } = ownTmpdir();
    let result;
    const stream = await open(async (req) => {
      result = outcome(await make().handle(req));
    });
    stream.write(START);
    await eventually(() => expect(list()).toHaveLength(1));
    stream.destroy();
    await eventually(() => expect(result).toEqual(CUT_OFF));
    expect(list()).toEqual([]);
  });
});

describe('a forgotten dispose()', () => {
  const FORGET = `
    import { readdirSync } from 'node:fs';
    import { setTimeout } from 'node:timers/promises';
    const count = () => readdirSync(process.env.TMPDIR).length;
    async function forget() {
      const body = new FormData();
      body.append('doc', new File([new Uint8Array(${LARGE})], 'a.bin'));
      const form = new FormElementManager().get(Form.with({ doc: { type: 'file' } }));
      await form.handle(new Request('http://localhost/', { method: 'POST', body }));
      console.log(count());
      return form;
    }`;

  test('is made up for after 15 minutes', async () => {
    const { list } = ownTmpdir();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const form = make();
    await form.handle(web(upload()));
    await vi.advanceTimersByTimeAsync(14 * 60_000);
    expect((await form.getData().doc.arrayBuffer()).byteLength).toBe(LARGE);
    vi.advanceTimersByTime(60_000);
    await eventually(() => expect(list()).toEqual([]));
  });

  test('is made up for once the files are out of reach', async () => {
    ownTmpdir();
    const collect =
      'for (let i = 0; i < 200 && count() > 0; i++) { gc(); await setTimeout(20); } console.log(count());';
    expect(await inAnotherProcess(`${FORGET} await forget().then(() => {}); ${collect}`, '--expose-gc')).toBe('1\n0');
  });

  test('is made up for when the process ends', async () => {
    const { list } = ownTmpdir();
    expect(await inAnotherProcess(`${FORGET} globalThis.kept = await forget();`)).toBe('1');
    expect(list()).toEqual([]);
  });

  test('of a process that was killed is made up for by the next, a day later', async () => {
    const { path, list } = ownTmpdir();
    for (const name of ['fieldloom-upload-old', 'fieldloom-upload-new', 'other']) {
      mkdirSync(join(path, name));
      if (!name.endsWith('new')) utimesSync(join(path, name), 0, 0);
    }
    await inAnotherProcess(`${FORGET} await forget();`);
    expect(list()).toEqual(['fieldloom-upload-new', 'other']);
  });
});
