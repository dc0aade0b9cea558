import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { compile, root, workspace } from './compile.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }));

const samples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(?:ts|js)\n(.*?)^```$/gms)].map(({ 1: code, index }) => ({
    name: `${page.replace(/\W/g, '-')}-line-${text.slice(0, index).split('\n').length}`,
    // A library would export all this, and its declarations must then be able to name each type.
    code: code.replace(/^(?=(?:const|class|function|async function|interface|type) )/gm, 'export '),
  })),
);

const folder = workspace();
const errors = new Map<string, string>();

beforeAll(() => {
  // What a sample registers would reach every other in its program.
  const apart = samples.filter(({ code }) => code.includes('declare module'));
  for (const group of [samples.filter((sample) => !apart.includes(sample)), ...apart.map((sample) => [sample])]) {
    const compiled = compile(folder, Object.fromEntries(group.map(({ name, code }) => [`${name}.ts`, code])));
    for (const [index, { name }] of group.entries()) errors.set(name, compiled.errors[index]);
  }
}, 300_000);

it.concurrent.each(samples)('the sample $name compiles and runs', async ({ name }) => {
  expect(errors.get(name)).toBe('');
  await promisify(execFile)(process.execPath, [`${name}.js`], { cwd: folder, timeout: 50_000 });
});

it.each(pages)('every link of $page leads somewhere', ({ page, text }) => {
  const links = [...text.replace(/^```.*?^```$/gms, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = join(root, file === '' ? page : join(dirname(page), file));
    if (!existsSync(target) || anchor === undefined) return !existsSync(target);
    const headings = [...readFileSync(target, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, title]) => title.toLowerCase());
    return !headings.some((title) => title.replace(/[^\w -]/g, '').replaceAll(' ', '-') === anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('the README lists every page', () => {
  expect(
    pages
      .slice(1)
      .filter(({ page }) => !pages[0].text.includes(`](${page})`))
      .map(({ page }) => page),
  ).toEqual([]);
});
