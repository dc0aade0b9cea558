import assert from 'node:assert/strict';
import createPurifier from 'dompurify';
import { JSDOM } from 'jsdom';
import sanitizeHtml from 'sanitize-html';
import { Form, FormElementManager } from '../dist/src/index.js';
import { forms } from './fieldloom.js';
import { race } from './timing.js';

class Article extends Form.with({ body: { type: 'textarea', filters: ['HtmlPurifier'] } }) {}

const article = (
  '<h2>Release notes</h2><p>We have <strong>rebuilt</strong> the <em>editor</em> so that long articles load sooner ' +
  'and <a href="https://example.org/notes">links</a> keep their titles.</p><ul><li>Faster saves</li>' +
  '<li>Tables &amp; lists</li></ul><blockquote><p>It simply works.</p></blockquote>'
).repeat(7);

const paste = (spans) => `<p>${'<span style="color:red">word</span>'.repeat(spans)}</p>`;

const withoutJsdom = new FormElementManager({ purifier: { domPurify: false } });

function ours(html, manager = forms) {
  const body = new URLSearchParams({ body: html }).toString();
  return () => manager.get(Article).setData(body).getData().body;
}

export async function purifying() {
  const bare = createPurifier(new JSDOM('').window);
  const jobs = {
    ours: ours(article),
    bare: () => bare.sanitize(article),
    alone: ours(article, withoutJsdom),
    sanitizeHtml: () => sanitizeHtml(article),
    short: ours(paste(800)),
    long: ours(paste(8000)),
  };
  assert.equal(jobs.ours(), jobs.bare());
  assert.equal(jobs.alone(), jobs.sanitizeHtml());
  assert.equal(jobs.long(), `<p>${'word'.repeat(8000)}</p>`);
  const timed = await race(jobs);
  const ms = (name) => `${(timed.micros(name) / 1000).toFixed(3)} ms`;
  console.log(`\npurify: 2 KB ${ms('ours')}, bare DOMPurify ${ms('bare')}`);
  console.log(`  with domPurify: false ${ms('alone')}, sanitize-html ${ms('sanitizeHtml')}`);
  console.log(`  800 stripped tags ${ms('short')}, 8,000 ${ms('long')}`);
  return [
    ['purify 2 KB ÷ bare DOMPurify', timed.ratio('ours', 'bare'), 1.25],
    ['purify 2 KB, domPurify: false ÷ sanitize-html', timed.ratio('alone', 'sanitizeHtml'), 1],
    ['purify 8,000 stripped tags ÷ 800', timed.ratio('long', 'short'), 15],
  ];
}
