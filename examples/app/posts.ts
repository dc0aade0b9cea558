import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Form, storeUpload } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { db, uploads } from './database.js';
import { forms } from './forms.js';
import { pagesOf } from './resource.js';
import { Users } from './users.js';

class Tags extends TableGateway.with({
  table: 'tags',
  columns: { id: { type: 'number', readonly: true }, name: { lazySet: 'oneLine', unique: true } },
}) {}

class Posts extends TableGateway.with({
  table: 'posts',
  columns: {
    id: { type: 'number', readonly: true },
    title: { lazySet: ['title', 'oneLine'], placeholders: { ':min': 5 } },
    slug: {
      hint: 'A short name for links, such as first-post.',
      lazySet: ['slug', 'unique'],
      placeholders: { ':table': 'posts', ':column': 'slug' },
      unique: true,
    },
    authorId: {
      column: 'author_id',
      type: 'recordSelect',
      label: 'Author',
      options: { gateway: Users, label: 'name', keys: true, emptyOption: 'Anonymous' },
    },
    body: {
      hint: 'You can use HTML. Whatever is unsafe is removed.',
      lazySet: 'richText',
      required: true,
      attributes: { rows: 6 },
    },
    picture: { type: 'text' },
  },
  relations: {
    author: { belongsTo: () => Users, foreignKey: 'authorId' },
    tags: {
      manyToMany: () => Tags,
      through: 'post_tags',
      foreignKey: 'post_id',
      otherKey: 'tag_id',
      orderBy: { name: 'asc' },
    },
  },
}) {}

class PostFields extends Posts.fieldset({ omit: ['picture'] }).with({
  tags: { type: 'recordSelect', options: { gateway: Tags, label: 'name', control: 'multiCheckbox' } },
  upload: {
    type: 'file',
    label: 'Picture',
    hint: 'PNG, JPEG or WebP, up to 2 MB.',
    validators: [
      { name: 'FileSize', options: { max: 2_000_000 } },
      { name: 'FileType', options: { types: ['image/png', 'image/jpeg', 'image/webp'] } },
    ],
  },
}) {}

class PostForm extends Form.with({ post: { type: PostFields, options: { useAsBaseFieldset: true } } }) {}

const posts = new Posts(db, forms);
await posts.createTable();
// One that is there already is refused, and nothing is written.
for (const name of ['Dyeing', 'News', 'Weaving']) await new Tags(db, forms).insert({ name });

async function discard(picture: string | null | undefined): Promise<void> {
  if (picture) await rm(join(uploads, picture), { force: true });
}

export const postPages = pagesOf({
  name: 'post',
  titles: { list: 'Posts', create: 'New post' },
  list: () => posts.findMany({}, { include: ['author'], orderBy: { id: 'desc' } }),
  find: (id) => posts.find(id, { include: ['author', 'tags'] }),
  describe: (post) => post.title,
  form: (session) => forms.get(PostForm, { session }),
  // The gateway knows the entity itself, not a copy, and so which tags were taken off it.
  async save(post, stored) {
    if (!post.upload) return posts.save(post);
    const former = stored?.picture;
    const { name } = await storeUpload(post.upload, uploads);
    const saved = await posts.save(Object.assign(post, { picture: name }));
    await discard(saved.valid ? former : name);
    return saved;
  },
  async remove({ id, picture }) {
    await posts.delete({ id });
    await discard(picture);
  },
});
