import { expect, it, vi } from 'vitest';
import { filterWith, keysOf } from './run.js';

const fails = (code: string) => () => Promise.reject(Object.assign(new Error(code), { code }));
const gives =
  (...records: unknown[]) =>
  async () =>
    records;
const rule = (resolver: object) => ({ name: 'EmailAddress', options: { useMxCheck: true, timeout: 20, resolver } });
const check = async (resolver: object, subject = 'kim@example.org') =>
  keysOf(await filterWith([rule(resolver)]).validate({ subject }));

const noData = fails('ENODATA');

it.each([
  ['an MX record', { resolveMx: gives({ exchange: 'mx.example.org' }) }],
  ['only an IPv4 address', { resolveMx: noData, resolve4: gives('192.0.2.1') }],
  ['only an IPv6 address', { resolveMx: gives(), resolve4: noData, resolve6: gives('2001:db8::1') }],
  ['a failing server', { resolveMx: fails('ESERVFAIL') }],
  ['an outage during the second look-up', { resolveMx: noData, resolve4: fails('ECONNREFUSED') }],
  ['no answer in time', { resolveMx: () => new Promise(() => {}) }],
  [
    'a resolver that throws',
    {
      resolveMx: () => {
        throw new Error('closed');
      },
    },
  ],
])('accepts a domain with %s', async (_, resolver) => {
  expect(await check(resolver)).toEqual([]);
});

it.each([
  ['no entry', { resolveMx: fails('ENOTFOUND') }],
  ['a null MX record', { resolveMx: gives({ exchange: '' }), resolve4: gives('192.0.2.1') }],
  ['neither MX record nor address', { resolveMx: noData, resolve4: noData, resolve6: noData }],
])('refuses a domain with %s', async (_, resolver) => {
  expect(await check(resolver)).toEqual(['emailAddressInvalidMxRecord']);
});

it('looks nothing up for a malformed address', async () => {
  const resolveMx = vi.fn();
  expect(await check({ resolveMx }, 'kim@')).toEqual(['emailAddressInvalidFormat']);
  expect(resolveMx).not.toHaveBeenCalled();
});

it('asks once per validation for each domain, in its encoded form', async () => {
  const resolveMx = vi.fn(gives({ exchange: 'mx.example.org' }));
  const filter = filterWith([{ name: 'Each', options: { validators: [rule({ resolveMx })] } }]);
  const subject = ['a@bücher.example', 'b@Bücher.example'];
  expect((await filter.validate({ subject })).valid).toBe(true);
  expect(resolveMx.mock.calls).toEqual([['xn--bcher-kva.example']]);
  await filter.validate({ subject });
  expect(resolveMx).toHaveBeenCalledTimes(2);
});
