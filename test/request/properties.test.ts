import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkJson } from '../../src/request/json.js';
import { parseSound } from '../../src/request/json-sound.js';
import { parseUrlencoded } from '../../src/request/urlencoded.js';
import { defaultLimits } from '../../src/support/limits.js';
import { handled, inChunks, JSON_TYPE, MULTIPART, maker, parts, post, URLENCODED, urlencoded, web } from './bodies.js';
import { png } from './files.js';

const runs = (numRuns) => ({ seed: 20_240_301, numRuns });
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'a0 +%&=[]é€') }));
const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 5 });

// `handle` drops undeclared names, so only the decoder itself can be compared on every name.
function decoded(body) {
  const pairs: unknown[] = [];
  const refusal = parseUrlencoded(body, { add: (name, value) => pairs.push([name, value]) }, defaultLimits);
  return refusal ?? pairs;
}

test('the urlencoded decoder agrees with URLSearchParams on what that writes, at any length', () => {
  const long = fc.tuple(text, fc.constantFrom(1, 1, 1, 150, 900)).map(([piece, times]) => piece.repeat(times));
  fc.assert(
    fc.property(fc.array(fc.tuple(text, long)), (pairs) => {
      expect(decoded(String(new URLSearchParams(pairs)))).toEqual(pairs);
    }),
    runs(300),
  );
});

test('the urlencoded decoder agrees with URLSearchParams on hand-written bodies', () => {
  const unit = fc.constantFrom('&', '&', '=', '+', 'k', ';', '%z', '%4z', '%41', '%2b', '%26', '%3D', '%c3%A9', '%1B');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (body) => {
      expect(decoded(body)).toEqual([...new URLSearchParams(body)]);
    }),
    runs(2000),
  );
});

test('handle gives back any text that URLSearchParams wrote', async () => {
  const make = maker({ t: { type: 'textarea' } });
  const storable = text.filter((value) => /[^\s\p{Cc}\p{DI}]/u.test(value) && !/[\0\r]/.test(value));
  await fc.assert(
    fc.asyncProperty(storable, async (t) => {
      expect(await handled(make, urlencoded({ t }))).toEqual({ t });
    }),
    runs(200),
  );
});

test('handle agrees with JSON.parse', async () => {
  const make = maker({ v: { type: 'any' } });
  await fc.assert(
    fc.asyncProperty(fc.jsonValue({ maxDepth: 4 }), fc.nat(2), async (value, indent) => {
      const body = JSON.stringify({ v: [value] }, null, indent);
      expect(await handled(make, post(JSON_TYPE, body))).toEqual(JSON.parse(body));
    }),
    runs(300),
  );
});

test('JSON that is taken on a count of its marks is what the strict check would pass', () => {
  const scalar = fc.constantFrom(
    ...['1', '-0.5', 'true', 'null', '1e2', '1E999', '123456789012345', '9007199254740993', '0.1000000000000000000001'],
    ...['""', '"a:"', '"\\""', '"\\\\"', '"\\":{,"', '"1e999"', '"', '01', ''],
  );
  const key = fc.constantFrom('"a"', '"\\u0061"', '"b" ', '"a:"', '"\\""', '"0"', '"__proto__"');
  const { value } = fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      scalar,
      fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map((all) => `{${all.map((pair) => pair.join(':'))}}`),
    ),
  }));
  const limits = { ...defaultLimits, depth: 3, fields: 6 };
  let taken = 0;
  fc.assert(
    fc.property(value, (body) => {
      if (parseSound(body, limits) === undefined) return;
      taken++;
      expect(checkJson(body, limits)).toBeUndefined();
    }),
    runs(5000),
  );
  expect(taken).toBeGreaterThan(1000);
});

test('multipart gives the same bytes however it is cut into chunks', async () => {
  const make = maker({ a: { type: 'file' }, t: { type: 'text' }, b: { type: 'file' } });
  const unit = fc.constantFrom('\r', '\n', '\r\n', '-', '\r\n--', '\r\n--edg', 'x', '\0', '\xff');
  const content = fc.string({ unit, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(content, content, sizes, async (a, b, cuts) => {
      const body = parts(['name="a"; filename="a"', a], ['name="t"', Buffer.from('é€')], ['name="b"; filename="b"', b]);
      const data = await handled(make, post(MULTIPART, inChunks(body, cuts)));
      const read = async (file) => Buffer.from(await file.arrayBuffer()).toString('latin1');
      expect([await read(data.a), data.t, await read(data.b)]).toEqual([a, 'é€', b]);
    }),
    runs(400),
  );
});

const elements = [
  { name: 'id', type: 'hidden' },
  { name: 'qty', type: 'number' },
];
const everything = maker({
  email: { type: 'email', required: true },
  day: { type: 'date' },
  price: { type: 'decimal' },
  tags: { type: 'multiCheckbox', options: { valueOptions: { a: 'A' } } },
  lines: { type: 'collection', options: { targetElement: { type: 'fieldset', elements } } },
  photo: { type: 'file', validators: ['IsImage'] },
});
const values = { email: 'a@example.com', day: '2024-03-01', price: '1.50', 'tags[]': 'a', 'lines[0][id]': '7' };
const markers = { 'lines[0][qty]': '2', '_rows[]': 'lines.0', '_lists[]': 'lines:7', _charset_: 'utf-8' };
const flat = Object.entries({ ...values, ...markers });
const SPLICES = [
  ...'[]{}"\\%&=;:,.-\r\n\0\xff',
  ...['\r\n--edge', '\r\n--edge--', '\r\n\r\n', '[__proto__]', '[]', '%00', '\\ud800', '1e999', '9'.repeat(20)],
  ...['&_action=up:lines.0&', '&_action=remove:&', '&_validate=lines.0&', '&_validate=&', '&_rows=&', '&_lists=:&'],
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom('', ...SPLICES)), { minLength: 1, maxLength: 4 });

const mangle = (original, changes) =>
  changes.reduce(
    (all, [at, drop, add]) => all.slice(0, at % all.length) + add + all.slice((at % all.length) + drop),
    original,
  );

test.each([
  [URLENCODED, flat.map((pair) => pair.join('=')).join('&')],
  [JSON_TYPE, JSON.stringify({ ...values, tags: ['a'], lines: [{ id: 7, qty: 2 }], photo: null })],
  [
    MULTIPART,
    parts(...flat.map(([name, value]) => [`name="${name}"`, value]), [
      'name="photo"; filename="a.png"',
      png(1, 1),
    ]).toString('latin1'),
  ],
])('no mangled %s makes handle throw, or write when it is not valid', async (type, original) => {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(edits, sizes, fc.nat(9), async (changes, cuts, dice) => {
      const stored = { email: 'old', lines: [{ id: 7, qty: 1 }] };
      const form = everything().bind(stored);
      const body = inChunks(Buffer.from(mangle(original, changes), 'latin1'), cuts);
      const header = dice === 0 ? mangle(type, changes).replace(/[\0\r\n]/g, '') : type;
      const result = await form.handle(web(post(header, body)));
      statuses.add(result.status);
      expect(result.errors?.length > 0).toBe(result.status !== 200);
      if (!result.valid) expect(stored).toEqual({ email: 'old', lines: [{ id: 7, qty: 1 }] });
      expect(form.get('').children.map((field) => field.value)).toHaveLength(6);
    }),
    runs(1000),
  );
  expect([...statuses].sort()).toEqual([200, 400, 415, 422]);
});
