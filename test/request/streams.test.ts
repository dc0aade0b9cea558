import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MULTIPART, maker, outcome, partHead, URLENCODED } from './bodies.js';
import { ownTmpdir } from './files.js';

const make = maker({ t: {}, doc: { type: 'file' } });
const asRequest = (stream, type = URLENCODED) =>
  Object.assign(stream, { method: 'POST', headers: { 'content-type': type } });
const handle = async (stream) => outcome(await make().handle(asRequest(stream)));
const CUT_OFF = [400, ':bodyIncomplete'];

test('a stream may give text, and a test double may only be iterable', async () => {
  const text = Readable.from([Buffer.from('t=caf'), Buffer.from('é')], { objectMode: false }).setEncoding('latin1');
  expect((await handle(text)).t).toBe('café');
  const double = {
    async *[Symbol.asyncIterator]() {
      yield* ['t=caf', Buffer.from('é')];
    },
  };
  expect((await handle(double)).t).toBe('café');
});

test.each([undefined, new Error('reset')])(
  'a stream destroyed with %s is cut off, before or while it is read',
  async (error) => {
    const started = () => {
      const stream = new Readable({ read() {} }).on('error', () => {});
      stream.push('t=half');
      return stream;
    };
    const early = started().destroy(error);
    await nextTurn();
    expect(await handle(early)).toEqual(CUT_OFF);
    const late = started();
    const result = handle(late);
    await nextTurn();
    late.destroy(error);
    expect(await result).toEqual(CUT_OFF);
  },
);

test('an upload is taken no faster than it is written', async () => {
  ownTmpdir();
  const [CHUNKS, SIZE] = [100, 64 * 1024];
  const pieces = [partHead('name="doc"; filename="a"'), ...Array(CHUNKS).fill(Buffer.alloc(SIZE)), '\r\n--edge--'];

  const stream = new Readable({ read: () => stream.push(pieces.shift() ?? null) });
  const form = make();
  const result = form.handle(asRequest(stream, MULTIPART));
  // No write to the disk can have ended by now, and a stream that nobody pauses has given all that it has.
  await nextTurn();
  const leftAtFirstWait = pieces.length;
  expect((await result).data.doc.size).toBe(CHUNKS * SIZE);
  expect(leftAtFirstWait).toBeGreaterThan(CHUNKS / 2);
  await form.dispose();
});
