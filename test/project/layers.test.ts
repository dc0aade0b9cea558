import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '../..');

const LAYERS = [
  ...`support libraries container messages filter validator hydrator request input-filter/plan input-filter/run
    uploads element preset validation-map schema view form`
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
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => {
    const text = readFileSync(join(root, file), 'utf8');
    const imports = [...text.matchAll(/^(?:import|export) (type )?(?:[^;']*from )?'(\.[^']+)\.js';/gm)];
    return { file, text, imports: imports.map(([, type, path]) => ({ type, to: join(dirname(file), `${path}.ts`) })) };
  });

it('every source file is in a layer, and imports only from its own and those before it', () => {
  const wrong = sources.flatMap(({ file, imports }) =>
    layerOf(file) < 0
      ? [file]
      : imports.filter(({ to }) => layerOf(to) > layerOf(file)).map(({ to }) => `${file} -> ${to}`),
  );
  expect(sources.flatMap(({ imports }) => imports).length).toBeGreaterThan(500);
  expect(wrong).toEqual([]);
});

it('renderers see only the view, and public types', () => {
  const reached = sources
    .filter(({ file }) => file.startsWith('helpers/'))
    .flatMap(({ imports }) => imports)
    .filter(({ type, to }) => !to.startsWith('helpers/') && !(type && to === 'src/index.ts'));
  expect(new Set(reached.map(({ to }) => to))).toEqual(new Set(['src/view/index.ts']));
});

it('the files of inferred types import each other in no circle', () => {
  const inFolder = new Map(
    sources.filter(({ file }) => file.startsWith('src/form/types/')).map((each) => [each.file, each]),
  );
  const circles = (file: string, trail: string[]): string[] =>
    trail.includes(file)
      ? [[...trail, file].join(' -> ')]
      : (inFolder.get(file)?.imports ?? []).flatMap(({ to }) => circles(to, [...trail, file]));
  expect(inFolder.size).toBeGreaterThan(2);
  expect([...inFolder.keys()].flatMap((file) => circles(file, []))).toEqual([]);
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
