// Measures what reading a body costs a server: `npm run build && node bench/uploads.js`.
// Each case gets a new server process on loopback, so that its peak memory is its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { cpus } from 'node:os';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

const MB = 1_000_000;
const UPLOAD_SIZE = 200 * MB;
const MAX_GROWTH = 64 * MB;
const REPEATS = 15;
const MULTIPART = 'multipart/form-data; boundary=edge';

async function serve() {
  const { Form, FormElementManager } = await import('../dist/src/index.js');
  const limits = { bodySize: 50 * MB, fields: 100_000, rows: 100_000, fileSize: UPLOAD_SIZE };
  const forms = new FormElementManager({ limits });
  class UploadForm extends Form.with({
    notes: { type: 'collection', options: { targetElement: { type: 'text' } } },
    doc: { type: 'file', validators: [{ name: 'FileType', options: { types: ['text/plain'] } }] },
  }) {}
  const server = createServer(async (req, res) => {
    const [rssBefore, cpuBefore] = [process.memoryUsage.rss(), process.cpuUsage()];
    const { status, data } = await forms.get(UploadForm).handle(req);
    const { user, system } = process.cpuUsage(cpuBefore);
    const growth = process.resourceUsage().maxRSS * 1024 - rssBefore;
    res.end(
      JSON.stringify({ status, read: data?.doc?.size ?? data?.notes.length, ms: (user + system) / 1000, growth }),
    );
  });
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('disconnect', () => process.exit());
}

const notes = (count) => Array.from({ length: count }, (_, i) => `Café no. ${i} & more `.padEnd(250, 'x'));
const head = (disposition) => `--edge\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`;

function* file(size) {
  yield head('name="doc"; filename="large.txt"');
  const block = Buffer.alloc(50_000, 'Some text.\r\n');
  for (let sent = 0; sent < size; sent += block.length) yield block;
  yield '\r\n--edge--\r\n';
}

/** For each encoding: its type, its amount at 1x, and the chunks of a body with a given amount. */
const encodings = {
  urlencoded: [
    'application/x-www-form-urlencoded',
    4000,
    (count) => [String(new URLSearchParams(notes(count).map((note, i) => [`notes[${i}]`, note])))],
  ],
  JSON: ['application/json', 4000, (count) => [JSON.stringify({ notes: notes(count) })]],
  'multipart fields': [
    MULTIPART,
    4000,
    (count) => [
      notes(count).reduce((all, note, i) => `${all}${head(`name="notes[${i}]"`)}${note}\r\n`, ''),
      '--edge--',
    ],
  ],
  'multipart file': [MULTIPART, UPLOAD_SIZE / 10, (size) => [...file(size)]],
};

async function send(port, type, chunks, amount) {
  const req = request({ host: '127.0.0.1', port, method: 'POST', headers: { 'content-type': type } });
  const [[res]] = await Promise.all([once(req, 'response'), pipeline(chunks, req)]);
  const answer = JSON.parse(await text(res));
  if (answer.status !== 200 || answer.read !== amount) throw new Error(`Misread: ${JSON.stringify(answer)}`);
  return answer;
}

/** Memory is the peak during the first full request, after a small one. Time is the median of the server's CPU time. */
async function measure([type, base, build], scale) {
  const server = fork(new URL(import.meta.url), ['serve']);
  try {
    const [port] = await once(server, 'message');
    await send(port, type, build(base / 40), base / 40);
    const chunks = build(base * scale);
    const answers = [];
    for (let i = 0; i < REPEATS; i++) answers.push(await send(port, type, chunks, base * scale));
    const times = answers.map(({ ms }) => ms).sort((a, b) => a - b);
    const size = chunks.reduce((sum, chunk) => sum + Buffer.byteLength(chunk), 0);
    return { size, ms: times[REPEATS >> 1], growth: answers[0].growth };
  } finally {
    server.kill();
  }
}

async function report() {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
  const rows = {};
  let upload;
  for (const [name, encoding] of Object.entries(encodings)) {
    const [one, ten] = [await measure(encoding, 1), await measure(encoding, 10)];
    const both = (key, unit) => `${(one[key] / unit).toFixed(1)} / ${(ten[key] / unit).toFixed(1)}`;
    rows[name] = {
      'body, MB (1x / 10x)': both('size', MB),
      'CPU, ms': both('ms', 1),
      'growth, MB': both('growth', MB),
    };
    if (name === 'multipart file') upload = ten;
  }
  console.table(rows);
  console.log(`A 200 MB upload grew the server by ${(upload.growth / MB).toFixed(1)} MB. The target is under 64 MB.`);
  if (upload.growth >= MAX_GROWTH) process.exitCode = 1;
}

await (process.argv[2] === 'serve' ? serve() : report());
