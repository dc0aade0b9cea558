import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '../..');

const LAYERS = [
  ...`support libraries container messages filter validator hydrator request input-filter/plan input-filter/run
    element preset validation-map schema view form`
    .split(/\s+/)
    .map((name) => `src/${name}/`),
  'src/index.ts',
  'src/db/',
  'helpers/',
  'presets/',
];

const layerOf = (file: string) => LAYERS.findIndex((layer) => file.startsWith(layer));

const sources = ['src', 'helpers', 'presets']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, String(file))))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }));

it('every source file is in a layer, and imports only from its own and those before it', () => {
  const wrong = sources.flatMap(({ file, text }) => {
    const imported = [...text.matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
    return layerOf(file) < 0
      ? [file]
      : imported.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} -> ${other}`);
  });
  expect(sources.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

const node = (script: string, ...flags: string[]) =>
  execFileSync(process.execPath, [...flags, '-e', script], { cwd: root, encoding: 'utf8' });

it('the entry points load no heavy or optional package until it is used, and require() works', () => {
  const script = `
    const { Session } = require('node:inspector');
    const session = new Session();
    const urls = [];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    const loaded = () => [...new Set(urls.flatMap((url) => /node_modules\\/((?:@[^/]+\\/)?[^/]+)/.exec(url)?.[1] ?? []))];
    const { FormElementManager } = require('fieldloom');
    require('fieldloom/helpers');
    require('fieldloom/presets');
    const before = loaded();
    new FormElementManager().createInputFilter({ a: { filters: ['HtmlPurifier'] } }).validateSync({ a: '<b>x</b>' });
    console.log(JSON.stringify([before, loaded()]));`;
  const [before, after] = JSON.parse(node(script));
  expect(before.filter((name: string) => !['zod', 'validator'].includes(name))).toEqual([]);
  expect(after).toContain('jsdom');
});

it('forms work where code generation is forbidden', () => {
  const script = `
    const { Form, FormElementManager } = require('fieldloom');
    console.log(new FormElementManager().get(Form.with({ n: { type: 'number' } })).setData('n=2').getData().n);`;
  expect(node(script, '--disallow-code-generation-from-strings').trim()).toBe('2');
});
