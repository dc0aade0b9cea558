// Requests that are cheap to send and could be dear to answer. Each gives `fields`, a `body` and the `status` to expect.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';

const many = (length, each) => Array.from({ length }, (_, index) => each(index));
const pairs = (length, each) => many(length, each).join('&');
const named = (length, spec) => Object.fromEntries(many(length, (index) => [`f${index}`, spec]));
const rows = (targetElement, options = {}) => ({ type: 'collection', options: { targetElement, ...options } });
const choices = (type, length) => ({ type, options: { valueOptions: many(length, String) } });
const group = (fields) => ({
  type: 'fieldset',
  elements: Object.entries(fields).map(([name, spec]) => ({ name, ...spec })),
});
const variant = (length, kind) => ({
  type: 'variant',
  options: { discriminator: 'kind', variants: named(length, kind) },
});
const markers = (outer, inner) =>
  pairs(outer * inner, (index) => `_rows[]=s.${index % outer}.${Math.floor(index / outer)}`);

const csrf = { type: 'csrf' };
const required = { required: true };
const html = { type: 'textarea', filters: ['HtmlPurifier'] };
const fiveByFive = () => ({ s: rows(rows(choices('select', 250), { max: 5 }), { max: 5 }), a: required });
const JSON_TYPE = 'application/json';
const MULTIPART = 'multipart/form-data; boundary=b';
const part = (head, content = '') => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`;
/** Just under the limit on a body. */
const FULL = 2_500_000;
const fill = (unit, size = FULL) => unit.repeat(Math.floor(size / unit.length));

const rowCases = {
  '1,000 rows of 5,000 options, max 20, no token': () => ({
    fields: { s: rows(choices('select', 5000), { max: 20 }), csrf },
    body: pairs(1000, (index) => `s[${index}]=`),
    status: 403,
  }),
  '1,000 rows of 4,000 options, no max': () => ({
    fields: { s: rows(choices('select', 4000)), a: required },
    body: pairs(1000, (index) => `s[${index}]=1`),
  }),
  '19,000 markers for 5 × 5 rows': () => ({ fields: fiveByFive(), body: markers(19, 1000) }),
  'the same, past the row limit': () => ({ fields: fiveByFive(), body: markers(19, 1001), status: 413 }),
  '19,000 nested rows of 9 required fields': () => ({
    fields: { s: rows(rows(group(named(9, required)))) },
    body: pairs(19_000, (index) => `s[${index % 19}][${Math.floor(index / 19)}][f0]=x`),
  }),
  '1,000 rows of 190 required fields': () => ({
    fields: { s: rows(group(named(190, required))) },
    body: pairs(1000, (index) => `s[${index}][f0]=x`),
  }),
  '19,000 nested rows of 100 required fields': () => ({
    fields: { s: rows(rows(group(named(100, required)))) },
    body: markers(19, 1000),
    status: 413,
  }),
  '1,000 rows of 250 radios': () => ({
    fields: { s: rows(choices('radio', 250)) },
    body: pairs(1000, (index) => `s[${index}]=x`),
  }),
  '1,000 rows of 250 checkboxes': () => ({
    fields: { s: rows(choices('multiCheckbox', 250)) },
    body: pairs(19_000, (index) => `s[${index % 1000}][]=x${index}`),
  }),
  '1,000 rows of 8 kinds of 20 fields': () => ({
    fields: { s: rows(variant(8, group(named(20, required)))) },
    body: pairs(1000, (index) => `s[${index}][kind]=f0&s[${index}][f1]=x`),
  }),
  '20,000 ticks among 5,000 options': () => ({
    fields: { s: choices('multiCheckbox', 5000), a: required },
    body: pairs(20_000, (index) => `s[]=${index % 5000}`),
  }),
};

const stored = (body, status = 422) => ({
  fields: { title: required, s: rows(group({ id: { type: 'hidden' }, a: {}, t: rows({}) })) },
  bound: { title: 'x', s: many(500, (id) => ({ id, a: 'a', t: ['t'] })) },
  body: `title=&${body}`,
  status,
});
const entries = (length) => many(length, (index) => `${index.toString(36).padStart(5, '0')}AAAAAAAB`).join('');

const markerCases = {
  'one huge *[seen][]': () => stored(`*[seen][]=1.${entries(190_000)}`),
  '19,000 of *[seen][]': () => stored(pairs(19_000, () => `*[seen][]=1.${entries(8)}`)),
  '19,000 of *[cut][]': () => stored(pairs(19_000, (index) => `*[cut][]=s.${index % 1000}.t`)),
  '19,000 of *[again][]': () => stored(pairs(19_000, (index) => `*[again][]=s.${index}.a`)),
  'one _lists[] of 350,000 identifiers': () => stored(`_lists[]=s:${many(350_000, String)}`),
  'one _lists[] of commas': () => stored(`_lists[]=s:${fill(',')}`),
  '1,000 of _lists[], all commas': () => stored(pairs(1000, (index) => `_lists[]=s.${index}.t:${fill(',', 2400)}`)),
  '_action of dots': () => stored(`_action=add:${fill('s.')}`, 200),
  '_validate of dots': () => stored(`_validate=${fill('s.')}`, 200),
  'white space in bound fields': () => ({
    fields: Object.fromEntries(
      'text textarea email url tel number decimal date'.split(' ').map((type) => [type, { type }]),
    ),
    bound: { text: 'a', textarea: 'a', email: 'a@example.org', url: 'https://example.org', tel: '1', number: 1 },
    body: 'text textarea email url tel number decimal date'
      .split(' ')
      .map((type) => `${type}=1${fill('+', 300_000)}x`)
      .join('&'),
  }),
};

const valueCases = {
  '20,000 unknown keys': () => ({
    fields: { a: {} },
    settings: { unknownFields: 'error' },
    body: pairs(20_000, (index) => `${'k'.repeat(100)}${index}=`),
  }),
  'a list of emails that is a million commas': () => ({
    fields: { a: { type: 'email', attributes: { multiple: true }, required: true } },
    body: `a=${fill(',', 1_000_000)}`,
  }),
  'a list of 350,000 emails': () => ({
    fields: { a: { type: 'email', attributes: { multiple: true } } },
    body: `a=${fill('a@b.cd,')}x`,
  }),
  '20,000 phone numbers': () => ({
    fields: {
      s: rows(rows({ validators: [{ name: 'PhoneNumber', options: { mobileCountries: ['GB', 'DE', 'US'] } }] })),
    },
    body: pairs(20_000, (index) => `s[${index % 20}][]=020+7946+${String(index).padStart(5, '0')}`),
  }),
  'a value of quotes': () => ({ fields: { a: {}, b: required }, body: `a=${fill('"')}` }),
  'a name of brackets': () => ({ fields: { a: required }, body: `a${fill('[]')}=`, status: 413 }),
};

const compressed = (encoding, body) => ({ fields: { a: required }, body, encoding, status: 413 });
const bomb = (start) => Buffer.concat([gzipSync(start), ...Array(1000).fill(gzipSync(Buffer.alloc(2 ** 20, 'x')))]);
const quickly = { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } };
const sent = (type, body, status = 422) => ({ fields: { a: {}, b: required }, type, body, status });

const bodyCases = {
  'gzip of 1 GB': () => compressed('gzip', bomb('a=')),
  'gzip of a 1 GB file': () => ({ ...compressed('gzip', bomb(part('name="a"; filename="a"'))), type: MULTIPART }),
  'gzip of 120,000 empty members': () => ({
    ...compressed('gzip', Buffer.concat(Array(120_000).fill(gzipSync('')))),
    status: 422,
  }),
  'brotli of 64 MB': () => compressed('br', brotliCompressSync(Buffer.alloc(2 ** 26, 'x'), quickly)),
  'unescaped Latin-1': () =>
    sent('application/x-www-form-urlencoded; charset=latin1', Buffer.from(`a=${fill('é')}`, 'latin1')),
  'escapes between unescaped letters': () => sent(undefined, `a=${fill('é+', FULL / 1.5)}`),
  'a body of ampersands': () => sent(undefined, fill('&')),
  'JSON of open brackets': () => sent(JSON_TYPE, fill('['), 413),
  'JSON of escapes': () => sent(JSON_TYPE, `{"a":"${fill('\\n')}"}`),
  'JSON of one long number': () => sent(JSON_TYPE, `{"a":1.${fill('0')}}`),
  '20,000 parts': () => sent(MULTIPART, `${many(20_000, (index) => part(`name="k${index}"`)).join('')}--b--`),
  'parts with 80 KB of parameters': () => sent(MULTIPART, `${fill(part(`name="k"${fill('; a=b', 80_000)}`))}--b--`),
  'parts with 80 KB of spaces': () => sent(MULTIPART, `${fill(part(`name="k"; a${fill(' ', 80_000)}; b`))}--b--`),
  'parts with a charset each': () =>
    sent(
      MULTIPART,
      `${many(20_000, (index) => part(`name="k${index}"\r\nContent-Type: text/plain; charset=sjis`, 'x')).join('')}--b--`,
    ),
};

const bold = fill('<b>x</b>', 500_000);
const rich = (body, status = 200, fields = { a: html }) => ({ fields, body, status, isRich: true });
const article = '<h2>Notes</h2><p>We have <strong>rebuilt</strong> the editor so that long articles load sooner.</p>';

const richCases = {
  'five of 500 KB, max 2, no token': () =>
    rich(
      pairs(5, () => `s[]=${bold}`),
      403,
      { s: rows(html, { max: 2 }), csrf },
    ),
  '500 KB of <b>x</b>, gzipped': () => ({ ...rich(gzipSync(`a=${bold}`)), encoding: 'gzip' }),
  'five of 500 KB': () =>
    rich(
      pairs(5, () => `s[]=${bold}`),
      422,
      { s: rows(html) },
    ),
  'an article of 500 KB': () => rich(`a=${fill(article, 500_000)}`),
  'flat input for four kinds': () => rich(`v[kind]=f0&v[a]=${bold}`, 200, { v: variant(4, group({ a: html })) }),
  'a live check of another field': () => rich(`a=${bold}&_validate=b`, 200, { a: html, b: {} }),
  '1,000 values of 200 tags': () =>
    rich(
      pairs(1000, () => `s[]=${'<b>x</b>'.repeat(200)}`),
      422,
      { s: rows(html) },
    ),
  // Reading and checking so many rows is one hold of its own, which the bound for rows applies to.
  '20,000 rows of ten tags': () => ({
    ...rich(
      pairs(20_000, (index) => `s[${index % 20}][]=${'<b>x</b>'.repeat(10)}`),
      422,
      { s: rows(rows(html)) },
    ),
    hasManyRows: true,
  }),
  '<q> nested 255 deep, repeated': () => rich(`a=${fill(`${'<q>'.repeat(255)}x${'</q>'.repeat(255)}`, 500_000)}`),
  '<p>, then ampersands': () => rich(`a=<p>${'%26'.repeat(500_000)}`, 422),
  'one tag of 50,000 attributes': () => rich(`a=<p ${many(50_000, (index) => `a${index}=b`).join(' ')}>x`),
  'end tags that close nothing': () => rich(`a=${'<q>'.repeat(250)}x${fill('</i>', 500_000)}`),
};

export const cases = { ...rowCases, ...markerCases, ...valueCases, ...bodyCases, ...richCases };
