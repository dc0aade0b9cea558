import { Fieldset, Form, FormElementManager, ImmutableHydrator, ObjectPropertyHydrator } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { formOf, make, submit } from './support.js';

const tags = { type: 'select', attributes: { multiple: true }, options: { valueOptions: ['a', 'b'] } };
const partial = { partial: true };

it.each<[string, object, object, unknown, unknown, object?]>([
  [
    'a partial update leaves a checkbox',
    { news: { type: 'checkbox' }, t: {} },
    { news: true },
    't=x',
    { news: true, t: 'x' },
    partial,
  ],
  ['its marker clears it', { news: { type: 'checkbox' } }, { news: true }, 'news=', { news: false }, partial],
  ['an unsent multi-select is empty', { tags, title: {} }, { tags: ['a', 'b'] }, 'title=x', { tags: [], title: 'x' }],
  [
    'a disabled checkbox stays',
    { ok: { type: 'checkbox', required: true, attributes: { disabled: true } } },
    { ok: true },
    '',
    { ok: true },
  ],
  ['blank is null', { nick: {} }, { nick: 'Al' }, 'nick=', { nick: null }],
  ['unsent is kept', { nick: { default: 'd' } }, { nick: 'Al' }, '', { nick: 'Al' }],
  ['an unsent required field is missing', { nick: { required: true } }, { nick: 'Al' }, '', ['nick:isEmpty']],
  ['a blank password is kept', { pass: { type: 'password' } }, { pass: 'hash' }, 'pass=', { pass: 'hash' }],
  ['read-only ignores the post', { role: { readonly: true } }, { role: 'user' }, 'role=admin', { role: 'user' }],
  ['the identifier is checked', { id: { type: 'hidden' }, t: {} }, { id: 1 }, 'id=2&t=x', ['id:wrongIdentifier']],
  ['the identifier keeps its type', { id: { type: 'hidden' } }, { id: 1 }, 'id=1', { id: 1 }],
  [
    'an unchanged Date stays a Date',
    { day: { type: 'date' } },
    { day: new Date(0) },
    'day=1970-01-01',
    { day: new Date(0) },
  ],
  ['undeclared properties stay', { a: {} }, { a: '1', secret: 's' }, 'a=2&secret=x', { a: '2', secret: 's' }],
])('%s', async (_, fields, stored, data, expected, options) => {
  expect(await submit(formOf(fields).bind(stored), data, options)).toStrictEqual(expected);
});

class Address {
  city: string | null = null;
  zip: string | null = null;
}
class User {
  id = 0;
  name = '';
  role = 'guest';
  address: Address | null = null;
}
const AddressFieldset = Fieldset.with({ city: { required: true }, zip: { required: true } }, { object: Address });
const userForm = (address: object = {}) =>
  formOf(
    {
      id: { type: 'hidden' },
      name: { required: true },
      role: { readonly: true },
      address: { type: AddressFieldset, ...address },
    },
    { object: User },
  );
const ada = () => make(User, { id: 1, name: 'Ada', address: make(Address, { city: 'London', zip: 'N1' }) });

describe('an object graph', () => {
  it('is shown, updated in place, and lists what changed', async () => {
    const user = ada();
    const { address } = user;
    const form = userForm().bind(user);
    expect(form.get('address.city').value).toBe('London');
    const result = await form.setData('id=1&name=Ada&address[city]=Paris&address[zip]=N1').validate();
    expect([result.data === user, user.address === address, address?.city, result.changed]).toEqual([
      true,
      true,
      'Paris',
      ['address.city'],
    ]);
  });

  it('is constructed anew when nothing is bound, without identifier or read-only fields', async () => {
    const post = () => submit(userForm(), 'name=A&role=admin&address[city]=B&address[zip]=C');
    const first = await post();
    expect(first).toStrictEqual(make(User, { name: 'A', address: make(Address, { city: 'B', zip: 'C' }) }));
    expect(await post()).not.toBe(first);
    expect(await submit(userForm({ required: false }), 'id=5&name=A')).toEqual(['id:wrongIdentifier']);
  });

  it('gets the nested objects that it lacks', async () => {
    const user = await submit(userForm().bind(make(User, {})), 'name=A&address[city]=B&address[zip]=C');
    expect(user.address).toStrictEqual(make(Address, { city: 'B', zip: 'C' }));
  });

  it('has no setter run by an invalid submission, and each once by a valid one', async () => {
    const writes: unknown[] = [];
    const spy = (target: object) =>
      new Proxy(target, { set: (to, key, value) => writes.push(key) > 0 && Reflect.set(to, key, value) });
    const form = userForm().bind(spy({ ...ada(), address: spy({ city: 'a', zip: 'b' }) }));
    expect([await submit(form, 'name=B&address[city]=c&address[zip]='), writes]).toEqual([['address.zip:isEmpty'], []]);
    await submit(form, 'name=B&address[city]=c&address[zip]=b');
    await form.validate();
    form.getData();
    expect(writes).toEqual(['city', 'name', 'address']);
  });

  it('lets the error of a setter propagate', async () => {
    const stored = Object.defineProperty({}, 'a', {
      get: () => 'x',
      set() {
        throw new Error('refused');
      },
    });
    await expect(submit(formOf({ a: {} }).bind(stored), 'a=y')).rejects.toThrow('refused');
  });

  it('keeps the foreign identifier on the page', async () => {
    const form = userForm({ required: false }).bind(ada());
    await submit(form, 'id=2&name=B');
    expect(form.get('id').value).toBe('2');
  });
});

