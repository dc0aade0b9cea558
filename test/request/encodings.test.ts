import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  handled,
  JSON_TYPE,
  json,
  latin1,
  MULTIPART,
  maker,
  multipart,
  outcome,
  parts,
  post,
  URLENCODED,
  urlencoded,
  web,
} from './bodies.js';
import { faithful, serve } from './servers.js';

const make = maker({ t: { type: 'textarea' } });
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const BODY = '{"t":"café €"}';
const withParts = (...all) => post(MULTIPART, parts(...all));

const readable = {
  'urlencoded, windows-1252': post(`${URLENCODED}; charset=windows-1252`, 't=caf%E9+%80'),
  'urlencoded, a quoted label in capitals': post(`${URLENCODED.toUpperCase()};CHARSET="Latin1"`, 't=caf%e9+%80'),
  'urlencoded, ISO-8859-15': post(`${URLENCODED}; charset=iso-8859-15`, 't=caf%E9+%A4'),
  'urlencoded, _charset_ last': urlencoded('t=caf%E9+%80&_charset_=windows-1252'),
  'urlencoded, unescaped UTF-8': urlencoded('t=café €'),
  'urlencoded, unescaped legacy bytes': post(`${URLENCODED}; charset=cp1252`, latin1('t=café \x80\r\n')),
  'urlencoded, a byte-order mark': urlencoded('\ufefft=caf%C3%A9+%E2%82%AC'),
  'urlencoded, a final line end': urlencoded('t=caf%C3%A9+%E2%82%AC\r\n'),
  'urlencoded, final blank lines': urlencoded('t=caf%C3%A9+%E2%82%AC\n  \n '),
  'urlencoded, UTF-16 with a mark': post(URLENCODED, utf16le('\ufefft=caf%C3%A9+€\n')),
  'JSON, a byte-order mark': post(JSON_TYPE, `\ufeff${BODY}`),
  'JSON, UTF-16LE with a mark': post(JSON_TYPE, utf16le(`\ufeff${BODY}`)),
  'JSON, UTF-16BE with a mark': post(JSON_TYPE, utf16be(`\ufeff${BODY}`)),
  'JSON, UTF-16LE': post(JSON_TYPE, utf16le(BODY)),
  'JSON, UTF-16BE declared as UTF-16': post(`${JSON_TYPE}; charset=utf-16`, utf16be(BODY)),
  'JSON, windows-1252': post(`${JSON_TYPE}; charset=windows-1252`, latin1('{"t":"café \x80"}')),
  'JSON, mixed line ends': post(JSON_TYPE, '\r\n{\r"t":\n\t"café €"\r\n}\n'),
  'JSON, a +json type': post('application/vnd.api+json', BODY),
  'multipart, _charset_ last': withParts(['name="t"', 'café \x80'], ['name="_charset_"', 'windows-1252']),
  'multipart, a charset on the part': withParts(['name=t', 'café \x80', 'Content-Type: text/plain; charset=cp1252']),
  'multipart, a charset on the request': post(`${MULTIPART}; charset=cp1252`, parts(['name="t"', 'café \x80'])),
  'multipart, a preamble and an epilogue': post(
    'multipart/form-data; boundary="edge"',
    Buffer.concat([latin1('Hello\r\n'), parts(['name="t"', Buffer.from('café €')]), latin1('Bye')]),
  ),
};

const refused = {
  'legacy escapes with no charset': [urlencoded('t=caf%E9'), 400, 't:valueUndecodable'],
  'legacy bytes with no charset': [post(URLENCODED, latin1('t=café')), 400, 't:valueUndecodable'],
  'JSON as a form, in another charset': [
    post(`${URLENCODED}; charset=latin1`, latin1('{"t":"café"}')),
    415,
    ':contentTypeUnsupported',
  ],
  'a legacy name': [urlencoded('caf%E9=x'), 400, ':nameUndecodable'],
  'a legacy part': [withParts(['name="t"', 'café']), 400, 't:valueUndecodable'],
  'an encoded surrogate': [urlencoded('t=%ED%A0%80'), 400, 't:valueUndecodable'],
  'a lone surrogate in JSON': [post(JSON_TYPE, '{"t":"\\ud800"}'), 422, 't:badCharacters'],
  NUL: [urlencoded('t=a%00'), 422, 't:badCharacters'],
  'an unknown charset': [post(`${URLENCODED}; charset=klingon`, 't=x'), 415, ':charsetUnsupported'],
  'an unknown _charset_': [urlencoded('_charset_=utf-7&t=x'), 415, ':charsetUnsupported'],
  'UTF-32': [post(JSON_TYPE, Buffer.from('7b0000007d000000', 'hex')), 415, ':charsetUnsupported'],
  'broken JSON': [post(JSON_TYPE, '{"t":"x",}'), 400, ':jsonMalformed'],
  'a repeated JSON key': [post(JSON_TYPE, '{"t":"x","\\u0074":"y"}'), 400, ':jsonDuplicateKey'],
  'a JSON number that would be rounded': [post(JSON_TYPE, '{"t":9007199254740993}'), 400, ':jsonNumberInexact'],
  'unbalanced brackets': [urlencoded('t[=x'), 400, ':badFieldName'],
  'no boundary': [post('multipart/form-data', parts(['name="t"', 'x'])), 400, ':multipartMalformed'],
  'another boundary': [post(`${MULTIPART}2`, parts(['name="t"', 'x'])), 400, ':multipartMalformed'],
  'no closing boundary': [post(MULTIPART, parts(['name="t"', 'x']).subarray(0, -10)), 400, ':multipartMalformed'],
  'a part with no name': [withParts(['filename="a"', 'x']), 400, ':multipartMalformed'],
  'a part with two names': [withParts(['name="t"; name="u"', 'x']), 400, ':multipartMalformed'],
  'a base64 part': [
    withParts(['name="t"', 'eA==', 'Content-Transfer-Encoding: base64']),
    415,
    ':transferEncodingUnsupported',
  ],
};

