import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

/** Runs a script against the built package, in a process of its own, and gives what it prints. */
function run(script: string): any {
  const source = `import { FormElementManager } from 'fieldloom'; const forms = new FormElementManager(); ${script}`;
  const cwd = new URL('../..', import.meta.url);
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', source], { cwd, encoding: 'utf8' }),
  );
}

const LOADED = `
  const { cache } = (await import('node:module')).createRequire(process.cwd() + '/');
  const loaded = (...names) => names.filter((name) => Object.keys(cache).some((file) => file.split(/[\\\\/]/).includes(name)));`;

it('loads jsdom only when there is HTML to purify, and never Handlebars', () => {
  const loaded = run(`${LOADED}
    const filter = forms.createInputFilter({ body: { filters: ['HtmlPurifier'] } });
    const before = loaded('jsdom', 'handlebars');
    filter.validateSync({ body: '<b>a</b>' });
    console.log(JSON.stringify([before, loaded('jsdom', 'handlebars')]));`);
  expect(loaded).toEqual([[], ['jsdom']]);
});

it('loads neither jsdom nor DOMPurify with domPurify: false', () => {
  const result = run(`${LOADED}
    const alone = new FormElementManager({ purifier: { domPurify: false } });
    const { data } = alone.createInputFilter({ body: { filters: ['HtmlPurifier'] } }).validateSync({ body: '<b id=a>a' });
    console.log(JSON.stringify([data.body, loaded('jsdom', 'dompurify')]));`);
  expect(result).toEqual(['<b>a</b>', []]);
});

it('holds on to no document while it purifies a thousand rows', () => {
  const { rows, megabytes } = run(`
    const filter = forms.createInputFilter({ rows: { type: 'collection', inputs: { body: { filters: ['HtmlPurifier'] } } } });
    const row = { body: '<p>Some <b>words</b></p>'.repeat(10) };
    const heap = () => (gc(), process.memoryUsage().heapUsed / 1e6);
    filter.validateSync({ rows: [row] });
    const before = heap();
    const { data } = filter.validateSync({ rows: Array(1000).fill(row) });
    console.log(JSON.stringify({ megabytes: heap() - before, rows: data.rows.filter(({ body }) => body === row.body).length }));`);
  expect(rows).toBe(1000);
  // Their documents come to about 100 MB.
  expect(megabytes).toBeLessThan(20);
});
