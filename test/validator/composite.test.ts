import { describe, expect, it, vi } from 'vitest';
import { errorsOf, filterWith, forms, keysOf, table } from './run.js';

const short = { name: 'StringLength', options: { max: 2 } };
const each = (...validators: unknown[]) => ({ name: 'Each', options: { validators } });

table([
  [
    'Count',
    { min: 1, max: 2 },
    { valid: [[0], ['a', 'b']], countTooFew: [[]], countTooMany: [[1, 2, 3]], notList: ['ab', { length: 1 }] },
  ],
  [
    'Unique',
    {},
    {
      valid: [[], ['a', 'A'], [1, '1', [1], '[1]', null, 'null'], [['a,b'], ['a', 'b']]],
      'notUnique@1': [
        [
          { a: 1, b: [2] },
          { b: [2], a: 1 },
        ],
        [new Date(5), new Date(5)],
      ],
      'notUnique@2 notUnique@3': [['a', 'b', 'a', 'a']],
      notList: ['aa'],
    },
  ],
  [
    'Unique',
    { field: 'sku', ignoreCase: true },
    {
      valid: [
        [
          { sku: 'a', qty: 1 },
          { sku: 'b', qty: 1 },
        ],
        [{ sku: '' }, { sku: '' }, {}, null, 5],
      ],
      'notUnique@2.sku': [[{ sku: 'a' }, { sku: 'b' }, { sku: 'A' }]],
    },
  ],
  [
    'Each',
    { validators: ['Digits', short] },
    { valid: [[], ['1', '22']], 'notDigits@1 notDigits@2 stringLengthTooLong@2': [['1', 'x', 'xyz']], notList: ['1'] },
  ],
  [
    'Each',
    { validators: ['Digits', { ...short, priority: 2, breakChainOnFailure: true }] },
    { 'stringLengthTooLong@0': [['xyz']] },
  ],
  ['Each', { validators: [each('Digits')] }, { 'notDigits@1.0': [[['1'], ['x']]] }],
  ['AnyOf', { validators: ['Ip', ['Digits', short]] }, { valid: ['::1', '12'], noneMatched: ['123', 'ab', null] }],
  [
    'Not',
    { validator: { name: 'InArray', options: { haystack: ['admin'] } } },
    { valid: ['kim'], notAllowed: ['admin'] },
  ],
]);

it('puts a repeated value on its row of a collection', () => {
  const lines = {
    type: 'collection',
    inputs: { sku: {} },
    validators: [{ name: 'Unique', options: { field: 'sku' } }],
  };
  const result = forms.createInputFilter({ lines } as any).validateSync({ lines: [{ sku: 'a' }, { sku: 'a' }] });
  expect(result).toMatchObject({ errors: [{ path: 'lines.1.sku', key: 'notUnique' }] });
});

it("keeps an inner rule's own wording", () => {
  const { errors } = filterWith([each({ name: 'Digits', message: 'Digits, please' })]).validateSync({ subject: ['x'] });
  expect(errors).toMatchObject([{ path: 'subject.0', message: 'Digits, please' }]);
});

it('AnyOf stops at the first choice that passes', () => {
  const later = vi.fn();
  expect(errorsOf({ name: 'AnyOf', options: { validators: ['Digits', later] } }, '1')).toEqual([]);
  expect(later).not.toHaveBeenCalled();
});

describe.each([
  ['an async function', async (value: unknown) => value === 'ok'],
  ['a function that returns a promise', (value: unknown) => Promise.resolve(value === 'ok')],
])('around %s', (_, isOk) => {
  it.each([
    [each(isOk), ['ok', 'ok'], []],
    [each(short, isOk), ['no', 'ok', 'no'], ['callbackValue@0', 'callbackValue@2']],
    [{ name: 'AnyOf', options: { validators: [isOk, 'Digits'] } }, 'ok', []],
    [{ name: 'AnyOf', options: { validators: [isOk, 'Digits'] } }, '1', []],
    [{ name: 'AnyOf', options: { validators: [isOk, 'Digits'] } }, 'no', ['noneMatched']],
    [{ name: 'Not', options: { validator: isOk } }, 'no', []],
    [{ name: 'Not', options: { validator: isOk } }, 'ok', ['notAllowed']],
  ])('%j on %j', async (validator, subject, keys) => {
    expect(keysOf(await filterWith([validator]).validate({ subject }))).toEqual(keys);
  });
});

it('Each spares an async rule the items that already failed', async () => {
  const asked: unknown[] = [];
  const lookUp = async (value: unknown) => asked.push(value) > 0;
  expect(keysOf(await filterWith([each(lookUp, 'Digits')]).validate({ subject: ['x', '1'] }))).toEqual(['notDigits@0']);
  expect(asked).toEqual(['1']);
});

it('Each passes on a fault and leaves no rejection unhandled', async () => {
  const broken = (value: unknown) => {
    if (value === 2) throw new Error('second');
    return Promise.reject(new Error('first'));
  };
  await expect(filterWith([each(broken)]).validate({ subject: [1, 2] })).rejects.toThrow('second');
});
