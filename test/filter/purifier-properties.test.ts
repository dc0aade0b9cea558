import fc from 'fast-check';
import { parseFragment, serialize, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { describe, expect, it } from 'vitest';
import { filtering } from './run.js';

const KEPT = 'a a b b i p p br li ul dl dt dd h1 h2 pre table tr td th caption tbody blockquote img hr figure abbr';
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
  '&quot;',
  '',
  '&#13;',
  '\u2028a:b',
  '\u200ba:b',
);
const attribute = fc.tuple(
  fc.constantFrom('href', 'src', 'title', 'alt', 'onerror', 'style', 'colspan', 'rel', 'is'),
  value,
);
const piece = fc.oneof(
  tag.map((name) => `<${name}>`),
  fc
    .tuple(tag, fc.array(attribute, { maxLength: 3 }), fc.constantFrom('', '', '/'))
    .map(
      ([name, attributes, end]) => `<${name}${attributes.map(([key, text]) => ` ${key}="${text}"`).join('')}${end}>`,
    ),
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
const documents = fc
  .sample(fc.array(piece, { maxLength: 25, size: 'max' }), { seed: 5, numRuns: 700 })
  .map((parts) => parts.join(''));

const descendants = (node: Tree.ParentNode): Tree.ChildNode[] =>
  node.childNodes.flatMap((child) => ('childNodes' in child ? [child, ...descendants(child)] : [child]));

function isHarmless(node: Tree.ChildNode): boolean {
  if (!('attrs' in node)) return node.nodeName === '#text';
  return (
    KEPT.split(' ').includes(node.tagName) &&
    node.attrs.every(({ name, value }) =>
      name === 'href' || name === 'src'
        ? (URL.parse(value, 'https://example.org')?.protocol ?? 'https:') === 'https:'
        : ['title', 'alt', 'colspan', 'rel'].includes(name),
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

    it('holds only harmless tags, attributes and addresses', () => {
      expect(results.filter(({ clean }) => !descendants(parseFragment(clean)).every(isHarmless))).toEqual([]);
    });

    it('stays inside the element that it is printed in', () => {
      const pages = results.map(({ clean }) => `<div>${clean}</div><p>next</p>`);
      expect(pages.filter((page) => serialize(parseFragment(page)) !== page)).toEqual([]);
    });
  },
);
