import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { parse } from '../helpers/support.js';
import { order, post, useExample, user } from './app.js';

const app = useExample();
const status = async (path) => (await fetch(app.at(path))).status;
const uploads = () => readdirSync(join(app.folder, 'uploads'));

function storedHash(username) {
  const database = new Database(join(app.folder, 'example.sqlite'));
  const { password_hash } = database.prepare('select * from users where username = ?').get(username) as any;
  database.close();
  return password_hash;
}

const kinds = [
  ['/users', user, 'Name'],
  ['/posts', post, 'Title'],
  ['/orders', order, 'Firm'],
] as const;

test('users, posts and orders are created, survive a restart, and are listed, edited and deleted', async () => {
  const paths: string[] = [];
  for (const [section, fields] of kinds) paths.push((await app.post(`${section}/new`, fields('first'))).path);
  await app.restart();
  for (const [index, [section, fields, word]] of kinds.entries()) {
    const path = paths[index];
    expect(await app.text(section)).toContain(`${word} first`);
    expect(await app.post(`${path}/edit`, fields('second'))).toMatchObject({ status: 303, path });
    expect(await app.text(path)).toContain(`${word} second`);
    if (section === '/posts') expect(uploads()).toHaveLength(1);
    expect(await app.post(`${path}/delete`, {})).toMatchObject({ status: 303, path: section });
    expect(await status(path)).toBe(404);
  }
  expect(uploads()).toEqual([]);
});

test.each(kinds)('every form under %s refuses a post without its token', async (section, fields, word) => {
  const { path } = await app.post(`${section}/new`, fields('guarded'));
  for (const target of [`${section}/new`, `${path}/edit`, `${path}/delete`]) {
    expect((await app.post(target, { ...fields('forged'), csrf: '' })).status).toBe(403);
  }
  const list = await app.text(section);
  expect([list.includes(`${word} guarded`), list.includes('forged')]).toEqual([true, false]);
});

test('a password is stored hashed, and kept when it is left blank', async () => {
  const { path } = await app.post('/users/new', user('ada'));
  const first = storedHash('ada');
  expect(first).toMatch(/^scrypt:[\da-f]{32}:[\da-f]{64}$/);
  const blank = { 'user[password]': '', 'user[repeat]': '' };
  expect((await app.post(`${path}/edit`, { ...user('ada'), ...blank })).status).toBe(303);
  expect(storedHash('ada')).toBe(first);
  expect((await app.post(`${path}/edit`, user('ada'))).status).toBe(303);
  expect(storedHash('ada')).not.toBe(first);
  expect(await app.text(`${path}/edit`)).not.toContain('scrypt');
});

test('of several sign-ups with one name at once, one succeeds', async () => {
  const answers = await Promise.all([1, 2, 3, 4].map(() => app.post('/users/new', user('twin'))));
  expect(answers.map((each) => each.status).sort()).toEqual([303, 422, 422, 422]);
});

test('a post keeps its author and its picture through an edit, and outlives its author', async () => {
  const author = (await app.post('/users/new', user('writer'))).path;
  const fields = { ...post('kept'), 'post[authorId]': author.split('/')[2] };
  const { path } = await app.post('/posts/new', fields);
  await app.post(`${path}/edit`, { ...fields, 'post[upload]': '', 'post[body]': '<p>New<script>1</script></p>' });
  expect(await app.text(path)).toMatch(/by Name writer.*<img src="\/uploads\/.*<article><p>New<\/p><\/article>/s);
  await app.post(`${author}/delete`, {});
  expect(await app.text(path)).toContain('by Anonymous');
});

test("a post's tags are added and removed", async () => {
  const tags = (...keys) => ({
    ...post('tagged'),
    ...Object.fromEntries(keys.map((key, at) => [`post[tags][${at}]`, key])),
  });
  const { path } = await app.post('/posts/new', tags('3', '2'));
  expect(await app.text(path)).toContain('Tags: News, Weaving<');
  await app.post(`${path}/edit`, tags('1', '3'));
  expect(await app.text(path)).toContain('Tags: Dyeing, Weaving<');
  await app.post(`${path}/edit`, tags());
  expect(await app.text(path)).not.toContain('Tags:');
});

test('an address that names nothing is a 404', async () => {
  for (const path of ['/users/999', '/posts/abc/edit', '/orders/1e9/delete', '/nothing']) {
    expect([path, await status(path)]).toEqual([path, 404]);
  }
});

test("200 overlapping requests never see each other's values or errors", async () => {
  const send = async (index: number) => {
    const name = `n${index}x`;
    const spoilt = [undefined, 'title', 'slug', 'body'][index % 4];
    const fields = { ...post(name), ...(spoilt && { [`post[${spoilt}]`]: '' }) };
    const answer = await app.post('/posts/new', fields, `session-${index}`);
    const html = spoilt ? answer.html : await app.text(answer.path);
    expect(new Set(html.match(/\bn\d+x\b/g))).toEqual(new Set([name]));
    const invalid = [...parse(/<main>.*<\/main>/s.exec(html)?.[0] ?? '').querySelectorAll('[aria-invalid]')];
    expect(invalid.map((control) => control.name)).toEqual(spoilt ? [`post[${spoilt}]`] : []);
  };
  await Promise.all(Array.from({ length: 200 }, (_, index) => send(index)));
});
