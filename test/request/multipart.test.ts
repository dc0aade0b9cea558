import { expect, test } from 'vitest';
import { fileOf, formData, handled, inChunks, latin1, MULTIPART, maker, outcome, post, URLENCODED } from './bodies.js';

const make = maker({ t: { type: 'textarea' }, u: { type: 'text' } });
const head = (name) => `Content-Disposition: form-data; name="${name}"\r\n`;
const T = `--edge\r\n${head('t')}\r\n`;
const END = '\r\n--edge--';
const MALFORMED = [400, ':multipartMalformed'];

test.each([
  ['padding after a boundary', `--edge \t\r\n${head('t')}\r\nx\r\n--edge  \r\n${head('u')}\r\ny${END} \r\n`, 'x', 'y'],
  ['no line end after the last boundary', `${T}x${END}`, 'x', null],
  ['no parts', '--edge--\r\n', null, null],
  ['a part that ends with its headers', `--edge\r\n${head('u')}\r\n${T}x${END}`, 'x', null],
  ['a folded header', `--edge\r\nContent-Disposition: form-data;\r\n\tname="t"\r\n\r\nx${END}`, 'x', null],
  ['no space after a colon', `--edge\r\ncontent-disposition:form-data;name=t\r\n\r\nx${END}`, 'x', null],
  ['other headers', `--edge\r\nContent-Length: 1\r\n${head('t')}__proto__:\r\n\r\nx${END}`, 'x', null],
  ['text that is nearly a boundary', `${T}a--edge\r\n--edg\r\n-\r${END}`, 'a--edge\n--edg\n-\n', null],
  ['text that starts with a blank line', `${T}\r\n\r\nx${END}`, '\n\nx', null],
])('multipart with %s is read, however it is cut', async (_, body, t, u) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(await handled(make, post(MULTIPART, inChunks(latin1(body), [size])))).toEqual({ t, u });
  }
});

test.each([
  ['text after a boundary', `${T}x\r\n--edgeways\r\n${head('u')}\r\ny${END}`],
  ['one dash after the last boundary', `${T}x\r\n--edge-`],
  ['an end inside the headers', `${T}x\r\n--edge\r\nContent-Dis`],
  ['an end after a boundary', `${T}x\r\n--edge\r\n`],
  ['a boundary inside the headers', `--edge\r\nContent-Dis\r\n${T}x${END}`],
  ['two boundaries in a row', `--edge\r\n${T}x${END}`],
  ['a part without headers', `--edge\r\n\r\nx${END}`],
  ['a line that is no header', `--edge\r\n${head('t')}oops\r\n\r\nx${END}`],
  ['a bare line feed in a header', `--edge\r\n${head('t')}A: b\nC: d\r\n\r\nx${END}`],
  ['bare line feeds throughout', `${T}x${END}`.replaceAll('\r', '')],
  ['a part after the last boundary', `${T}x${END}\r\n${T}y${END}`],
  ['headers of over 80 KiB', `--edge\r\n${head('t')}${'A: b\r\n'.repeat(14_000)}\r\nx${END}`],
])('multipart with %s is refused, however it is cut', async (_, body) => {
  for (const size of body.length > 1000 ? [5000, 100_000] : [1, 2, 3, 7, 1000]) {
    expect(await handled(make, post(MULTIPART, inChunks(latin1(body), [size])))).toEqual(MALFORMED);
  }
});

test.each([
  ['macintosh', '%DB', '€'],
  ['iso-8859-16', '%A4', '€'],
  ['koi8-u', '%AE', 'ў'],
  ['x-mac-cyrillic', '%FF', '€'],
  ['gb18030', '%949%FC6', '😀'],
])('the charset %s is read as the Encoding standard says', async (label, bytes, t) => {
  expect(await handled(make, post(`${URLENCODED}; charset=${label}`, `t=${bytes}`))).toEqual({ t, u: null });
});

test.each(['', 'undefined', 'blob'])('an empty file named "%s" is no file', async (name) => {
  const form = maker({ doc: { type: 'file', required: true } });
  const send = (size) =>
    form()
      .setData(formData({ doc: fileOf(size, name) }))
      .validate();
  expect(outcome(await send(0))).toEqual([422, 'doc:isEmpty']);
  expect((await send(1)).valid).toBe(true);
});
