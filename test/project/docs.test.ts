import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { type FieldValues, fillIn } from 'fieldloom/testing';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { compile, root, workspace } from './compile.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }));

const samples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(?:ts|js)\n(.*?)^```$/gms)].map(({ 1: code, index }) => ({
    // The samples of the tutorial are the files of one program, and their first lines name them.
    name:
      /^\/\/ (\w+)\.ts\n/.exec(code)?.[1] ??
      `${page.replace(/\W/g, '-')}-line-${text.slice(0, index).split('\n').length}`,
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

it.concurrent.each(samples.filter(({ name }) => name !== 'server'))(
  'the sample $name compiles and runs',
  async ({ name }) => {
    expect(errors.get(name)).toBe('');
    await promisify(execFile)(process.execPath, [`${name}.js`], { cwd: folder, timeout: 50_000 });
  },
);

async function startTutorial(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const env = { ...process.env, PORT: String((probe.address() as AddressInfo).port) };
  await once(probe.close(), 'close');
  const server = spawn(process.execPath, ['server.js'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill());
  return String(await once(server.stdout, 'data')).trim();
}

it('the tutorial does what it says', async () => {
  expect(errors.get('server')).toBe('');
  const site = await startTutorial();
  const [cookie] = (await fetch(`${site}talks/new`)).headers.getSetCookie()[0].split(';');
  const tab = async (response: Response) => ({
    status: response.status,
    url: response.url,
    html: await response.text(),
  });
  const open = (path: string) => fetch(site + path, { headers: { cookie } }).then(tab);
  const save = async ({ html, url }: { html: string; url: string }, values: FieldValues) =>
    tab(await fetch(await fillIn(html, values, { url, headers: { cookie }, press: 'Save' })));
  const refused = (text: string) => ({ status: 422, html: expect.stringContaining(text) });

  const talk = { 'Your email': 'ada@example.org', Level: 'Introduction' };
  const blank = await save(await open('talks/new'), { ...talk, Title: '  ' });
  expect(blank).toMatchObject(refused('Title is required'));
  expect((await save(blank, { Title: 'Looms' })).html).toContain('<a href="/talks/1">Looms</a>');
  expect(await save(await open('talks/new'), { ...talk, Title: 'Looms' })).toMatchObject(refused('already taken'));

  const stale = await open('talks/1');
  await save(stale, { Minutes: 45 });
  await save(stale, { Summary: 'Warp and weft' });
  const merged = await open('talks/1');
  expect(merged.html).toMatch(/value="45".*Warp and weft/s);

  await save(merged, { Minutes: 60 });
  const conflict = await save(merged, { Minutes: 20 });
  expect(conflict).toMatchObject(refused('Someone else has changed Minutes to “60”'));
  await save(conflict, {});
  expect((await open('talks/1')).html).toContain('value="20"');
  expect((await open('plain.css')).html).toContain('--fl-accent');
}, 60_000);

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
