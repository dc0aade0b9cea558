import { expect, test } from 'vitest';
import { make } from '../helpers/support.js';

function dataOf(entries) {
  const data = new FormData();
  for (const [name, value] of Object.entries<any>(entries)) data.append(name, value);
  return data;
}

test("React's own keys are no unknown fields, though others are", async () => {
  const strict = () => make({ a: { type: 'number' } }, { unknownFields: 'error' });
  const posted = { a: '1', $ACTION_ID_7f: '', $ACTION_REF_1: '', '$ACTION_1:0': '{}', $ACTION_KEY: 'k1' };
  expect(await strict().handle(dataOf(posted))).toMatchObject({ valid: true, data: { a: 1 } });
  const request = new Request('http://127.0.0.1/', { method: 'POST', body: dataOf(posted) });
  expect((await strict().handle(request)).valid).toBe(true);
  expect((await strict().handle(dataOf({ ...posted, b: '' }))).valid).toBe(false);
});

test.each(['', 'undefined', 'blob'])('an empty file named "%s" is no file', async (name) => {
  const result = await make({ photo: { type: 'file' } }).handle(dataOf({ photo: new File([], name) }));
  expect(result.data).toEqual({ photo: null });
});

test('a file with content is one, whatever its name', async () => {
  const result = await make({ photo: { type: 'file' } }).handle(dataOf({ photo: new File(['a'], 'undefined') }));
  expect(result.data.photo.size).toBe(1);
});

test('FormData needs its token like any post', async () => {
  expect((await make({ csrf: { type: 'csrf' } }).handle(dataOf({ _form: 'f' }))).status).toBe(403);
});
