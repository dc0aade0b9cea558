import fc from 'fast-check';
import validator from 'validator';
import { describe, expect, it } from 'vitest';
import { filterWith, table } from './run.js';

const label = 'a'.repeat(63);

table([
  [
    'EmailAddress',
    {},
    {
      valid: ['kim+tag@mail.example.org', 'zoë@example.org', '用户@例子.example', `${'k'.repeat(64)}@example.org`],
      emailAddressInvalidFormat: [
        'kim',
        'kim.@example.org',
        `${'k'.repeat(65)}@example.org`,
        '"a\r\nBcc: b"@example.org',
        'kim\u2028@example.org',
        'kim@exa\u200bmple.org',
        'kim@[192.0.2.1]',
        null,
      ],
    },
  ],
  [
    'Hostname',
    {},
    {
      valid: ['example.org', 'münchen.example', `${label}.${label}.${label}.org`],
      hostnameInvalid: [
        'intranet',
        'example.org.',
        '192.0.2.7',
        `${label}.${label}.${label}.${label}.org`,
        `${'ü'.repeat(60)}.org`,
        'a\u3000b.org',
        7,
      ],
    },
  ],
  ['Hostname', { allowLocal: true }, { valid: ['intranet', 'example.org'], hostnameInvalid: ['192.0.2.7', '123', ''] }],
  ['Hostname', { allowIp: true }, { valid: ['192.0.2.7', '2001:db8::7'], hostnameInvalid: ['intranet'] }],
  ['Ip', {}, { valid: ['192.0.2.7', '::', '::ffff:192.0.2.7'], notIpAddress: ['192.0.2', 'fe80::1%eth0', '', 7] }],
  ['Ip', { allowIpv4: false }, { valid: ['2001:db8::7'], notIpAddress: ['192.0.2.7'] }],
  ['Ip', { allowIpv6: false }, { valid: ['192.0.2.7'], notIpAddress: ['2001:db8::7'] }],
  [
    'Uri',
    {},
    {
      valid: [
        'https://example.org/a?b=c#d',
        'ftp://files.example.org',
        'http://my_app:8080',
        'https://kim:pw@example.org',
      ],
      notUri: [
        'http:example.org',
        'https:///example.org',
        'https://example.org\\@example.net',
        'data:text/html,x',
        'javascript://example.org/%0Aalert(1)',
        'https://xn--a.example',
        `https://example.org/${'a'.repeat(2084)}`,
        null,
      ],
    },
  ],
  [
    'Uri',
    { schemes: ['https', 'git+ssh'] },
    { valid: ['https://example.org', 'git+ssh://git@example.org/a.git'], notUri: ['http://example.org'] },
  ],
  ['Uri', { schemes: ['http'] }, { valid: ['http://example.org'], notUri: ['https://example.org'] }],
  [
    'Uri',
    { allowRelative: true },
    {
      valid: ['/a/b?c=d:e', '../up', '#top', 'https://example.org'],
      notUri: [
        '',
        '//example.org',
        '/\\example.org',
        '/\t/example.org',
        'javascript:alert(1)',
        '\u0001javascript:alert(1)',
        'a b',
      ],
    },
  ],
]);

describe('the shortcut for plain ASCII', () => {
  const plain = fc.stringMatching(/^[a-zA-Z0-9]{1,6}$/);
  const odd = fc.constantFrom('-', '--', '.', '_', '+', 'xn--', '0x', '@', ':', '%', '\n', 'a'.repeat(57));
  const part = fc
    .array(fc.oneof({ arbitrary: plain, weight: 4 }, odd), { minLength: 1, maxLength: 3 })
    .map((pieces) => pieces.join(''));
  const host = fc.tuple(part, fc.oneof(part, fc.constant('org'))).map((labels) => labels.join('.'));
  const url = fc.tuple(
    fc.constantFrom('http://', 'https://'),
    host,
    fc.constantFrom('', '/', '?', '#', ':'),
    fc.oneof(part, fc.constant('')),
  );
  const isUrl = (text: string) =>
    validator.isURL(text, {
      require_protocol: true,
      require_tld: false,
      allow_underscores: true,
      allow_trailing_dot: true,
    }) && URL.canParse(text);

  it.each([
    ['EmailAddress', fc.tuple(part, fc.constant('@'), host), (text: string) => validator.isEmail(text)],
    ['Uri', url, isUrl],
  ])('%s accepts nothing that the full check refuses', (name, pieces, full) => {
    const filter = filterWith([name]);
    const texts = fc
      .sample(pieces as fc.Arbitrary<string[]>, { seed: 1, numRuns: 10_000 })
      .map((each) => each.join(''));
    const accepted = texts.filter((subject) => filter.validateSync({ subject }).valid);
    expect(accepted.filter((text) => !full(text))).toEqual([]);
    expect(accepted.length).toBeGreaterThan(1000);
    expect(texts.length - accepted.length).toBeGreaterThan(1000);
  });
});
