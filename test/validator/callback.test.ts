import { defineValidator, FormElementManager, issue } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorsOf, filterWith, keysOf } from './run.js';

describe('Callback', () => {
  it.each([[true], [undefined], [[]]])('passes on %j', (answer) => {
    expect(errorsOf(() => answer, 'x')).toEqual([]);
  });

  it.each([[false], [null], [0], [1], [''], [{}], [[null]]])('fails on %j with the standard message', (answer) => {
    const { errors } = filterWith([() => answer]).validateSync({ subject: 'x' });
    expect(errors).toMatchObject([
      { path: 'subject', key: 'callbackValue', message: expect.stringMatching(/is not valid/) },
    ]);
  });

  it('takes text as the message', () => {
    const filter = filterWith([{ name: 'Callback', options: { callback: () => 'Pick another' } }]);
    expect(filter.validateSync({ subject: 'x' }).errors).toMatchObject([{ message: 'Pick another' }]);
  });

  it('puts messages on paths', () => {
    const answer = [
      { path: 'a', message: 'First' },
      { path: 'b.c', message: 'Second' },
    ];
    expect(filterWith([() => answer]).validateSync({ subject: { a: 1 } }).errors).toMatchObject([
      { path: 'subject.a', message: 'First' },
      { path: 'subject.b.c', message: 'Second' },
    ]);
  });

  it.each([
    ['an async function', async (value: unknown) => value === 'good'],
    ['a promise', (value: unknown) => Promise.resolve(value === 'good')],
    // biome-ignore lint/suspicious/noThenProperty: query builders are thenables
    ['a thenable', (value: unknown) => ({ then: (done: (answer: boolean) => void) => done(value === 'good') })],
  ])('awaits %s', async (_, callback) => {
    const filter = filterWith([callback]);
    expect(keysOf(await filter.validate({ subject: 'good' }))).toEqual([]);
    expect(keysOf(await filter.validate({ subject: 'bad' }))).toEqual(['callbackValue']);
    expect(() => filter.validateSync({ subject: 'bad' })).toThrow(/subject/);
  });

  it('sees siblings, root and context', () => {
    let seen;
    const spy = (_: unknown, { data, root, context }: any) => {
      seen = [data.other, root.other, context.user];
    };
    filterWith([spy], ['other']).validateSync({ other: 1, subject: 'x' }, { context: { user: 'kim' } });
    expect(seen).toEqual([1, 1, 'kim']);
  });
});

describe('Identical', () => {
  it.each([
    ['a', 'a', true],
    ['a', 'A', false],
    ['1', 1, false],
    ['', null, true],
    [null, '', true],
    ['', 'a', false],
    [0, null, false],
    [['a', 'b'], ['a', 'b'], true],
    [new Date(5), new Date(5), true],
    [new Date(5), new Date(6), false],
  ])('%j beside %j is valid: %j', (value, first, valid) => {
    expect(errorsOf({ name: 'Identical', options: { token: 'first' } }, value, { first })).toEqual(
      valid ? [] : ['notSame'],
    );
  });

  it.each(['missing', 'constructor'])('fails an empty value when there is no sibling "%s"', (token) => {
    expect(errorsOf({ name: 'Identical', options: { token } }, '')).toEqual(['notSame']);
  });

  it('checks an optional confirmation that was left blank', () => {
    const confirm = { required: false, validators: [{ name: 'Identical', options: { token: 'password' } }] };
    const filter = new FormElementManager().createInputFilter({ password: { required: false }, confirm });
    expect(filter.validateSync({ password: 'secret', confirm: '' })).toMatchObject({ errors: [{ key: 'notSame' }] });
    expect(filter.validateSync({ confirm: '' }).valid).toBe(true);
  });

  it('compares with a literal token', () => {
    const agreed = { name: 'Identical', options: { token: true, literal: true } };
    expect([true, 'true'].map((value) => errorsOf(agreed, value))).toEqual([[], ['notSame']]);
  });
});

it("runs an application's own validator, also inside another", () => {
  const MultipleOf = defineValidator({
    options: z.strictObject({ factor: z.int() }),
    messages: { notMultiple: 'Use a multiple of {factor}' },
    create:
      ({ factor }) =>
      (value) =>
        Number(value) % factor === 0 ? undefined : issue('notMultiple', { factor }),
  });
  const each = { name: 'Each', options: { validators: [{ name: 'MultipleOf', options: { factor: 6 } }] } };
  const filter = new FormElementManager({ validators: { MultipleOf } }).createInputFilter({
    eggs: { type: 'any', validators: [each] },
  });
  expect(filter.validateSync({ eggs: [12, 13] })).toMatchObject({
    errors: [{ path: 'eggs.1', key: 'notMultiple', message: 'Use a multiple of 6' }],
  });
});
