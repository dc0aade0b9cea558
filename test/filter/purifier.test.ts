import { Form, FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { filtering, forms, table } from './run.js';

const purifier = (options = {}, config = {}) =>
  filtering([{ name: 'HtmlPurifier', options }], new FormElementManager(config));

table([
  [
    'HtmlPurifier',
    {},
    [
      ['<P onclick="go()" style="color:red" id=a class=b data-x=1>Hi</P>', '<p>Hi</p>'],
      ['a<script>go("<b>")</script><style>b{}</style><!-- c -->b', 'ab'],
      ['<form action=/x><input name=a><button>Go</button></form>', 'Go'],
      ['a<svg><text>b</text></svg><iframe src=/x>c</iframe><template><b>d</b></template>', 'a'],
      ['<svg><g><p>after</p>', '<p>after</p>'],
      ['R&D < 5', 'R&amp;D &lt; 5'],
      ['<b><i>a</b>b', '<b><i>a</i></b>b'],
      ['<p>a<p>b<ul><li>c<li>d</ul>', '<p>a</p><p>b</p><ul><li>c</li><li>d</li></ul>'],
      ['<div>one</div><div>two</div>', 'one<br>two'],
      [
        '<table>a<tr><td colspan=2>b</table>',
        '<table><tbody><tr><td>a</td></tr><tr><td colspan="2">b</td></tr></tbody></table>',
      ],
      ['<p class=MsoNormal><span lang=EN><font size=2>Word</font></span><o:p></o:p></p>', '<p>Word</p>'],
      ['<a href="https://example.org" target=_blank rel=me>a</a>', '<a href="https://example.org">a</a>'],
      ['<img src="/a.png" alt="A" onerror="go()">', '<img src="/a.png" alt="A">'],
      ['a<img src="data:image/png;base64,AA=="><img src="mailto:a@example.org">', 'a'],
      [
        ['<b onclick=go()>a', '<script>'],
        ['<b>a</b>', ''],
      ],
      [{ html: '<script>' }, { refused: 'htmlInvalid' }],
      [[['<script>']], { refused: 'htmlInvalid' }],
    ],
    [
      '<h2>T</h2><blockquote><p>a <em>b</em>&nbsp;😀</p></blockquote><pre><code>if (a &lt; b)\n  c();</code></pre><hr>',
      '<ol start="3"><li>a<ul><li>b</li></ul></li></ol>',
      ...['/a?b=1&amp;c=2', '#top', 'mailto:a@example.org', 'tel:+123'].map((href) => `<a href="${href}">a</a>`),
      null,
      5,
    ],
  ],
  ['HtmlPurifier', { policy: 'inline' }, [['<h1>a</h1><p><b>b</b><img src=/a></p>', 'a<br><b>b</b>']]],
  ['HtmlPurifier', { policy: 'basic' }, [['<p>a</p><table><tr><td>b<td>c<tr><td>d</table>', '<p>a</p>b c<br>d']]],
  ['HtmlPurifier', { allowedTags: [] }, [['<p>a</p><p>b<br>c</p>', 'a b c']]],
  [
    'HtmlPurifier',
    { allowedTags: ['span'], allowedAttributes: ['class'] },
    [['<span class=a lang=b><b>c', '<span class="a">c</span>']],
  ],
  [
    'HtmlPurifier',
    { linkSchemes: ['sms'] },
    [['<a href=sms:1>a</a><a href=http://a.org>b</a>', '<a href="sms:1">a</a><a>b</a>']],
  ],
  ['HtmlPurifier', { linkRel: 'nofollow ugc' }, [['<a href=/a rel=me>a</a>', '<a href="/a" rel="nofollow ugc">a</a>']]],
]);

it.each([
  'javascript:go()',
  ' JaVa\tScript:go()',
  '&#106;avascript&colon;go()',
  '\u0001javascript:go()',
  'data:text/html,a',
  'file:///a',
])('drops the link to %j', (href) => {
  expect(purifier()(`<a href="${href}">a</a>`)).toBe('<a>a</a>');
});

describe.each([true, false])('with domPurify: %s', (domPurify) => {
  const purify = purifier({}, { purifier: { domPurify } });

  it.each([
    ['<abbr title="a-->b">c</abbr>', '<abbr>c</abbr>'],
    ['<abbr title=" a<b> ">c</abbr>', '<abbr title="a&lt;b&gt;">c</abbr>'],
    ['<ol start="a:b"><li>c</ol>', '<ol><li>c</li></ol>'],
    ['a<svg><style/></svg>b<noscript><b>c</b></noscript><i /', 'ab'],
  ])('%j gives %j', (html, clean) => {
    expect(purify(html)).toBe(clean);
  });

  it.each([
    ['table', `<table><tbody>${'<tr><td>a</td><td><b>b</b><br></td></tr>\n'.repeat(300)}</tbody></table>`],
    ['list', `<ol>${'<li>a<ul><li>b</li></ul></li>'.repeat(300)}</ol>`],
    ['block of code', `<pre>${'a\n<b>b</b>\n'.repeat(300)}</pre>`],
    ['text', `<p>${'a &amp; 😀\n'.repeat(5000)}</p> b`],
    [
      'attribute',
      [0, 1, 2, 3, 4, 5].map((n) => `<abbr title="${'a'.repeat(n)}${'&amp; '.repeat(999)}b">c</abbr>`).join(''),
    ],
  ])('a long %s comes back whole', (_, html) => {
    expect(purify(html)).toBe(html);
  });
});

describe("the application's options", () => {
  const config = { purifier: { allowedTags: ['a'], linkRel: 'ugc' } };
  const html = '<b><a href="/a">a</a></b>';

  it('apply to every field, and a field overrides them one by one', () => {
    expect(purifier({}, config)(html)).toBe('<a href="/a" rel="ugc">a</a>');
    expect(purifier({ policy: 'inline' }, config)(html)).toBe('<b><a href="/a" rel="ugc">a</a></b>');
    expect(purifier({ linkRel: '' }, config)(html)).toBe('<a href="/a">a</a>');
    expect(purifier()(html)).toBe(html);
  });

  it('are checked when the manager is made', () => {
    expect(() => new FormElementManager({ purifier: { polcy: 'rich' } } as any)).toThrow(/Did you mean "policy"/);
  });

  it('are not taken from a service that happens to be called "purifier"', () => {
    expect(purifier({}, { services: { purifier: { sanitize: String } } })(html)).toBe(html);
  });
});

it.each([
  [{ allowedTags: ['script'] }, /allowedTags/],
  [{ allowedAttributes: ['onclick'] }, /allowedAttributes/],
  [{ linkSchemes: ['javascript'] }, /not safe/],
  [{ linkSchemes: ['https:'] }, /without its colon/],
  [{ linkRel: '"><' }, /linkRel/],
  [{ policy: 'full' }, /policy/],
])('refuses the options %j', (options, message) => {
  expect(() => purifier(options)).toThrow(message);
});

describe('limits', () => {
  it('count the bytes sent and the bytes stored', () => {
    const apply = purifier({}, { limits: { htmlSize: 10 } });
    expect(apply('ééééé')).toBe('ééééé');
    for (const html of ['éééééa', '&&&', '<b>abcd', '<x></x>abcd'])
      expect(apply(html)).toEqual({ refused: 'htmlTooLarge' });
  });

  it('count the depth of kept and dropped tags, but not a run of paragraphs', () => {
    const apply = purifier();
    expect(apply(`${'<blockquote>'.repeat(256)}a`)).toContain('>a<');
    for (const tag of ['<blockquote>', '<span>', '<svg>'])
      expect(apply(`${tag.repeat(257)}a`)).toEqual({ refused: 'htmlTooDeep' });
    expect(apply('<p>a'.repeat(300))).toBe('<p>a</p>'.repeat(300));
  });

  it('count the kept tags of all fields and rows together, afresh for each request', async () => {
    const body = { filters: ['HtmlPurifier'] } as const;
    const filter = new FormElementManager({ limits: { htmlTags: 40 } }).createInputFilter({
      intro: body,
      rows: { type: 'collection', inputs: { body } },
    });
    const intro = '<span><b>a</b></span>'.repeat(20);
    const rows = [{ body: '<b>a</b>' }, { body: 'No tags' }, { body: '<b>a</b>' }];
    expect(filter.validateSync({ intro, rows }).valid).toBe(true);
    expect((await filter.validate({ intro, rows })).valid).toBe(true);
    expect(await filter.validate({ intro: `${intro}<br>`, rows })).toMatchObject({
      errors: [{ path: 'rows.2.body', key: 'htmlTooManyTags', message: expect.stringContaining('more than 40 tags') }],
    });
  });

  it('leave room for the tags of a raised htmlSize or bodySize', () => {
    const half = '<br>a'.repeat(70_000);
    const apply = (limits: object, value: unknown) => purifier({ domPurify: false }, { limits })(value);
    expect(apply({}, [half, half])).toEqual({ refused: 'htmlTooManyTags' });
    expect(apply({ bodySize: 3e6 }, [half, half])).toEqual([half, half]);
    expect(apply({ htmlSize: 700_000 }, half + half)).toBe(half + half);
  });

  it('give an error on the field', () => {
    const filter = forms.createInputFilter({ body: { filters: ['HtmlPurifier'] } });
    expect(filter.validateSync({ body: 'a'.repeat(512 * 1024 + 1) })).toMatchObject({
      errors: [{ path: 'body', key: 'htmlTooLarge', message: expect.stringContaining('524,288') }],
    });
  });
});

describe('an editor with nothing in it', () => {
  const body = { type: 'textarea', filters: ['HtmlPurifier'] } as const;
  const Post = Form.with({ body: { ...body, required: true }, note: body });
  const send = (data: object) => forms.get(Post).setData(data).validate();

  it.each(['<p></p>', '<p><br></p>', '<p>&nbsp;</p>\r\n', '<p>\u200b</p>', '<ul><li></li></ul>', '<script>a</script>'])(
    'sends %j, which is empty',
    async (html) => {
      expect(await send({ body: html })).toMatchObject({ errors: [{ path: 'body', key: 'isEmpty' }] });
      expect(await send({ body: '<img src="/a.png">', note: html })).toMatchObject({
        valid: true,
        data: { note: null },
      });
    },
  );
});
