import assert from 'node:assert/strict';
import sanitizeHtml from 'sanitize-html';
import { Form, FormElementManager } from '../dist/src/index.js';
import { forms } from './fieldloom.js';

class Article extends Form.with({ body: { type: 'textarea', filters: ['HtmlPurifier'] } }) {}

const article = (
  '<h2>Release notes</h2><p>We have <strong>rebuilt</strong> the <em>editor</em> so that long articles load sooner ' +
  'and <a href="https://example.org/notes">links</a> keep their titles.</p><ul><li>Faster saves</li>' +
  '<li>Tables &amp; lists</li></ul><blockquote><p>It simply works.</p></blockquote>'
).repeat(7);

const paste = (spans) => `<p>${'<span style="color:red">word</span>'.repeat(spans)}</p>`;

const withoutJsdom = new FormElementManager({ purifier: { domPurify: false } });

function ours(html, manager = forms) {
  return () => manager.get(Article).setData({ body: html }).getData().body;
}

const [BARE, SANITIZE, SHORT] = ['bare DOMPurify', 'sanitize-html', 'fieldloom, 800 tags'];

export const workloads = {
  alone: {
    jobs() {
      const jobs = { fieldloom: ours(article, withoutJsdom), [SANITIZE]: () => sanitizeHtml(article) };
      assert.equal(jobs.fieldloom(), jobs[SANITIZE]());
      return jobs;
    },
    targets: [['Purifying 2 KB with `domPurify: false`', 'fieldloom', SANITIZE, 1]],
  },
  article: {
    async jobs() {
      const [{ default: createPurifier }, { JSDOM }] = await Promise.all([import('dompurify'), import('jsdom')]);
      const bare = createPurifier(new JSDOM('').window);
      const jobs = { fieldloom: ours(article), [BARE]: () => bare.sanitize(article) };
      assert.equal(jobs.fieldloom(), jobs[BARE]());
      return jobs;
    },
    targets: [['Purifying 2 KB', 'fieldloom', BARE, 1.25]],
  },
  stripped: {
    jobs() {
      const jobs = { fieldloom: ours(paste(8000)), [SHORT]: ours(paste(800)) };
      assert.equal(jobs.fieldloom(), `<p>${'word'.repeat(8000)}</p>`);
      return jobs;
    },
    targets: [['Purifying 8,000 stripped tags', 'fieldloom', SHORT, 15]],
  },
};
