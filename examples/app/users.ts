import { randomBytes, scrypt } from 'node:crypto';
import { Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { db } from './database.js';
import { forms } from './forms.js';
import { pagesOf } from './resource.js';

export class Users extends TableGateway.with({
  table: 'users',
  placeholders: { ':table': 'users' },
  columns: {
    id: { type: 'number', readonly: true },
    name: { label: 'Full name', lazySet: ['personName', 'oneLine'] },
    username: {
      hint: 'Small letters, digits and hyphens.',
      messages: { recordFound: 'That username is taken. Try another.' },
      lazySet: ['slug', 'unique'],
      placeholders: { ':column': 'username' },
      unique: true,
    },
    email: { lazySet: ['email', 'unique'], placeholders: { ':column': 'email' }, unique: true },
    passwordHash: { column: 'password_hash', type: 'text', required: true },
    newsletter: { type: 'checkbox', label: 'Send me the monthly newsletter' },
  },
}) {}

class UserFields extends Users.fieldset({ omit: ['passwordHash'] }).with({
  password: { label: 'New password', hint: 'Leave it blank to keep the old one.', lazySet: 'newPassword' },
  repeat: {
    type: 'password',
    label: 'Repeat password',
    attributes: { autocomplete: 'new-password' },
    validators: [{ name: 'Identical', options: { token: 'password' } }],
  },
}) {}

class SignUpFields extends UserFields.with({
  password: { hint: 'At least 12 characters.', lazySet: 'newPassword', required: true },
}) {}

class UserForm extends Form.with({ user: { type: UserFields, options: { useAsBaseFieldset: true } } }) {}

class SignUpForm extends Form.with({
  user: { type: SignUpFields, options: { useAsBaseFieldset: true } },
  website: { type: 'honeypot' },
  save: { type: 'submit', label: 'Sign up' },
}) {}

function hash(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return new Promise((resolve, reject) => {
    scrypt(password, salt, 32, { N: 16_384, r: 8, p: 5 }, (error, key) =>
      error ? reject(error) : resolve(`scrypt:${salt}:${key.toString('hex')}`),
    );
  });
}

const users = new Users(db, forms);
await users.createTable();

export const userPages = pagesOf({
  name: 'user',
  titles: { list: 'Users', create: 'Sign up' },
  list: () => users.findMany({}, { orderBy: { name: 'asc' } }),
  find: (id) => users.find(id),
  describe: (user) => user.name,
  form: (session, isNew) => (isNew ? forms.get(SignUpForm, { session }) : forms.get(UserForm, { session })),
  save: async (user) =>
    users.save(user.password ? Object.assign(user, { passwordHash: await hash(user.password) }) : user),
  remove: ({ id }) => users.delete({ id }),
});
