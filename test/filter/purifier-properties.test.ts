import fc from 'fast-check';
import { parseFragment, serialize, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { describe, expect, it } from 'vitest';
import { inChromium } from '../browser/chromium.js';
import { filtering } from './run.js';

const KEPT =
  'a a b b i strong em u p p br li li ul ol dl dt dd h1 h2 pre table tr td th caption tbody blockquote img hr figure abbr';
const DROPPED =
  'div span form input select option script style svg math title textarea noscript template plaintext body';
const tag = fc.oneof(
  { arbitrary: fc.constantFrom(...KEPT.split(' ')), weight: 5 },
  fc.constantFrom(...DROPPED.split(' ')),
);
const value = fc.constantFrom(
  '/a',
  ' /a b ',
  'java\nscript:go()',
  'data:a',
  'x:y',
  '</p><img src=x>',
  '-->',
  ']>',
  '</title>',
  '&quot;',
  '',
  '&#13;',
  '\u2028a:b',
  '\u200ba:b',
);
const pasted = fc.constantFrom(
  ...['font-weight:700', 'font-weight:400', 'font:italic 1px a', 'text-decoration:underline', 'list-style:lower-alpha']
    .concat('mso-list:l0 level1', 'mso-list:l0 level2', 'mso-list:Ignore')
    .map((style) => ['style', style]),
  ['data-list', 'bullet'],
  ['class', 'ql-indent-1'],
);
const attribute = fc.tuple(
  fc.constantFrom('href', 'src', 'title', 'alt', 'onerror', 'style', 'colspan', 'rel', 'is'),
  value,
);
const piece = fc.oneof(
  tag.map((name) => `<${name}>`),
  fc
    .tuple(tag, fc.array(fc.oneof(attribute, pasted), { maxLength: 3 }), fc.constantFrom('', '', '/'))
    .map(
      ([name, attributes, end]) => `<${name}${attributes.map(([key, text]) => ` ${key}="${text}"`).join('')}${end}>`,
    ),
  fc
    .tuple(value, value, fc.boolean())
    .map(([to, text, link]) => (link ? `<a href="${to}" title="${text}">` : `<img src="${to}" alt="${text}">`)),
  tag.map((name) => `</${name}>`),
  fc.constantFrom(
    'a',
    'a',
    'b c',
    ' ',
    '\n',
    '&#13;',
    '&nbsp;',
    '&',
    '&lt;b&gt;',
    '<',
    '>',
    '"',
    '<!--',
    '-->',
    '<![CDATA[',
    '&#0;',
    '\f',
    '\ufeff',
  ),
);
const short = fc
  .sample(fc.array(piece, { maxLength: 25, size: 'max' }), { seed: 5, numRuns: 700 })
  .map((parts) => parts.join(''));
// Long enough to be read in several slices and checked in several pieces.
const unbroken = short.filter(
  (html) => !/<!|<(?:script|style|title|textarea|plaintext|noscript|template|select)/.test(html),
);
const documents = [...short, ...[0, 1, 2].map((from) => unbroken.filter((_, at) => at % 3 === from).join(''))];

const ATTRIBUTES = ['title', 'alt', 'colspan', 'rel', 'type'];

const descendants = (node: Tree.ParentNode): Tree.ChildNode[] =>
  node.childNodes.flatMap((child) => ('childNodes' in child ? [child, ...descendants(child)] : [child]));

function isHarmless(node: Tree.ChildNode): boolean {
  if (!('attrs' in node)) return node.nodeName === '#text';
  return (
    KEPT.split(' ').includes(node.tagName) &&
    node.attrs.every(({ name, value }) =>
      name === 'href' || name === 'src'
        ? (URL.parse(value, 'https://example.org')?.protocol ?? 'https:') === 'https:'
        : ATTRIBUTES.includes(name),
    )
  );
}

describe.each([{ policy: 'rich', linkRel: 'ugc' }, { policy: 'basic' }, { policy: 'inline' }])(
  'tag soup under %j',
  (options) => {
    const purify = filtering([{ name: 'HtmlPurifier', options }]);
    const results: { html: string; clean: string }[] = documents.map((html) => ({ html, clean: purify(html) }));

    it('is unchanged by a second pass', () => {
      expect(results.filter(({ clean }) => clean.includes('<')).length).toBeGreaterThan(200);
      expect(results.filter(({ clean }) => purify(clean) !== clean)).toEqual([]);
    });

    it('is the same without DOMPurify', () => {
      const alone = filtering([{ name: 'HtmlPurifier', options: { ...options, domPurify: false } }]);
      expect(results.filter(({ html, clean }) => alone(html) !== clean)).toEqual([]);
    });

    it('holds only harmless tags, attributes and addresses', () => {
      expect(results.filter(({ clean }) => !descendants(parseFragment(clean)).every(isHarmless))).toEqual([]);
    });

    it('stays inside the element that it is printed in', () => {
      const pages = results.map(({ clean }) => `<div>${clean}</div><p>next</p>`);
      expect(pages.filter((page) => serialize(parseFragment(page)) !== page)).toEqual([]);
    });
  },
);

inChromium('tag soup purified without DOMPurify', (open) => {
  it('is parsed to allowed tags and attributes only, just as it was written', async () => {
    const purify = filtering([{ name: 'HtmlPurifier', options: { domPurify: false } }]);
    const results: string[] = documents.map((html) => purify(html) ?? '');
    const page = await open('about:blank');
    const parsed = await page.evaluate((all) => {
      const holder = document.createElement('template');
      const read = all.map((html) => {
        holder.innerHTML = html;
        return { html: holder.innerHTML, elements: [...holder.content.querySelectorAll('*')] };
      });
      const elements = read.flatMap((each) => each.elements);
      const addresses = elements.flatMap((each) => each.getAttribute('href') ?? each.getAttribute('src') ?? []);
      return {
        html: read.map(({ html }) => html),
        tags: [...new Set(elements.map((each) => each.localName))].sort(),
        attributes: [...new Set(elements.flatMap((each) => each.getAttributeNames()))].sort(),
        schemes: [...new Set(addresses.map((address) => new URL(address, 'https://example.org').protocol))],
      };
    }, results);

    expect(parsed.tags).toEqual([...new Set(KEPT.split(' '))].sort());
    expect(parsed.attributes.filter((name) => !ATTRIBUTES.includes(name))).toEqual(['href', 'src']);
    expect(parsed.schemes).toEqual(['https:']);
    // Versions of Chromium differ in whether they escape these in an attribute.
    const plain = (html: string) => html.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
    expect(parsed.html.map(plain)).toEqual(results.map(plain));
  });
});
