import { Form, type FormElementManager, type InferData, parseValidationMap, type Result } from 'fieldloom';
import { dbProvider, TableGateway } from 'fieldloom/db';
import { type Generated, type Kysely, sql, type Transaction } from 'kysely';
import { expectTypeOf } from 'vitest';

interface Schema {
  users: { id: Generated<number>; name: string };
}
declare const db: Kysely<Schema>;
declare const trx: Transaction<Schema>;
declare const forms: FormElementManager;

class Post {
  id?: number;
  authorId: number | null = null;
  title = '';
}

class Users extends TableGateway.with({
  table: 'users',
  columns: {
    id: { type: 'number', readonly: true },
    name: { column: 'user_name', type: 'text', required: true, unique: true },
    born: { type: 'date' },
    admin: { type: 'checkbox' },
    role: { type: 'select', required: true, options: { valueOptions: ['a', 'b'] } },
    team: {},
    made: { readonly: true },
  },
  relations: { posts: { hasMany: () => Posts, foreignKey: 'authorId' } },
}) {
  admins() {
    return this.findMany({ admin: true });
  }
}

class Posts extends TableGateway.with({
  table: 'posts',
  object: Post,
  columns: { id: { readonly: true }, authorId: { type: 'number' }, title: { required: true } },
  relations: {
    author: { belongsTo: () => Users, foreignKey: 'authorId' },
    readers: { manyToMany: () => Users, through: 'reads', foreignKey: 'post_id', otherKey: 'user_id' },
  },
}) {}

interface User {
  id: number;
  name: string;
  born: string | null;
  admin: boolean;
  role: 'a' | 'b';
  team: string | number | null;
  made: unknown;
}

dbProvider(db);
const users = new Users(db, forms);
const posts = new Posts(trx, forms);

expectTypeOf(await users.find(1)).toEqualTypeOf<User | undefined>();
expectTypeOf(await users.admins()).toEqualTypeOf<User[]>();
expectTypeOf(await users.insert({ name: 'Ada' })).toEqualTypeOf<Result<User>>();
expectTypeOf(await posts.update({ title: 'x' }, { id: 1 })).toEqualTypeOf<Result<Post[]>>();
expectTypeOf(await posts.hydrate(await db.selectFrom('users').selectAll().execute())).toEqualTypeOf<Post[]>();

const saved = await posts.save(new Post());
if (saved.valid) expectTypeOf(saved.data).toExtend<Post>();
const added = await users.save({ name: 'Ada' });
if (added.valid) expectTypeOf(added.data.id).toEqualTypeOf<number>();

for (const user of await users.findMany((eb) => eb('id', 'in', [1, 2]), { include: ['posts.author'] })) {
  expectTypeOf(user.posts).toExtend<Post[]>();
  for (const post of user.posts) expectTypeOf(post.author).toEqualTypeOf<User | null>();
  await users.save(user);
}
for (const post of await posts.findMany({}, { include: ['readers'] }))
  expectTypeOf(post.readers).toEqualTypeOf<User[]>();
await users.delete(sql<boolean>`id = 1`);

// @ts-expect-error a relation is there only when it is included
(await users.find(1))?.posts;
// @ts-expect-error unknown relation
await users.find(1, { include: ['post'] });
// @ts-expect-error unknown field
await users.insert({ nmae: 'Ada' });
// @ts-expect-error a condition uses the names of fields
await users.findOne({ user_name: 'Ada' });
// @ts-expect-error unknown field
await users.findMany({}, { orderBy: { age: 'asc' } });
// @ts-expect-error a write needs a condition
await users.delete();
// @ts-expect-error not a Post
await posts.save({ title: 1 });
// @ts-expect-error unknown key
TableGateway.with({ table: 't', columns: { id: { type: 'text', colum: 'x' } } });
// @ts-expect-error not writable
Users.fieldset({ pick: ['made'] });

class UserFields extends Users.fieldset({ pick: ['name', 'born'], override: { born: { required: true } } }) {}
expectTypeOf<InferData<UserFields>>().toEqualTypeOf<{ id: number | null; name: string; born: string }>();

class PostForm extends Form.with({
  post: { type: Posts.fieldset({ omit: ['authorId'] }), options: { useAsBaseFieldset: true } },
}) {}
expectTypeOf<InferData<PostForm>>().toEqualTypeOf<Post>();

class MoreFields extends UserFields.with({ agree: { type: 'checkbox' } }) {}
expectTypeOf<InferData<MoreFields>['agree']>().toEqualTypeOf<boolean>();

const map = parseValidationMap('[name]');
expectTypeOf(forms.createInputFilter(map).validateSync({})).toEqualTypeOf<Result<Record<string, unknown>>>();
TableGateway.with({ table: 't', columns: { id: {}, name: {} }, inputFilter: map });
