import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { checked, signup } from './bodies.js';
import { forms, Signup } from './fieldloom.js';
import { check, schemas } from './peers/zod.js';

const [FORM_DATA, EXPRESS] = ['request.formData() + zod', 'express.urlencoded() + zod'];
const CONNECTIONS = 8;

const headers = { 'content-type': 'application/x-www-form-urlencoded' };
const webRequest = (body) => new Request('http://localhost/', { method: 'POST', headers, body });

const ours = (body) => forms.get(Signup).handle(webRequest(body));
const theirs = async (body) => check(schemas.signup, Object.fromEntries(await webRequest(body).formData()));

const servers = [];

/** Each server has a process of its own, whose CPU time is what counts. The client's is left out. */
async function served(name) {
  const server = fork(new URL('express-server.js', import.meta.url), [name]);
  servers.push(server);
  const [port] = await once(server, 'message');
  const agent = new Agent({ keepAlive: true });
  async function post(body) {
    const sent = request({ host: '127.0.0.1', port, method: 'POST', agent, headers }).end(body);
    return json((await once(sent, 'response'))[0]);
  }
  async function cpuTime() {
    server.send('time');
    return (await once(server, 'message'))[0];
  }
  const job = await checked(name, post, signup);
  async function time(calls) {
    const start = await cpuTime();
    let left = calls;
    const work = async () => {
      while (left-- > 0) await job();
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
    return ((await cpuTime()) - start) / calls;
  }
  // A server takes thousands of requests to reach its full speed.
  await time(5000);
  return { time };
}

export const workloads = {
  web: {
    jobs: async () => ({
      fieldloom: await checked('fieldloom', ours, signup),
      [FORM_DATA]: await checked(FORM_DATA, theirs, signup),
    }),
    targets: [['`handle` of a Web `Request` with the sign-up', 'fieldloom', FORM_DATA, 1]],
  },
  express: {
    jobs: async () => ({ fieldloom: await served('fieldloom'), [EXPRESS]: await served('zod') }),
    stop() {
      for (const server of servers) server.disconnect();
    },
    targets: [['Sign-up under Express, over loopback', 'fieldloom', EXPRESS, 1]],
  },
};
