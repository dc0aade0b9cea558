import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formOf, forms, submit } from './support.js';

const Address = Fieldset.with({ city: { required: true } });

it('setData takes every shape of the same input', async () => {
  const text = 'name=Ada&home[city]=Paris&tags[]=a&tags[]=b';
  const multipart = new FormData();
  for (const [name, value] of new URLSearchParams(text)) multipart.append(name, value);
  const nested = { name: 'Ada', home: { city: 'Paris' }, tags: ['a', 'b'] };
  const flat = { name: 'Ada', 'home[city]': 'Paris', 'tags[]': ['a', 'b'] };
  const fields = {
    name: {},
    home: { type: Address },
    tags: { type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } },
  };
  for (const data of [text, new URLSearchParams(text), multipart, nested, flat]) {
    expect(await submit(formOf(fields), data)).toEqual(nested);
  }
});

describe('the result', () => {
  const form = () => formOf({ name: { required: true, label: 'Your name' }, pass: { type: 'password' } });

  it('is unsubmitted before there is input', async () => {
    const blank = form();
    expect(await blank.validate()).toEqual({ valid: false, status: 200, reason: 'unsubmitted', errors: [] });
    expect([blank.isSubmitted(), blank.isValid(), blank.getMessages()]).toEqual([false, false, {}]);
  });

  it('has errors with path, key and message, and never the password', async () => {
    const bad = form().setData('pass=hunter2');
    const errors = [{ path: 'name', key: 'isEmpty', message: 'Your name is required' }];
    expect(await bad.validate()).toEqual({ valid: false, status: 422, reason: 'invalid', errors });
    expect(bad.getMessages()).toEqual({ name: ['Your name is required'] });
    expect([bad.get('name').valid, bad.get('pass').valid, bad.get('').valid]).toEqual([false, true, false]);
    expect(JSON.stringify([bad, bad.get('pass'), bad.get('pass').value])).not.toContain('hunter2');
    expect(() => bad.getData()).toThrow(/not valid/);
  });

  it('follows new input', () => {
    const reused = form();
    expect([reused.setData('').isValid(), reused.setData('name=a').isValid(), reused.getMessages()]).toEqual([
      false,
      true,
      {},
    ]);
  });

  it('turns invalid with addError', async () => {
    const good = form().setData('name=a');
    expect(good.isValid()).toBe(true);
    good.addError('name', 'Taken {label}').addError('', 'Try later');
    expect([good.isValid(), good.getMessages()]).toEqual([false, { name: ['Taken {label}'], '': ['Try later'] }]);
    expect(await good.validate()).toMatchObject({
      valid: false,
      status: 422,
      errors: [{ path: 'name' }, { path: '' }],
    });
  });

  it('writes nothing when an error was added before validation', async () => {
    const stored = { name: 'old' };
    const early = form().bind(stored).setData('name=new').addError('', 'Locked');
    expect([(await early.validate()).valid, stored]).toEqual([false, { name: 'old' }]);
  });

  it('takes over the errors of another result, by row position', async () => {
    const lines = { type: 'collection', options: { targetElement: { type: Address } } };
    const order = formOf({ order: { type: (Fieldset as any).with({ lines }), options: { useAsBaseFieldset: true } } });
    await submit(order, 'order[lines][6][city]=a');
    const errors = ['lines.0.city', 'column'].map((path) => ({ path, key: 'k', message: path }));
    expect(order.addErrors({ valid: false, errors }).getMessages()).toEqual({
      'order.lines.6.city': ['lines.0.city'],
      order: ['column'],
    });
  });
});

describe('async rules', () => {
  const calls: string[] = [];
  const free = async (value: any) => {
    calls.push(value);
    await sleep(5);
    return value !== 'taken' || 'Taken';
  };
  const form = () => formOf({ user: { validators: [free, 'Alpha'] }, age: { type: 'number' } });

  it('report beside sync ones, in declaration order', async () => {
    expect(await submit(form(), 'user=taken&age=x')).toEqual(['user:callbackValue', 'age:notNumber']);
  });

  it('wait for the sync rules of their field, and run once for one input', async () => {
    calls.length = 0;
    await submit(form(), 'user=123');
    const twice = form().setData('user=ada');
    await Promise.all([twice.validate(), twice.validate()]);
    await twice.validate();
    expect([calls, twice.isValid()]).toEqual([['ada'], true]);
  });

  it('make isValid throw with the field, and validate still works', async () => {
    const early = form().setData('user=taken&age=x');
    expect(() => early.isValid()).toThrow(/field "user".*await validate/);
    expect((await early.validate()).errors).toHaveLength(2);
  });

  it('run side by side', async () => {
    let release: any;
    const gate = new Promise((resolve) => {
      release = resolve;
    });
    const both = formOf({ a: { validators: [async () => gate] }, b: { validators: [async () => release(true)] } });
    expect(await submit(both, 'a=1&b=2')).toEqual({ a: '1', b: '2' });
  });

  it('let a fault propagate', async () => {
    const broken = formOf({ a: { validators: [async () => Promise.reject(new Error('down'))] } });
    await expect(submit(broken, 'a=1')).rejects.toThrow('down');
  });
});

