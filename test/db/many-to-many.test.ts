import { Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { form as render } from 'fieldloom/helpers';
import { CamelCasePlugin } from 'kysely';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table posts (id SERIAL, title text unique, parent integer);
  create table tags (id SERIAL, name text);
  create table post_tags (id SERIAL, post_id integer, tag_id bigint check (tag_id <> 4), name text);
  insert into tags (name) values ('Red'), ('Green'), ('Blue'), ('Banned')`;

class Tag {}
class Post {
  tags = [];
}
const id = { readonly: true };
const through = 'post_tags';

class Tags extends TableGateway.with({
  table: 'tags',
  object: Tag,
  columns: { id, name: {} },
  relations: { posts: { manyToMany: () => Posts, through, foreignKey: 'tag_id', otherKey: 'post_id' } },
}) {}

class Posts extends TableGateway.with({
  table: 'posts',
  object: Post,
  columns: { id, title: {}, parent: id },
  relations: {
    tags: { manyToMany: () => Tags, through, foreignKey: 'post_id', otherKey: 'tag_id', orderBy: { name: 'asc' } },
    replies: { hasMany: () => Posts, foreignKey: 'parent' },
  },
}) {}

onEachEngine(tables, (t) => {
  const posts = (db = t.db) => new Posts(db, t.forms);
  const load = (key = 1) => posts().find(key, { include: ['tags'] });
  const names = (post) => post.tags.map(({ name }) => name);
  const links = () => t.column('post_tags', "post_id || '-' || tag_id");

  test('it loads in one query, in order, from either side and further down', async () => {
    const { data, changed } = await posts().insert({ title: 'a', tags: [1, '3', { id: 2 }, 1] });
    expect([names(data), data.tags[0] instanceof Tag, changed]).toEqual([
      ['Red', 'Blue', 'Green'],
      true,
      ['title', 'tags'],
    ]);
    await posts().insert({ title: 'b', tags: new Set([1]) });
    await posts().insert({ title: 'c' });
    await t.run('insert into post_tags (post_id, tag_id) values (1, 1), (1, 99)');
    let found;
    expect(await t.count(async () => (found = await posts().findMany({}, { include: ['tags.posts'] })))).toBe(3);
    expect(found.map(names)).toEqual([['Blue', 'Green', 'Red'], ['Red'], []]);
    expect(found[1].tags[0].posts.map(({ title }) => title)).toEqual(['a', 'b']);
    const camel = posts(t.db.withPlugin(new CamelCasePlugin()));
    expect(names(await camel.find(2, { include: ['tags'] }))).toEqual(['Red']);
  });

  test('a save writes the difference, and no tag itself', async () => {
    await posts().insert({ tags: [1, 2] });
    await t.run(`update post_tags set name = 'kept'`);
    const post = await load();
    post.tags = [Object.assign(post.tags[0], { name: 'edited' }), 3];
    expect((await posts().save(post)).changed).toEqual(['tags']);
    expect(names(post)).toEqual(['edited', 'Blue']);
    expect(await t.column('post_tags', "tag_id || coalesce(name, '')")).toEqual(['2kept', '3']);
    expect(names(await load())).toEqual(['Blue', 'Green']);
    expect((await posts().save(post)).changed).toEqual([]);
    await posts().save(Object.assign(post, { tags: null }));
    expect(await links()).toEqual([]);
  });

  test('links that were not loaded are left alone, as is what another writer did', async () => {
    await posts().insert({ tags: [1, 2] });
    const bare = await posts().find(1);
    expect((await posts().save(bare)).changed).toEqual([]);
    const [one, two] = [await load(), await load()];
    await posts().save(Object.assign(one, { tags: [2, 3] }));
    await posts().save(Object.assign(two, { title: 'new' }));
    expect(await links()).toEqual(['1-2', '1-3']);
    await t.run('delete from tags where id = 2');
    expect(await posts().save(two)).toMatchObject({ valid: true, data: { tags: [] } });
  });

  test.each([[[1, 99]], [['abc', 1]], [[{ name: 'unsaved' }]], [[null]], [[[1]]], [['a\0']], ['1', 'notRows']])(
    'the list %j is an error',
    async (tags, key = 'noRecordFound') => {
      expect(faults(await posts().insert({ replies: [{ tags: [1] }, { tags }] }))).toEqual([`replies.1.tags:${key}`]);
      expect(await t.column('posts', 'id')).toEqual([]);
    },
  );

  test('links and row stand or fall together', async () => {
    await posts().insert({ title: 'a', tags: [1] });
    const post = Object.assign(await load(), { title: 'b', tags: [4] });
    await expect(posts().save(post)).rejects.toThrow(/check constraint/i);
    expect([await t.column('posts', 'title'), await links()]).toEqual([['a'], ['1-1']]);

    post.tags = [2];
    const undone = await t.db.startTransaction().execute();
    await posts(undone).save(post);
    await undone.rollback().execute();
    await posts().save(post);
    expect([await t.column('posts', 'title'), await links()]).toEqual([['b'], ['1-2']]);

    await t.db.transaction().execute(async (trx) => {
      for (const tags of [[], [2]]) await posts(trx).save(Object.assign(post, { tags }));
    });
    expect(await links()).toEqual(['1-2']);
  });

  test('more links than a statement takes parameters are saved', async () => {
    await t.run(`with recursive n (i) as (select 1 union all select i + 1 from n where i < 17000)
      insert into tags (name) select 'n' from n`);
    await posts().insert({ tags: Array.from({ length: 17_000 }, (_, index) => index + 5) });
    expect((await t.column('post_tags', 'count(*)')).map(Number)).toEqual([17_000]);
  });

  test.each([false, true])('checkboxes edit them with no code between (keys: %s)', async (keys) => {
    const tags = { type: 'recordSelect', options: { gateway: Tags, label: 'name', control: 'multiCheckbox', keys } };
    const PostForm = Form.with({
      post: { type: Posts.fieldset().with({ tags }), options: { useAsBaseFieldset: true } },
    });
    async function post(body, stored?) {
      const form = t.forms.get(PostForm);
      const { data } = await (stored ? form.bind(stored) : form).setData(body).validate();
      expect(faults(await posts().save(data))).toEqual([]);
      return links();
    }
    expect(await post('post[title]=a&post[tags][]=1&post[tags][]=2')).toEqual(['1-1', '1-2']);
    const html = String(
      render(
        await t.forms
          .get(PostForm)
          .bind(await load())
          .load(),
      ),
    );
    expect([...html.matchAll(/value="(\d)"[^>]*checked/g)].map(([, key]) => key)).toEqual(['2', '1']);
    expect(await post('post[title]=a&post[tags][]=2&post[tags][]=3', await load())).toEqual(['1-2', '1-3']);
    expect(await post('post[title]=a', await load())).toEqual([]);
  });
});

test.each([
  [{ foreignKey: 'a', otherKey: 'b' }, 'through'],
  [{ through, foreignKey: 'a' }, 'otherKey'],
  [{ through, foreignKey: 'a', otherKey: 'a' }, 'two columns'],
])('the relation %j is a mistake', (rest, message) => {
  const relations = { tags: { manyToMany: () => Tags, ...rest } };
  expect(() => TableGateway.with({ table: 't', columns: { id }, relations })).toThrow(message);
});
