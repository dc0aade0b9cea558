import { expect, it } from 'vitest';
import { fails, formWith, outcomeOf, table, typed, typingInto } from './read.js';

const MARKS = [...'\u200b\u200c\u200d\u200e\u200f\u202a\u202d\u2060\u2066\u061c\u00ad\ufeff\u0003'];

it.each([
  [{ type: 'tel' }, '+44 20 7946 0123'],
  [{ lazySet: 'phoneE164' }, '+442079460123'],
  [{ type: 'email' }, 'kim@example.org'],
  [{ lazySet: 'email' }, 'kim@example.org'],
  [{ type: 'url' }, 'https://example.org/a'],
  [{ lazySet: 'url' }, 'https://example.org/a'],
  [{ type: 'number' }, '-12.5'],
  [{ type: 'decimal' }, '1,234.50'],
  [{ type: 'date' }, '2030-03-27'],
  [{ type: 'date', options: { format: 'd/m/Y' } }, '27/03/2030'],
  [{ type: 'week' }, '2030-W13'],
  [{ type: 'time' }, '14:30'],
  [{ type: 'color' }, '#1a73e8'],
  [{ lazySet: 'iban' }, 'NL91 ABNA 0417 1643 00'],
  [{ lazySet: 'postCode' }, 'SW1A 1AA'],
  [{ filters: ['ToInt'] }, '12'],
])('%j reads %s with an invisible mark at any place', async (spec, text) => {
  const type = typingInto(spec);
  const clean = await type(text);
  expect(clean).not.toHaveProperty('errors');
  for (let at = 0; at <= text.length; at++) {
    for (const mark of MARKS) {
      const marked = `${text.slice(0, at)}${mark}${text.slice(at)}\u202c`;
      expect([marked, await type(marked)]).toEqual([marked, clean]);
    }
  }
});

it('reads the digits of every numbering system that has ten of its own', async () => {
  const written = Intl.supportedValuesOf('numberingSystem')
    .map((numberingSystem) => (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false }))
    .filter((text) => /^\p{Nd}+$/u.test(text));
  expect(written.length).toBeGreaterThan(60);
  for (const text of written) expect([text, await typed({ type: 'number' }, text)]).toEqual([text, 1234567890]);
});

const PERSIAN = 'علی\u200cرضا';

table([
  [
    { type: 'text', required: true },
    [
      [fails('isEmpty'), '\u200b', '\u3164', ' \u2800\u200e ', '\uffa0', '\u0003', '\u{e0020}'],
      ...[PERSIAN, '👩\u200d💻', 'a – ２\u00a0'].map((text): [string, string] => [text, text]),
    ],
  ],
  [{ type: 'textarea' }, [[null, '\u200b\r\n']]],
  ...['title', 'personName'].map((lazySet): any => [
    { lazySet },
    [
      ['Annual report', 'Annual\u0003 report', 'Annual \u007f report', 'Annual\u000breport', 'Annual\u0085report'],
      [PERSIAN, PERSIAN],
    ],
  ]),
  [
    { lazySet: 'email' },
    [
      ["o'dell@example.org", 'o’dell@example.org', 'Oʼdell@example.org\u00a0'],
      ['kim@xn--bcher-kva.example', 'kim@bücher.example', 'kim@BU\u0308CHER.example', 'kim@xn--bcher-kva.example'],
      ['a-b1@example.org', 'ａ‐ｂ１＠example。org', 'a–b١@example.org'],
      ['zoë@example.org', 'zoe\u0308@example.org'],
      ['রাম১@example.org', 'রাম১@example.org'],
      [fails('emailAddressInvalidFormat'), 'kim@bü.example/x', 'kim@bü%63.example', 'a@example.org,b@example.org'],
    ],
  ],
  ...[{ type: 'email' }, { lazySet: 'email' }].map((spec): any => [
    { ...spec, attributes: { multiple: true } },
    [
      [['a@example.org', 'b@example.org'], 'a@example.org,b@example.org', ' a@example.org , b@example.org,'],
      [[], ''],
      [fails('emailAddressInvalidFormat'), 'a@example.org,b'],
    ],
  ]),
  [
    { type: 'url' },
    [
      ['https://example.org./a', 'https://example.org./a'],
      ['https://my-site.example/', 'ｈｔｔｐｓ：／／my‑site。example／'],
      ...['Michelson–Morley', '１２', PERSIAN].map((page) => Array(2).fill(`https://example.org/${page}`) as any),
      [fails('notUri'), 'https://example.org../a'],
    ],
  ],
  [{ lazySet: 'url' }, [['https://www.example.org/', 'www.example.org', 'ｗｗｗ．example．org']]],
  [{ type: 'number' }, [[-12, '−12', '–12', '－１２', '\u200e-۱۲']]],
  [
    { type: 'date' },
    [
      ['2030-03-27', '2030‑03‑27', '২০৩০-০৩-২৭', '２０３０ー０３ー２７'],
      [fails('notDate'), '0030-03-27', '0203-03-27', '2030-02-29', '2100-02-29', '2030-13-01', '2030-00-10'],
    ],
  ],
  [{ type: 'date', attributes: { min: '0001-01-01' } }, [['0030-03-27', '0030-03-27']]],
  [{ type: 'date', options: { format: 'd–m–Y' } }, [['2030-03-27', '27–03–2030', '27-3-2030']]],
  [{ type: 'month' }, [[fails('notDate'), '0030-03']]],
  [{ type: 'week' }, [[fails('notDate'), '0030-W10']]],
  [
    { type: 'time', attributes: { step: 0.5 } },
    [
      ['08:15:20.500', '08:15:20.500', '08:15:20.5', '08:15:20.500000'],
      ['08:15', '08:15:00', '08:15:00.000'],
      [fails('dateOffStep'), '08:15:20.250'],
      [fails('notDate'), '08:15.5', '08:15:20.5001', '08:15:60'],
    ],
  ],
  [
    { type: 'time', attributes: { min: '22:00', max: '06:00' } },
    [
      ...['22:00', '23:30', '00:00', '06:00'].map((time): [string, string] => [time, time]),
      [fails('timeNotBetween'), '12:00', '06:00:01', '21:59'],
    ],
  ],
  [
    { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } },
    [
      [new Date('2030-07-01T10:00:05.120Z'), '2030-07-01T12:00:05.12', '2030-07-01T10:00:05.120Z'],
      [fails('notDate'), '0030-07-01T12:00', '2030-07-01'],
    ],
  ],
]);

it('takes several emails as a list too, and shows them in one box', async () => {
  const spec = { type: 'email', attributes: { multiple: true } };
  const x = ['a@example.org', 'b@example.org'];
  expect(outcomeOf(await formWith(spec).setData({ x }).validate())).toEqual(x);
  expect(formWith(spec).bind({ x }).get('x').value).toBe('a@example.org,b@example.org');
});
