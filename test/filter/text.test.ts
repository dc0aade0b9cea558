import { expect, it } from 'vitest';
import { filtering, table } from './run.js';

table([
  ['StringTrim', {}, [['\t Kim\u3000\n', 'Kim']], ['a  b', 5, null, [' a ']]],
  [
    'StringTrim',
    { charlist: '^-]😀' },
    [
      ['😀-]a-b^', 'a-b'],
      ['--', ''],
    ],
    [' a ', '😁'],
  ],
  ['StripNewlines', {}, [['one\n\ntwo\n', 'onetwo']], ['a\tb']],
  ['CollapseWhitespace', {}, [[' one \n\t two\u00a0 three ', 'one two three']], ['a b', 3]],
  ['StringToLower', {}, [['ÉCOLE', 'école']], [true]],
  ['StringToUpper', {}, [['maße', 'MASSE']]],
  [
    'UpperCaseWords',
    {},
    [
      ['éMILE saint-just', 'Émile Saint-Just'],
      ["it's ok", "It's Ok"],
      ['ﬁne', 'Fine'],
    ],
  ],
  [
    'Digits',
    {},
    [
      ['+44 (20) 7-9', '442079'],
      ['٣x', ''],
    ],
    [-1.5],
  ],
  ['Alpha', {}, [['R2 D2 ❤️', 'RD']], ['東京']],
  ['Alpha', { allowWhiteSpace: true }, [['R2 D2', 'R D']]],
  ['Alnum', {}, [['R2-D2 ٣', 'R2D2٣']]],
  ['Alnum', { allowWhiteSpace: true }, [['R2, D2!', 'R2 D2']]],
  ['Normalize', {}, [['e\u0301', 'é']], ['ﬁ']],
  ['Normalize', { form: 'NFD' }, [['é', 'e\u0301']]],
  ['Normalize', { form: 'NFKC' }, [['ﬁ１', 'fi1']]],
  [
    'Slug',
    {},
    [
      [' Crème Brûlée: 2 ways! ', 'creme-brulee-2-ways'],
      ['Łódź’s Straße', 'lodzs-strasse'],
      ['東京', ''],
    ],
  ],
  ['Slug', { separator: '_', allowUnicode: true }, [['東京 Café — हिन्दी', '東京_café_हिन्दी']]],
  [
    'StripTags',
    {},
    [
      ['<p class="a>b">One</p><!-- <b> --> &amp; two<br/>', 'One &amp; two'],
      ['<<b>script>x', 'script>x'],
      ['<?xml?><!doctype html>a', 'a'],
      ['a<!-- > never closed', 'a'],
    ],
    ['x<y'],
  ],
  ['PregReplace', { pattern: '(\\w+) (\\w+)', replacement: '$2 $1' }, [['a b c d', 'b a c d']], [7]],
  ['PregReplace', { pattern: 'A', flags: 'gi', replacement: '' }, [['banana', 'bnn']]],
  ['PregReplace', { pattern: '/docs/', replacement: '/' }, [['/docs/a', '/a']]],
  [
    'StringPrefix',
    { prefix: '#' },
    [
      ['#a', '##a'],
      [7, '#7'],
    ],
    [' ', null, true],
  ],
  ['StringSuffix', { suffix: 'px' }, [[0, '0px']], [['a']]],
  [
    'BaseName',
    {},
    [
      ['/var/log/', 'log'],
      ['a\\b/c.txt', 'c.txt'],
      ['/', ''],
    ],
    ['c.txt'],
  ],
  ['NormalizeEmail', {}, [[' Kim.Lee+news@GMail.com ', 'kim.lee+news@gmail.com']], ['No Address', '@A', 'A@']],
  ['NormalizeEmail', { lowerCaseLocalPart: false }, [['Kim@Example.ORG', 'Kim@example.org']]],
  [
    'UriNormalize',
    {},
    [
      [' HTTPS://Example.ORG:443/a/./b/../%7ec%2f?q=%41 ', 'https://example.org/a/~c%2F?q=A'],
      ['http://bücher.example', 'http://xn--bcher-kva.example/'],
    ],
    [
      'example.org',
      'http:/example.org',
      'https://A.org/a b',
      'https://A.org\\b',
      'https://A.org/%4%31',
      'http://[',
      'MAILTO:a@b.c',
    ],
  ],
  [
    'UriNormalize',
    { defaultScheme: 'https' },
    [['Example.org:8080/a', 'https://example.org:8080/a']],
    ['/a.b', 'kim@example.org', 'word'],
  ],
]);

it('PregReplace carries no position from one value to the next', () => {
  const apply = filtering([{ name: 'PregReplace', options: { pattern: /a/y, replacement: 'b' } }]);
  expect([apply('aa'), apply('aa')]).toEqual(['ba', 'ba']);
});

it('Alpha keeps a run of letters or marks as long as a body can be', () => {
  for (const text of ['a'.repeat(2_500_000), `a${'\u0301'.repeat(1_250_000)}`]) {
    expect(filtering(['Alpha'])(`1${text}`) === text).toBe(true);
  }
});
