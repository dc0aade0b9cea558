import { parse } from 'node:querystring';
import { text } from 'node:stream/consumers';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import multipartPlugin from '@fastify/multipart';
import express from 'express';
import qs from 'qs';
import { describe, expect, test } from 'vitest';
import {
  JSON_TYPE,
  json,
  latin1,
  MULTIPART,
  maker,
  multipart,
  outcome,
  parts,
  post,
  URLENCODED,
  urlencoded,
} from './bodies.js';
import { listen, serve, stacks, streaming, viaFastify } from './servers.js';

// Nothing is required, so input that went missing would be valid.
const make = maker({ t: {}, list: { type: 'collection', options: { targetElement: {} } } });
const handle = async (request) => outcome(await make().handle(request));

const after = (stack, before) => (route) => stack((request) => before(request).then(() => route(request)));
const fastifyParsing = (parseAs, parser) =>
  viaFastify({}, (app) => app.addContentTypeParser(URLENCODED, { parseAs }, async (_, body) => parser(body)));

const keepingBytes = {
  'Hono after parseBody()': stacks['Hono after parseBody() or json()'],
  'Fastify with a buffer': fastifyParsing('buffer', (body) => body),
  'Express with raw()': stacks['Express with raw()'],
};
const makingObjects = {
  'Hono after formData()': after(streaming.Hono, (request) => request.formData()),
  'Fastify with node:querystring': fastifyParsing('buffer', (body) => parse(String(body))),
  'Koa with qs': after(streaming.Koa, async (ctx) => {
    ctx.request.body = qs.parse(await text(ctx.req));
  }),
  'Express, flat': stacks['Express with flat parsers'],
  'Express, extended': stacks['Express with extended parsers'],
};

const compressed = Object.entries({ gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync }).flatMap(
  ([encoding, compress]) =>
    ['x', 'x'.repeat(500)].map((t) => [post(URLENCODED, compress(`t=${t}`), { 'content-encoding': encoding }), t]),
);
const LATIN = `${URLENCODED}; charset=iso-8859-1`;

test.each(Object.entries(keepingBytes))('%s: a compressed body is inflated once', async (_, stack) => {
  const send = await serve(stack, handle);
  for (const [init, t] of compressed) expect(await send(init)).toEqual({ t, list: [] });
});

describe.each(Object.entries(makingObjects))('%s', (_, stack) => {
  const isRefusal = (result) => [400, 413, 415].includes(result[0]);

  test('reads rightly or refuses what the parser may have mangled', async () => {
    const send = await serve(stack, handle);
    for (const [init, t] of [
      ...compressed,
      [post(LATIN, 't=caf%E9'), 'café'],
      [post(LATIN, 't=%80'), '€'],
      [post(LATIN, latin1('t=café')), 'café'],
      [urlencoded('_charset_=windows-1252&t=caf%E9'), 'café'],
      [urlencoded('\ufefft=x'), 'x'],
      [post(URLENCODED, Buffer.from('\ufefft=x', 'utf16le')), 'x'],
    ]) {
      const result = await send(init);
      if (!isRefusal(result)) expect(result.t).toBe(t);
    }
  });

  test('refuses what is not UTF-8, and takes the same characters when they were typed', async () => {
    const send = await serve(stack, handle);
    for (const body of ['t=caf%E9', 'list%5B0%5D=a%40b&t=caf%E9+noir', latin1('t=café')]) {
      expect(await send(post(URLENCODED, body))).toEqual([400, ':bodyUndecodable']);
    }
    for (const t of ['caf\ufffd', 'caf%E9', '100%de (é)', 'https://example.org/caf%C3%A9']) {
      expect(await send(urlencoded({ t, 'list[]': 'a b' }))).toEqual({ t, list: ['a b'] });
    }
  });
});

test('values that a parser has dropped past its limit are missed', async () => {
  const send = await serve(makingObjects['Koa with qs'], handle);
  const body = (length) => urlencoded([...Array(length - 1).fill(['list[]', 'a']), ['t', 'x']]);
  expect((await send(body(1000))).t).toBe('x');
  expect(await send(body(1001))).toEqual([413, ':tooManyFields']);
});

test('multipart that formData() could not decode is refused, and the rest is shown again', async () => {
  const send = await serve(makingObjects['Hono after formData()'], async (request) => {
    const form = make();
    return [outcome(await form.handle(request)), form.get('t').value];
  });
  const body = parts(['name="t"', 'kept'], ['name="list[]"', 'café']);
  expect(await send(post(MULTIPART, body))).toEqual([[400, ':bodyUndecodable'], 'kept']);
});

test('other formats are refused after a parser of forms that takes every type', async () => {
  const parser = express.urlencoded({ type: '*/*' });
  const stack = (route) => listen(express().use(parser, async (req, res) => void res.end(await route(req))));
  const send = await serve(stack, handle);
  expect(await send(json({ t: 'x' }))).toEqual([400, ':bodyNotObject']);
  expect(await send(multipart({ t: 'x' }))).toEqual([400, ':nameUndecodable']);
});

test.each(['null', '""', '"{}"'])('the JSON %s is no object, whoever parses it', async (body) => {
  for (const stack of [stacks.Fastify, streaming.Express]) {
    expect(await (await serve(stack, handle))(post(JSON_TYPE, body))).toEqual([400, ':bodyNotObject']);
  }
});

describe('beside @fastify/multipart', () => {
  const start = (options = {}) =>
    serve(
      viaFastify({}, (app) => app.register(multipartPlugin, options)),
      handle,
    );

  test('every format is read', async () => {
    const send = await start();
    for (const encode of [json, urlencoded, multipart]) expect((await send(encode({ t: 'é' }))).t).toBe('é');
  });

  test.each([true, 'keyValues'])('attachFieldsToBody: %j takes only multipart away', async (attachFieldsToBody) => {
    const send = await start({ attachFieldsToBody });
    expect((await send(json({ t: 'x' }))).t).toBe('x');
    await expect(send(multipart({ t: 'x' }))).rejects.toThrow(/already read/);
  });
});