describe('an optional fieldset', () => {
  const form = () => userForm({ required: false });

  it('is null when left blank, and whole or wrong otherwise', async () => {
    expect((await submit(form(), 'name=A&address[city]=&address[zip]=')).address).toBeNull();
    expect(await submit(form(), 'name=A&address[city]=B&address[zip]=')).toEqual(['address.zip:isEmpty']);
  });

  it('is cleared by blanking it, and kept when it is not sent', async () => {
    expect((await submit(form().bind(ada()), 'name=A&address[city]=&address[zip]=')).address).toBeNull();
    expect((await submit(form().bind(ada()), { name: 'A', address: null })).address).toBeNull();
    expect((await submit(form().bind(ada()), 'name=A')).address.city).toBe('London');
  });
});

describe('a base fieldset', () => {
  const fields = {
    address: { type: AddressFieldset, options: { useAsBaseFieldset: true } },
    agree: { type: 'checkbox' },
  };

  it('is what bind takes and the data gives', async () => {
    const address = new Address();
    const form = formOf(fields).bind(address);
    expect(await submit(form, 'address[city]=a&address[zip]=b&agree=1')).toBe(address);
    expect([{ ...address }, form.get('agree').data]).toEqual([{ city: 'a', zip: 'b' }, true]);
  });

  it('takes the hydrator that a hook gives the form', async () => {
    class Note {
      #text = 'old';
      getText = () => this.#text;
      setText(text: string) {
        this.#text = text;
      }
    }
    const manager = new FormElementManager({ presets: { '*': (form) => form.setHydrator('ClassMethods') } });
    const type = Form.with({ note: { type: Fieldset.with({ text: {} }), options: { useAsBaseFieldset: true } } });
    const form = manager.get(type).bind(new Note());
    expect(form.get('note.text').value).toBe('old');
    expect((await submit(form, 'note[text]=new')).getText()).toBe('new');
  });
});

describe('partial updates', () => {
  it('tell null from absent', async () => {
    expect(await submit(formOf({ a: {}, b: {} }), { a: null }, partial)).toStrictEqual({ a: null });
  });

  it('check and write only what was sent', async () => {
    const user = await submit(userForm().bind(ada()), { address: { zip: 'E1' } }, partial);
    expect([user.name, { ...user.address }]).toEqual(['Ada', { city: 'London', zip: 'E1' }]);
    expect(await submit(userForm().bind(ada()), { name: '' }, partial)).toEqual(['name:isEmpty']);
  });

  it('never construct an entity from incomplete data', async () => {
    expect(await submit(userForm().bind(make(User, {})), { address: { zip: 'E1' } }, partial)).toEqual([
      'address.city:isEmpty',
    ]);
    expect(await submit(userForm(), { name: 'A' }, partial)).toStrictEqual({ name: 'A' });
  });

  it('show cross-field rules the sent values over the bound ones', async () => {
    const end = {
      type: 'number',
      validators: [
        { name: 'Callback', options: { callback: (to: any, { data }: any) => to > data.start, fields: ['start'] } },
      ],
    };
    const form = () => formOf({ start: { type: 'number' }, end, note: {} }).bind({ start: 9, end: 5 });
    expect(await submit(form(), { start: 7 }, partial)).toEqual(['end:callbackValue']);
    expect(await submit(form(), { note: 'x' }, partial)).toEqual({ start: 9, end: 5, note: 'x' });
  });

  it('are never chosen by the method of the request', async () => {
    const request = new Request('http://localhost/', {
      method: 'PATCH',
      body: new URLSearchParams({ 'address[zip]': 'E1' }),
    });
    expect((await userForm().bind(ada()).handle(request)).status).toBe(422);
  });
});

describe('a validation group', () => {
  it('writes only what it checked', async () => {
    const form = userForm().bind(ada()).setValidationGroup(['address.city']);
    const user = await submit(form, 'name=&address[city]=Paris&address[zip]=bad');
    expect([user.name, { ...user.address }]).toEqual(['Ada', { city: 'Paris', zip: 'N1' }]);
  });

  it('gives plain data when nothing is bound, and checks a new nested object whole', async () => {
    const form = () => userForm().setValidationGroup(['address.city']);
    expect(await submit(form(), 'address[city]=P')).toStrictEqual({ address: { city: 'P' } });
    expect(await submit(form().bind(make(User, {})), 'address[city]=P')).toEqual(['address.zip:isEmpty']);
  });
});

describe('hydrators', () => {
  it('replace an immutable object all the way up', async () => {
    const hydrator = new ImmutableHydrator({ create: (data: any) => Object.freeze({ ...data }) } as any);
    const inner = (Fieldset as any).with({ a: {}, b: {} }, { hydrator });
    const stored = Object.freeze({ name: 'n', inner: Object.freeze({ a: '1', b: '2' }) });
    const form = formOf({ name: {}, inner: { type: inner } }, { hydrator }).bind(stored);
    expect(await submit(form, 'inner[a]=9')).toEqual({ name: 'n', inner: { a: '9', b: '2' } });
    expect(stored.inner.a).toBe('1');
  });

  it('write a nested value back through its strategy', async () => {
    const hydrator = new ObjectPropertyHydrator({
      strategies: { prefs: { extract: (text: any) => JSON.parse(text), hydrate: (data) => JSON.stringify(data) } },
    });
    const form = formOf({ prefs: { type: Fieldset.with({ theme: {} }) } }, { hydrator }).bind({
      prefs: '{"theme":"a","x":1}',
    });
    expect(await submit(form, 'prefs[theme]=b')).toEqual({ prefs: '{"theme":"b","x":1}' });
  });

  it('are given what a schema of the group made of the values', async () => {
    const schema = z.object({ city: z.string().toUpperCase() });
    expect((await submit(formOf({ city: {} }, { object: Address, schema }), 'city=rome')).city).toBe('ROME');
  });
});