describe('cross-field rules', () => {
  const confirm = { type: 'password', validators: [{ name: 'Identical', options: { token: 'password' } }] };

  it('run although an unrelated field failed', async () => {
    const form = formOf({ name: { required: true }, password: { type: 'password' }, confirm });
    expect(await submit(form, 'password=a&confirm=b')).toEqual(['name:isEmpty', 'confirm:notSame']);
  });

  it('hold a blank optional confirmation to a typed password', async () => {
    const form = () => formOf({ password: { type: 'password' }, confirm }).bind({ password: 'hash' });
    expect(await submit(form(), 'password=a&confirm=')).toEqual(['confirm:notSame']);
    expect((await submit(form(), 'password=&confirm=')).password).toBe('hash');
  });
});

it('undeclared keys are dropped at every depth, or reported', async () => {
  const data = { extra: 1, home: { city: 'a', admin: true } };
  expect(await submit(formOf({ home: { type: Address } }), data)).toEqual({ home: { city: 'a' } });
  const strict = formOf({ home: { type: Address } }, { unknownFields: 'error' });
  expect(await submit(strict, data)).toEqual(['extra:unknownField', 'home.admin:unknownField']);
});

it.each([
  '__proto__[admin]=1&home[__proto__][admin]=1&constructor[prototype][admin]=1&rows[__proto__][city]=x&home[city]=a',
  JSON.parse(
    '{"__proto__":{"admin":1},"constructor":{"prototype":{"admin":1}},"home":{"__proto__":{"admin":1},"city":"a"}}',
  ),
])('__proto__ and constructor keys change nothing', async (data) => {
  const form = formOf({
    home: { type: Address },
    rows: { type: 'collection', options: { targetElement: { type: Address } } },
  });
  const got = await submit(form.bind({ home: {} }), data);
  expect(got).toStrictEqual({ home: { city: 'a' }, rows: [] });
  expect([got.admin, got.home.admin, ({} as any).admin]).toEqual([undefined, undefined, undefined]);
});

it('200 overlapping requests never see each other', async () => {
  const echo = async (value: any, { context }: any) => {
    await sleep(Number(value) % 17);
    return Number(value) % 2 === 0 || `${value} for ${context.n}`;
  };
  class Echo extends Form.with({ n: { validators: [echo] } }) {
    init() {
      this.add({ name: 'own', type: 'select', options: { valueOptions: [this.context.n as string] } });
    }
  }
  const server = createServer(async (request, response) => {
    const form = forms.get(Echo, { context: { n: request.url?.slice(1) } });
    const result = await form.handle(request);
    await sleep(3);
    response.end(JSON.stringify([result.valid && result.data, form.getMessages(), form.get('n').value]));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const numbers = Array.from({ length: 200 }, (_, n) => String(n));
  const post = async (n: string) => {
    const body = new URLSearchParams({ n, own: n });
    return (await fetch(`http://127.0.0.1:${(server.address() as any).port}/${n}`, { method: 'POST', body })).json();
  };
  const answers = await Promise.all(numbers.map(post)).finally(() => server.close());
  expect(answers).toEqual(
    numbers.map((n) => (Number(n) % 2 ? [false, { n: [`${n} for ${n}`] }, n] : [{ n, own: n }, {}, n])),
  );
});

it('logging a form prints no secret, session or password', () => {
  const manager = new FormElementManager({ secret: 'hush'.repeat(8) });
  const form = manager.get(Form.with({ csrf: { type: 'csrf' }, pass: { type: 'password' } }), { session: 'hush' });
  form.setData('pass=hush').isValid();
  expect(inspect([manager, form, form.get('pass')], { depth: 8 })).not.toContain('hush');
});
