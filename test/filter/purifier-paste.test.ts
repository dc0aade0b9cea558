import { describe, expect, it } from 'vitest';
import { filtering } from './run.js';

function gives(rows: [html: string, clean: string, options?: object][]): void {
  it.each(rows)('%s', (html, clean, options = {}) => {
    const purify = filtering([{ name: 'HtmlPurifier', options }]);
    expect(purify(html)).toBe(clean);
    expect(purify(clean)).toBe(clean);
  });
}

const span = (style: string, text = 'a') => `<span style='${style}'>${text}</span>`;

describe('emphasis', () => {
  const docs = (weight: number, slant: string, text: string, line = 'none') =>
    span(
      `font-size:11pt;font-weight:${weight};font-style:${slant};text-decoration:${line};vertical-align:baseline`,
      text,
    );
  gives([
    [
      `<b style="font-weight:normal;" id="docs-internal-guid-1"><p dir="ltr">${docs(400, 'normal', 'a ')}${docs(700, 'normal', 'b ')}${docs(700, 'italic', 'c')}</p><p>${docs(400, 'normal', 'd')}</p></b>`,
      '<p>a <strong>b <em>c</em></strong></p><p>d</p>',
    ],
    [`<a href="/a">${docs(400, 'normal', 'a', 'underline')}</a>`, '<a href="/a">a</a>'],
    [
      `<ul><li style="font-weight:700"><p>${docs(700, 'normal', 'a')}${docs(400, 'normal', 'b')}</p></li></ul>`,
      '<ul><li><p><strong>a</strong>b</p></li></ul>',
    ],
    [`<b style='mso-bidi-font-weight:normal'>a</b>${span('mso-bidi-font-style:italic', 'b')}`, '<b>a</b>b'],
    [`<b>a${span('font-weight:normal', 'b')}c</b>d`, '<b>a</b>b<strong>c</strong>d'],
    [`<b><i>${span('font-weight:normal')}</i></b>`, '<em>a</em>'],
    ['<i style="font-style:normal">a</i><em style="font-weight:400">b</em>', 'a<em>b</em>'],
    [span('FONT-WEIGHT : Bold !important'), '<strong>a</strong>'],
    [span('font-weight:500') + span('font-weight:600', 'b'), 'a<strong>b</strong>'],
    [span('font:italic 700 12px/1.5 Arial'), '<strong><em>a</em></strong>'],
    [span('font:oblique small serif'), '<em>a</em>'],
    [span('font:12px Arial Bold Italic'), 'a'],
    [span('font-weight:bold;font:12px Arial') + span('font:12px Arial;font-weight:bold', 'b'), 'a<strong>b</strong>'],
    [span('text-decoration:underline line-through') + span('vertical-align:super', '2'), '<u><s>a</s></u><sup>2</sup>'],
    ['<div style="font-style:italic"><p>a</p>\n<p>b</p></div>c', '<p><em>a</em></p>\n<p><em>b</em></p>c'],
    ['<h2 style="font-weight:700">a</h2><strong style="font-weight:700">b</strong>', '<h2>a</h2><strong>b</strong>'],
    ['<p style="font-weight:bold">a<p>b', '<strong>a</strong><br>b', { policy: 'inline' }],
    [span('font:italic bold 1em a'), '<b>a</b>', { allowedTags: ['b'] }],
    ['<b>a</b><i>b</i>', '<strong>a</strong>b', { allowedTags: ['strong'] }],
  ]);
});

describe('lists', () => {
  const styled = (type: string) => `<li style="list-style-type:${type};font-size:11pt">a</li>`;
  gives([
    ['<ol type="a" start="3"><li>a</li></ol>', '<ol type="a" start="3"><li>a</li></ol>'],
    ['<ol type="x:y"><li>a</li></ol><ul type="disc"><li>b</li></ul>', '<ol><li>a</li></ol><ul><li>b</li></ul>'],
    [`<ol start="2">${styled('upper-roman').repeat(2)}</ol>`, '<ol start="2" type="I"><li>a</li><li>a</li></ol>'],
    [`<ol>${styled('disc')}</ol><ul>${styled('decimal')}</ul>`, '<ul><li>a</li></ul><ol><li>a</li></ol>'],
    ['<ol style="list-style: lower-latin inside"><li>a</li></ol>', '<ol type="a"><li>a</li></ol>'],
    [`<ol>${styled('disc')}</ol>`, '<ol><li>a</li></ol>', { allowedTags: ['ol', 'li'] }],
  ]);
});

