import { once } from 'node:events';
import { connect, createServer } from 'node:http2';
import { parse } from 'node:querystring';
import { text } from 'node:stream/consumers';
import { createGunzip, gzipSync } from 'node:zlib';
import express from 'express';
import Fastify from 'fastify';
import { DefinitionError, fastifyForms, problemDetails } from 'fieldloom';
import { describe, expect, onTestFinished, test } from 'vitest';
import { json, maker, multipart, outcome, post, URLENCODED, urlencoded, web } from './bodies.js';
import { listen, serve, stacks, streaming, viaFastify } from './servers.js';

const make = maker({ title: { type: 'text', required: true } });
const handle = async (request) => outcome(await make().handle(request));
const CONSUMED = /already read.*Call handle\(\) before.*setData\(\)/;

describe('a body that was consumed throws with the fix', () => {
  test.each([
    ['node:http', (request) => text(request)],
    ['Express', (request) => text(request)],
    ['Fastify with json: true', (request) => text(request.raw)],
    ['Hono', (request) => request.raw.text()],
    ['Hono, raw request', (request) => request.text()],
  ])('%s', async (name, consume) => {
    const send = await serve(streaming[name], (request) => consume(request).then(() => handle(request)));
    await expect(send(urlencoded('title=x'))).rejects.toThrow(CONSUMED);
  });

  test('a locked Web stream', async () => {
    const request = web(urlencoded('title=x'));
    request.body?.getReader();
    await expect(handle(request)).rejects.toThrow(CONSUMED);
  });

  test('upload middleware that kept the files beside the body', async () => {
    const send = await serve(stacks.Express, async (request) => {
      await text(request);
      return handle(Object.assign(request, { body: { title: 'x' }, files: [{ fieldname: 'doc' }] }));
    });
    await expect(send(multipart({ title: 'x' }))).rejects.toThrow(CONSUMED);
  });

  test('multipart that was read as text', async () => {
    const stack = (route) =>
      listen(express().use(express.text({ type: '*/*' }), async (req, res) => void res.end(await route(req))));
    await expect((await serve(stack, handle))(multipart({ title: 'x' }))).rejects.toThrow(CONSUMED);
  });
});

test.each([undefined, null, 'title=x', { title: 'x' }])('handle(%j) names what it takes', async (value) => {
  await expect(handle(value)).rejects.toThrow(DefinitionError);
  await expect(handle(value)).rejects.toThrow(/Pass other data to setData/);
});

test('reads a stream that was paused and is handled late', async () => {
  const send = await serve(streaming['node:http'], async (request) => {
    request.pause();
    await new Promise(setImmediate);
    return handle(request);
  });
  expect(await send(urlencoded('title=x'))).toEqual({ title: 'x' });
});

test('reads an HTTP/2 request', async () => {
  const server = createServer(async (req, res) => res.end(JSON.stringify(await handle(req)))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect(`http://127.0.0.1:${(server.address() as any).port}`);
  onTestFinished(() => {
    client.close();
    server.close();
  });
  const stream = client.request({ ':method': 'POST', 'content-type': URLENCODED }).end('title=x');
  expect(await text(stream)).toBe('{"title":"x"}');
});

describe('fastifyForms', () => {
  test('leaves a parser that is already there in place', async () => {
    const prepare = (app) =>
      app.addContentTypeParser(URLENCODED, { parseAs: 'string' }, async (_, body) => parse(body));
    const send = await serve(viaFastify({}, prepare), async (request) => [request.body?.title, await handle(request)]);
    expect(await send(urlencoded('title=x'))).toEqual(['x', { title: 'x' }]);
  });

  test("leaves JSON to Fastify's parser, and lets +json through", async () => {
    const send = await serve(viaFastify(), async (request) => [request.body, await handle(request)]);
    expect(await send(json({ title: 'x' }))).toEqual([{ title: 'x' }, { title: 'x' }]);
    const patch = post('application/merge-patch+json; charset=utf-8', '{"title":"x"}');
    expect(await send(patch)).toEqual([undefined, { title: 'x' }]);
  });

  test('reads the stream of a preParsing hook, without inflating it again', async () => {
    const prepare = (app) => app.addHook('preParsing', async (_request, _reply, body) => body.pipe(createGunzip()));
    const send = await serve(viaFastify({}, prepare), handle);
    expect(await send(post(URLENCODED, gzipSync('title=x'), { 'content-encoding': 'gzip' }))).toEqual({ title: 'x' });
  });

  test('works with inject()', async () => {
    const app = Fastify().register(fastifyForms).post('/', handle);
    onTestFinished(() => app.close());
    for (const init of [urlencoded('title=x'), json({ title: 'x' }), multipart({ title: 'x' })]) {
      expect((await app.inject({ url: '/', ...init } as any)).json()).toEqual({ title: 'x' });
    }
  });
});

describe('problemDetails', () => {
  const order = maker({
    'a/b~c d': { type: 'text', label: 'Code', required: true },
    lines: { type: 'collection', options: { targetElement: { type: 'number' } } },
  });

  test('points at each field', async () => {
    const result = await order().handle(web(json({ lines: [1, 'x'] })));
    expect(problemDetails(result)).toEqual({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      errors: [
        { detail: result.errors[0].message, pointer: '#/a~1b~0c%20d', key: 'isEmpty' },
        { detail: result.errors[1].message, pointer: '#/lines/1', key: 'notNumber' },
      ],
    });
  });

  test('points at the whole body for a refusal', async () => {
    const problem = problemDetails(await order().handle(web(post('text/xml', '<a/>'))));
    expect(problem).toMatchObject({ title: 'Unsupported Media Type', status: 415, errors: [{ pointer: '#' }] });
  });

  test('is a 400 when nothing was submitted', async () => {
    expect(problemDetails(await order().handle(web({})))).toMatchObject({ status: 400, errors: [] });
  });
});

test('Hono after formData() keeps repeated names and files', async () => {
  const docs = maker({ docs: { type: 'file', attributes: { multiple: true } } });
  const send = await serve(streaming.Hono, (request) => request.formData().then(() => docs().handle(request)));
  const { data } = await send(multipart(['a', 'b'].map((name) => ['docs', new File(['x'], name)])));
  expect(data.docs.map(({ name }) => name)).toEqual(['a', 'b']);
});

test.each([
  ['bytes', Buffer.from('title=x')],
  ['a Map', new Map([['title', 'x']])],
])('setData does not take %s for an empty form', async (_, value) => {
  expect(outcome(await make().setData(value).validate())).toEqual([400, ':bodyNotObject']);
});
