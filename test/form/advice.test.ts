import { defineValidator, Form, FormElementManager } from 'fieldloom';
import { expect, test } from 'vitest';

const own = defineValidator({ create: () => () => undefined });

test.each([
  [{ type: 'number', min: 1 }, 'Put it in attributes: { min }'],
  [{ type: 'number', options: { min: 1 } }, 'Put it in attributes: { min }'],
  [{ type: 'collection', max: 3 }, 'Put it in options: { max }'],
  [{ placeholder: 'Ada' }, 'Put it in attributes: { placeholder }'],
  [{ maxLength: 2 }, 'Put it in attributes: { maxlength }'],
  [{ attributes: { maxLength: 2 } }, 'Write the attribute "maxLength" as "maxlength"'],
  [{ attributes: { readOnly: true } }, 'Write the attribute "readOnly" as "readonly"'],
  [{ type: 'select', valueOptions: ['a'] }, 'Put it in options: { valueOptions }'],
  [{ type: 'select', options: ['a'] }, 'Choices go in options: { valueOptions'],
  [{ messages: { required: 'Fill it in' } }, 'has the key "isEmpty"'],
  [{ validators: [{ name: 'StringLength', min: 2 }] }, 'Put it in options: { min }'],
  [{ filters: [{ name: 'StringTrim', charlist: '-' }] }, 'Put it in options: { charlist }'],
  [{ validators: [own] }, 'Register a definition with the manager'],
  [{ validators: ['Adult'] }, `One of your own must be in the manager's "validators"`],
  [{ validators: ['NoRecordExists'] }, 'providers: [dbProvider(db)]'],
  [{ type: 'recordSelect' }, 'providers: [dbProvider(db)]'],
  [{ lazySet: 'email' }, 'such as standardPresets'],
])('the spec %j is answered with its fix', (spec, advice) => {
  class Trial extends Form.with({ a: spec }) {}
  const build = () => new FormElementManager().get(Trial);
  expect(build).toThrow(advice);
  expect(build).toThrow('Trial, field "a"');
});
