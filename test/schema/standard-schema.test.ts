import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { sValidator } from '@hono/standard-validator';
import { Form, FormElementManager } from 'fieldloom';
import { Hono } from 'hono';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const forms = new FormElementManager({
  secret: 's'.repeat(32),
  presets: { '*': (form) => form.add({ name: 'csrf', type: 'csrf' }) },
});

class Order extends Form.with({
  email: { type: 'email', required: true, validators: [async (value) => value !== 'taken@example.com' || 'Taken'] },
  tags: { type: 'multiCheckbox', options: { valueOptions: ['gift', 'rush'] } },
  lines: { type: 'collection', elements: [{ name: 'qty', type: 'number', required: true }] },
  save: { type: 'submit' },
}) {}

describe('~standard.validate', () => {
  const { validate, vendor, version } = forms.createInputFilter({ n: { type: 'number' } })['~standard'];

  it('answers at once while no rule is async', () => {
    expect([vendor, version]).toEqual(['fieldloom', 1]);
    expect(validate({ n: '2', other: 1 })).toEqual({ value: { n: 2 } });
    expect(validate({})).toEqual({ issues: [{ message: 'N is required', path: ['n'] }] });
  });

  it.each([['n=1'], [1], [[{ n: 1 }]], [true]])('refuses %j as no object', (value) => {
    expect(validate(value)).toEqual({ issues: [{ message: expect.stringContaining('as an object'), path: [] }] });
  });

  it('waits for async choices', async () => {
    const filter = forms.createInputFilter({ a: { type: 'select', options: { valueOptions: async () => [1] } } });
    await expect(filter['~standard'].validate({ a: '1' })).resolves.toEqual({ value: { a: 1 } });
  });

  it('uses the options and context that the form class was asked for with', () => {
    class Limited extends Form {
      init() {
        const validators = [(value, { context }) => value !== context.banned];
        this.add({ name: 'n', type: 'number', attributes: { max: this.getOption('max') }, validators });
      }
    }
    const standard = forms.schema(Limited, { options: { max: 5 }, context: { banned: 3 } })['~standard'];
    expect([2, 3, 6].map((n) => standard.validate({ n }).issues === undefined)).toEqual([true, false, false]);
  });

  it('serves as the schema of a field', () => {
    const schema = forms.createInputFilter({ n: { type: 'number' } });
    const outer = forms.createInputFilter({ extra: { type: 'any', schema } });
    expect(outer.validateSync({ extra: { n: '1' } }).data).toEqual({ extra: { n: 1 } });
    expect(outer.validateSync({ extra: { n: 'x' } }).errors.map(({ path }) => path)).toEqual(['extra.n']);
  });
});

describe('in the standard validator of Hono', () => {
  let server;
  beforeAll(async () => {
    const app = new Hono();
    for (const target of ['json', 'form']) {
      app.post(`/${target}`, sValidator(target, forms.schema(Order)), (c) => c.json(c.req.valid(target)));
    }
    server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
    await once(server, 'listening');
  });
  afterAll(() => new Promise((done) => server.close(done).closeAllConnections()));

  async function post(target, body, headers = {}) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/${target}`, {
      method: 'POST',
      body,
      headers,
    });
    return [response.status, await response.json()];
  }
  const json = (data) => post('json', JSON.stringify(data), { 'content-type': 'application/json' });
  const order = { email: 'a@example.com', tags: ['gift', 'rush'], lines: [{ qty: 2 }] };
  const pairs = new URLSearchParams('email=a@example.com&tags[]=gift&tags[]=rush&lines[4][qty]=2&admin=1');

  it('hands over the data of JSON, with no token', async () => {
    expect(await json({ ...order, admin: true })).toEqual([200, order]);
  });

  it('hands over the same data of a urlencoded and of a multipart form', async () => {
    const multipart = new FormData();
    for (const [name, value] of pairs) multipart.append(name, value);
    expect(await post('form', pairs)).toEqual([200, order]);
    expect(await post('form', multipart)).toEqual([200, order]);
  });

  it('answers 400 with each message and its path', async () => {
    const [status, { error }] = await json({ email: 'taken@example.com', lines: [{ qty: 1 }, { qty: 'x' }] });
    expect(status).toBe(400);
    expect(error).toEqual([
      { path: ['email'], message: 'Taken' },
      { path: ['lines', 1, 'qty'], message: 'Enter Qty as a number, such as 12.5' },
    ]);
    const [formStatus, body] = await post('form', new URLSearchParams('email='));
    expect([formStatus, body.error]).toEqual([400, [{ path: ['email'], message: 'Email is required' }]]);
  });

  it('does not read a JSON string as a form', async () => {
    expect((await json('email=a@example.com'))[0]).toBe(400);
  });
});
