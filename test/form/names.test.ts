import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(process, 'emitWarning').mockImplementation((text) => void warnings.push(String(text)));
});
afterEach(() => void vi.restoreAllMocks());

const called = (name: string, settings = {}) =>
  Object.defineProperty(class extends Form.with({ a: {}, token: { type: 'csrf' } }, settings) {}, 'name', {
    value: name,
  });
const manager = () => new FormElementManager({ secret: 'x'.repeat(32) });
const session = 's';

test('forms whose classes a minifier renamed stay apart by their settings', async () => {
  const forms = manager();
  const [Login, Signup] = [called('f', { name: 'login' }), called('f', { name: 'signup' })];
  const login = forms.get(Login, { session });
  const token = login.get('token').value;
  expect(render(login)).toContain('name="_form" value="login"');
  expect(login.get('a').id).toBe('login-a');
  const post = (type, data) => forms.get<any>(type, { session }).setData(data).validate();
  expect(await post(Login, { _form: 'login', token })).toMatchObject({ valid: true });
  expect(await post(Signup, { _form: 'login', token })).toMatchObject({ reason: 'unsubmitted' });
  expect(await post(Signup, { token })).toMatchObject({ status: 403 });
  expect(warnings).toEqual([]);
});

test('a subclass and an instance can each replace the name', () => {
  const forms = manager();
  const Base = called('Base', { name: 'base' });
  expect(forms.get(Base.with({}, { name: 'sub' }), { session }).name).toBe('sub');
  expect(forms.get(Base, { session, name: 'second' }).name).toBe('second');
});

test.each([
  ['a name of one letter', [called('f')], '"f"'],
  ['a name of two letters', [called('aB')], '"a-b"'],
  ['two classes of one name', [called('UserForm'), called('UserForm'), called('UserForm')], 'Two form classes'],
  ['two settings of one name', [called('One', { name: 'a' }), called('Two', { name: 'a' })], 'Two form classes'],
])('%s draws one warning, with the fix', (_, types, problem) => {
  const forms = manager();
  for (const type of [...types, ...types]) forms.get(type, { session });
  expect(warnings).toEqual([expect.stringContaining(problem)]);
  expect(warnings[0]).toContain('{ name: ');
});

test('nameless classes, and instances with a name, draw no warning', () => {
  const forms = manager();
  for (const type of [called(''), called('')]) forms.get(type, { session });
  forms.get(called('f'), { session, name: 'login' });
  expect(warnings).toEqual([]);
});

test('only a form has a name, and it is not empty', () => {
  const Inner = Fieldset.with({ a: {} }, { name: 'inner' });
  expect(() => manager().get(Form.with({ inner: { type: Inner } }))).toThrow(/field "inner": Only a form/);
  expect(() => manager().get(Form.with({}, { name: '' }))).toThrow(/name/);
});

test('a mistake names a form by its setting once a minifier has renamed its class', () => {
  class K extends Form.with({ csrf: { type: 'csrf' } }, { name: 'quote' }) {}
  expect(() => new FormElementManager({ secret: 's'.repeat(32) }).get(K)).toThrow(/^Form "quote", field "csrf"/);
});