describe('Quill', () => {
  const item = (kind: string, text: string, indent = 0) =>
    `<li data-list="${kind}"${indent ? ` class="ql-indent-${indent}"` : ''}><span class="ql-ui" contenteditable="false"></span>${text}</li>`;
  const nested = `<ol>${item('ordered', 'a')}${item('bullet', 'b', 1)}${item('ordered', 'c', 2)}${item('ordered', 'd')}</ol>`;
  const clean = '<ol><li>a<ul><li>b<ol><li>c</li></ol></li></ul></li><li>d</li></ol>';
  const flat = '<ul><li>a</li><li class="ql-indent-1">b</li></ul>';
  gives([
    [`<ol>${item('bullet', 'a')}${item('checked', 'b')}</ol>`, '<ul><li>a</li><li>b</li></ul>'],
    [`<ol>${item('bullet', 'a')}${item('ordered', 'b')}</ol>c`, '<ul><li>a</li></ul><ol><li>b</li></ol>c'],
    [`<ol>${item('bullet', 'a', 2)}${item('bullet', 'b')}</ol>`, '<ul><li>a</li></ul><ul><li>b</li></ul>'],
    [nested, clean],
    [nested, clean, { allowedAttributes: ['class'] }],
    [nested, 'a<br>b<br>c<br>d', { policy: 'inline' }],
    [flat, '<ul><li>a<ul><li>b</li></ul></li></ul>'],
    [flat, flat, { allowedAttributes: ['class'] }],
  ]);
});

describe('Word', () => {
  const marker = (text: string) =>
    span('mso-list:Ignore', text + span('font:7.0pt "Times New Roman"', '&nbsp;&nbsp;\r\n'));
  const item = (text: string, level = 1, content = 'x') =>
    `<p class=MsoListParagraph style='text-indent:-.25in;mso-list:\r\nl0 level${level} lfo1'><![if !supportLists]>${marker(text)}<![endif]>${content}<o:p></o:p></p>\r\n\r\n`;
  const items = (...markers: string[]) => markers.map((text) => item(text)).join('');
  const li = '<li>x</li>';
  gives([
    [`${items('·', 'o', '§', '\uf0b7')}<p>y</p>`, `<ul>${li.repeat(4)}</ul><p>y</p>`],
    [
      item('1.') + item('a.', 2) + item('i.', 3) + item('b.', 2) + item('2.'),
      `<ol><li>x<ol type="a"><li>x<ol type="i">${li}</ol></li>${li}</ol></li>${li}</ol>`,
    ],
    [`${item('1)')}<p>y</p>${items('2)', '1)')}`, `<ol>${li}</ol><p>y</p><ol start="2">${li}</ol><ol>${li}</ol>`],
    [items('(h)', '(i)', '(j)'), `<ol type="a" start="8">${li.repeat(3)}</ol>`],
    [items('IV.', 'V.'), `<ol type="I" start="4">${li.repeat(2)}</ol>`],
    [items('C.', 'D.'), `<ol type="A" start="3">${li.repeat(2)}</ol>`],
    [item('2.3.'), `<ol start="3">${li}</ol>`],
    [
      item('1.')
        .replace(/<!(\[.*?\])>/g, '<!--$1-->')
        .replace('mso-list:Ignore', ''),
      `<ol>${li}</ol>`,
    ],
    [`<p style='mso-list:l0 level1 lfo1'><b>${marker('1.')}</b><i>x</i></p>`, '<ol><li><i>x</i></li></ol>'],
    [
      `<table><tr><td>${item('·')}<td>y</table>`,
      `<table><tbody><tr><td><ul>${li}</ul></td><td>y</td></tr></tbody></table>`,
    ],
    [item('Article 1').trim(), '<p>Article 1&nbsp;&nbsp;\nx</p>'],
    [item('1.').trim(), '1.&nbsp;&nbsp;\nx', { policy: 'inline' }],
  ]);
});
