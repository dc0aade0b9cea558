import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { fastifyForms } from 'fieldloom';
import { Hono } from 'hono';
import Koa from 'koa';
import { onTestFinished } from 'vitest';

/** Serves on loopback until the test ends. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as any).port}/`;
}

const viaExpress =
  (...middleware) =>
  (route) =>
    listen(express().all('/', ...middleware, async (req, res) => void res.end(await route(req))));

const viaHono = (before, pick) => (route) => {
  const app = new Hono().all('/', async (c) => {
    await before(c.req);
    return c.text(await route(pick(c.req)));
  });
  return listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
};

const viaKoa =
  (pick, before = async (_ctx) => {}) =>
  (route) => {
    const app = new Koa().use(async (ctx) => {
      await before(ctx);
      // The response's body, which must not be taken for the request's.
      ctx.body = { title: 'response' };
      ctx.body = await route(pick(ctx));
    });
    // It would log each client that leaves.
    app.silent = true;
    return listen(app.callback());
  };

async function keepKoaBody(ctx) {
  ctx.request.body = await buffer(ctx.req);
}

export const viaFastify =
  (options = {}, prepare = (_app) => {}) =>
  async (route) => {
    const app = Fastify({ forceCloseConnections: true });
    prepare(app);
    await app.register(fastifyForms, options);
    app.all('/', (request) => route(request));
    onTestFinished(() => app.close());
    return `${await app.listen({ port: 0, host: '127.0.0.1' })}/`;
  };

const nothing = () => {};
const isJson = (req) => /json/.test(req.header('content-type') ?? '');
const TEXTS = ['application/x-www-form-urlencoded', 'application/json'];

/** Stacks that leave the body unread. Each takes a route and gives its address. */
export const streaming = {
  'node:http': (route) => listen(async (req, res) => res.end(await route(req))),
  Express: viaExpress(),
  'Fastify with json: true': viaFastify({ json: true }),
  Koa: viaKoa((ctx) => ctx),
  Hono: viaHono(nothing, (req) => req),
  'Hono, raw request': viaHono(nothing, (req) => req.raw),
};

/** Stacks in which the bytes that were sent reach `handle`. */
export const faithful = {
  ...streaming,
  'Express with raw()': viaExpress(express.raw({ type: '*/*', limit: '20mb' })),
  'Koa after a parser': viaKoa((ctx) => ctx, keepKoaBody),
  'Koa after a parser, ctx.request': viaKoa((ctx) => ctx.request, keepKoaBody),
  'Hono after arrayBuffer()': viaHono(
    (req) => req.arrayBuffer(),
    (req) => req,
  ),
};

export const stacks = {
  ...faithful,
  'Express with flat parsers': viaExpress(express.urlencoded({ extended: false }), express.json()),
  'Express with extended parsers': viaExpress(express.urlencoded({ extended: true }), express.json()),
  'Express with text()': viaExpress(express.text({ type: TEXTS })),
  Fastify: viaFastify(),
  'Hono after parseBody() or json()': viaHono(
    (req) => (isJson(req) ? req.json() : req.parseBody()),
    (req) => req,
  ),
};

/** Starts a stack, and gives a function that sends it a request and gives what `work` made of that. */
export async function serve(stack, work) {
  let outcome;
  const url = await stack(async (request) => {
    outcome = Promise.resolve().then(() => work(request));
    await outcome.catch(nothing);
    return 'done';
  });
  return async (init, query = '') => {
    outcome = undefined;
    const response = await fetch(url + query, init);
    const text = await response.text();
    if (!outcome) throw new Error(`The route was not reached: ${response.status} ${text}`);
    return outcome;
  };
}

/** Sends the head of a POST, and leaves its body to the caller. */
export async function openPost(url, headers) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', nothing);
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.write(`POST / HTTP/1.1\r\nHost: localhost\r\n${lines.join('')}\r\n`);
  return socket;
}