describe.each(Object.entries(faithful))('%s', (_, stack) => {
  const start = () => serve(stack, async (request) => outcome(await make().handle(request)));

  test('reads each encoding as it reads a clean body', async () => {
    const send = await start();
    for (const [name, init] of Object.entries(readable)) expect(await send(init), name).toEqual({ t: 'café €' });
  });

  test('refuses what it cannot read, with the cause', async () => {
    const send = await start();
    for (const [name, [init, ...expected]] of Object.entries(refused)) expect(await send(init), name).toEqual(expected);
  });
});

test('reads multi-byte legacy charsets', async () => {
  expect(await handled(make, urlencoded('_charset_=Shift_JIS&t=%95%5C%83A'))).toEqual({ t: '表ア' });
  expect(await handled(make, urlencoded('_charset_=ISO-2022-JP&t=%1B%24B%24%22%1B%28B'))).toEqual({ t: 'あ' });
});

test('an undecodable value names the charset, and the other input is kept', async () => {
  const form = maker({ city: { type: 'text' }, name: { type: 'text' } })();
  const { errors } = await form.handle(web(urlencoded('city=Orl%E9ans&name=Ada')));
  expect(errors[0].message).toBe('City is not valid utf-8 text. Send it as UTF-8, or declare its charset.');
  expect([form.get('city').value, form.get('name').value]).toEqual(['', 'Ada']);
});

test('broken JSON names the line and column', async () => {
  const { errors } = await make().handle(web(post(JSON_TYPE, '{\r\n  "t": oops\r\n}')));
  expect(errors[0].message).toContain('line 2, column 8');
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('inflates %s', async (name, compress) => {
  const headers = { 'content-encoding': name };
  expect(await handled(make, post(JSON_TYPE, compress(BODY), headers))).toEqual({ t: 'café €' });
  expect(await handled(make, post(MULTIPART, compress(parts(['name="t"', 'x'])), headers))).toEqual({ t: 'x' });
  const cut = compress(BODY).subarray(0, 9);
  expect(await handled(make, post(JSON_TYPE, cut, headers))).toEqual([400, ':compressionMalformed']);
});

test('refuses an unknown compression', async () => {
  expect(await handled(make, json({}, { 'content-encoding': 'lzma' }))).toEqual([415, ':compressionUnsupported']);
});

describe('values as people type them', () => {
  const date = { type: 'date', options: { format: 'd/m/Y' } };
  const words = (list, value) => list.map((word) => [{ type: 'checkbox' }, 'en', word, value]);

  test.each([
    [{ type: 'textarea' }, 'en', 'a\r\nb\rc\nd', 'a\nb\nc\nd'],
    [{ type: 'textarea', attributes: { maxlength: 3 } }, 'en', 'a\r\nb', 'a\nb'],
    [{ type: 'textarea' }, 'en', 'a\n', 'a\n'],
    [{ type: 'email' }, 'en', ' ada@example.com\u00a0', 'ada@example.com'],
    [{ type: 'number' }, 'en', '\t12.5 ', 12.5],
    [{ type: 'number' }, 'en', '\u3000－１２．５', -12.5],
    [{ type: 'number' }, 'en', '1,234', [422, 'v:notNumber']],
    [{ type: 'date' }, 'en', ' ２０２４-０３-０１ ', '2024-03-01'],
    [{ type: 'date' }, 'en', '01/02/2024', [422, 'v:notDate']],
    [date, 'en', ' 01/02/2024 ', '2024-02-01'],
    [date, 'en', '1/2/2024', '2024-02-01'],
    [date, 'en', '31/02/2024', [422, 'v:notDate']],
    [date, 'en', '01/02/24', [422, 'v:notDate']],
    [{ type: 'decimal' }, 'de', '1.234,56', '1234.56'],
    [{ type: 'decimal' }, 'de', '1.23,4', [422, 'v:notNumber']],
    [{ type: 'decimal' }, 'fr', '1 234,56', '1234.56'],
    [{ type: 'decimal' }, 'en', ' １,２３４.５６ ', '1234.56'],
    [{ type: 'decimal' }, 'en', '1,5', '1.5'],
    [{ type: 'decimal' }, 'en', '1,5,0', [422, 'v:notNumber']],
    ...words(['on', 'ON', '1', 'True', 'yes', ' YES '], true),
    ...words(['off', 'Off', '0', 'FALSE', 'no', 'No'], false),
    ...words(['maybe'], [422, 'v:notBoolean']),
  ])('%j in %s reads %j as %j', async (spec, locale, v, expected) => {
    for (const encode of [urlencoded, multipart, json]) {
      const result = await handled(maker({ v: spec }, { locale }), encode({ v }));
      expect(result).toEqual(Array.isArray(expected) ? expected : { v: expected });
    }
  });
});
