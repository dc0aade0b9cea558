import { Form, FormElementManager } from 'fieldloom';

export const URLENCODED = 'application/x-www-form-urlencoded';
export const JSON_TYPE = 'application/json';
export const MULTIPART = 'multipart/form-data; boundary=edge';

export const post = (type, body, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': type, ...headers },
  body,
});

export const urlencoded = (fields, headers = {}) =>
  post(URLENCODED, typeof fields === 'string' ? fields : String(new URLSearchParams(fields)), headers);

export const json = (value, headers = {}) => post(JSON_TYPE, JSON.stringify(value), headers);

export function formData(fields) {
  const data = new FormData();
  for (const [name, value] of Array.isArray(fields) ? fields : Object.entries(fields)) data.append(name, value);
  return data;
}

export const multipart = (fields) => ({ method: 'POST', body: formData(fields) });

export const latin1 = (text) => Buffer.from(text, 'latin1');

/** The start of a hand-written part, one byte in each character. */
export const partHead = (disposition, ...headers) =>
  latin1(`--edge\r\n${[`Content-Disposition: form-data; ${disposition}`, ...headers].join('\r\n')}\r\n\r\n`);

/** A multipart body from `[disposition, content, ...headers]` lists. */
export function parts(...all) {
  const pieces = all.flatMap(([disposition, content, ...headers]) => [
    partHead(disposition, ...headers),
    typeof content === 'string' ? latin1(content) : content,
    latin1('\r\n'),
  ]);
  return Buffer.concat([...pieces, latin1('--edge--\r\n')]);
}

export function web(init, query = '') {
  return new Request(`http://localhost/${query}`, { ...init, duplex: 'half' });
}

/** A stream of these bytes, cut at these sizes in turn. */
export function inChunks(bytes, sizes) {
  let start = 0;
  let turn = 0;
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      const end = start + sizes[turn++ % sizes.length];
      controller.enqueue(bytes.subarray(start, end));
      start = end;
    },
  });
}

export const fileOf = (size, name = 'a.bin') => new File([Buffer.alloc(size, 'x')], name);

/** Gives a function that makes a new form of these fields. */
export function maker(fields, config = {}, settings = {}) {
  const forms = new FormElementManager(config);
  class TestForm extends Form.with(fields, settings) {}
  return (options = {}): any => forms.get(TestForm, options);
}

/** The data of a valid result, or else the status and each error's path and key. */
export const outcome = (result) =>
  result.valid ? result.data : [result.status, ...result.errors.map(({ path, key }) => `${path}:${key}`)];

export const handled = async (make, init, query = '') => outcome(await make().handle(web(init, query)));
