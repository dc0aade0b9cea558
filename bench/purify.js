import assert from 'node:assert/strict';
import createPurifier from 'dompurify';
import { JSDOM } from 'jsdom';
import { Form } from '../dist/src/index.js';
import { forms } from './fieldloom.js';
import { race } from './timing.js';

class Article extends Form.with({ body: { type: 'textarea', filters: ['HtmlPurifier'] } }) {}

const article = (
  '<h2>Release notes</h2><p>We have <strong>rebuilt</strong> the <em>editor</em> so that long articles load sooner ' +
  'and <a href="https://example.org/notes">links</a> keep their titles.</p><ul><li>Faster saves</li>' +
  '<li>Tables &amp; lists</li></ul><blockquote><p>It simply works.</p></blockquote>'
).repeat(7);

const paste = (spans) => `<p>${'<span style="color:red">word</span>'.repeat(spans)}</p>`;

function ours(html) {
  const body = new URLSearchParams({ body: html }).toString();
  return () => forms.get(Article).setData(body).getData().body;
}

export async function purifying() {
  const bare = createPurifier(new JSDOM('').window);
  const jobs = {
    ours: ours(article),
    bare: () => bare.sanitize(article),
    short: ours(paste(800)),
    long: ours(paste(8000)),
  };
  assert.equal(jobs.ours(), jobs.bare());
  assert.equal(jobs.long(), `<p>${'word'.repeat(8000)}</p>`);
  const timed = await race(jobs);
  const [own, peer, short, long] = Object.keys(jobs).map((name) => (timed.micros(name) / 1000).toFixed(2));
  console.log(`\npurify: 2 KB ${own} ms, bare DOMPurify ${peer} ms; 800 stripped tags ${short} ms, 8,000 ${long} ms`);
  return [
    ['purify 2 KB ÷ bare DOMPurify', timed.ratio('ours', 'bare'), 1.25],
    ['purify 8,000 stripped tags ÷ 800', timed.ratio('long', 'short'), 15],
  ];
}
