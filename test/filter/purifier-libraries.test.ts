import { Form, FormElementManager } from 'fieldloom';
import { afterEach, expect, it, vi } from 'vitest';
import { filtering } from './run.js';

const host = vi.hoisted(() => ({ hasJsdom: true }));

vi.mock('../../src/libraries/html.js', async (original) => {
  const libraries: any = await original();
  return {
    ...libraries,
    hasJsdom: () => host.hasJsdom,
    // A real DOMPurify that is stricter than the token pass, as a later version may be.
    loadDomPurify: () => (window: unknown) => {
      const purifier = libraries.loadDomPurify()(window);
      purifier.addHook('uponSanitizeAttribute', (_: unknown, attribute: any) => {
        attribute.keepAttr = attribute.attrValue !== 'unsafe';
      });
      purifier.addHook('uponSanitizeElement', (node: any) => node.localName === 'q' && node.remove());
      return purifier;
    },
  };
});

afterEach(() => {
  host.hasJsdom = true;
});

it('a form that needs jsdom and cannot find it throws, naming itself and both fixes', () => {
  host.hasJsdom = false;
  class Post extends Form.with({ body: { type: 'textarea', filters: ['HtmlPurifier'] } }) {}
  expect(() => new FormElementManager().get(Post)).toThrow(/Post.*body.*install jsdom.*domPurify: false/s);
  const alone = new FormElementManager({ purifier: { domPurify: false } });
  expect(alone.get(Post).setData({ body: '<b id=a>a' }).getData()).toEqual({ body: '<b>a</b>' });
});

it('DOMPurify has the last word in every part of a long value', () => {
  const list = (title: string) => `<ul>${`<li><abbr${title}>a</abbr></li>`.repeat(300)}</ul>`;
  expect(filtering(['HtmlPurifier'])(list(' title="unsafe"'))).toBe(list(''));
});

it('a value is refused if DOMPurify removes a tag that spans its parts', () => {
  expect(filtering(['HtmlPurifier'])(`<q>${'<b>a</b>'.repeat(300)}</q>`)).toEqual({ refused: 'htmlInvalid' });
});
