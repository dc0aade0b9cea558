// Posts 200,000 sign-ups to a server on loopback, and prints its memory on the way: node --expose-gc bench/memory.js
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { form as render } from '../dist/helpers/index.js';
import { signup, signupErrors } from './bodies.js';
import { forms, Signup } from './fieldloom.js';

const [STEPS, STEP, CONNECTIONS] = [5, 40_000, 16];

const server = createServer(async (incoming, response) => {
  const form = forms.get(Signup);
  const result = await form.handle(incoming);
  response.writeHead(result.status).end(result.valid ? JSON.stringify(result.data) : render(form));
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const agent = new Agent({ keepAlive: true });
const headers = { 'content-type': 'application/x-www-form-urlencoded' };

/** Every body differs, so that a cache keyed by input would show. One in four fails and is rendered. */
async function post(number) {
  const fails = number % 4 === 0;
  const body = (fails ? signupErrors : signup).body.replace('bio=', `bio=${number}`);
  const sent = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', agent, headers }).end(body);
  const [response] = await once(sent, 'response');
  assert.equal(response.statusCode, fails ? 422 : 200);
  await once(response.resume(), 'end');
}

let posted = 0;
console.log('| Sign-ups | Heap after collection, MB | Resident, MB |\n|--:|--:|--:|');
for (let step = 1; step <= STEPS; step++) {
  const work = async () => {
    while (posted < step * STEP) await post(posted++);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, work));
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  console.log(`| ${posted.toLocaleString('en')} | ${(heapUsed / 1e6).toFixed(1)} | ${(rss / 1e6).toFixed(0)} |`);
}
agent.destroy();
server.close();
