import { Form, FormElementManager } from 'fieldloom';
import { dbProvider, TableGateway } from 'fieldloom/db';
import { form as render } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { faults, onEachEngine } from './engines.js';

const tables = `
  create table tags (id SERIAL, name text, team integer, active boolean, parent integer);
  insert into tags (name, team, active) values ('Red', 1, true), ('École*', 1, true), ('<b>', 2, false)`;

class Tag {}
const rule = (name, options) => ({ name, options: { table: 'tags', field: 'name', ...options } });

class Tags extends TableGateway.with({
  table: 'tags',
  object: Tag,
  columns: {
    id: { readonly: true },
    name: { validators: [rule('NoRecordExists', { exclude: 'id' })] },
    active: { type: 'checkbox' },
    parent: { type: 'recordSelect', options: { table: 'tags', label: 'name', keys: true } },
  },
  relations: { children: { hasMany: () => Tags, foreignKey: 'parent' } },
}) {}

onEachEngine(tables, (t) => {
  const formOf = (fields, options?) => t.forms.get(Form.with(fields), options);
  const passes = async (validator, value) =>
    (await t.forms.createInputFilter({ value: { type: 'any', validators: [validator] } }).validate({ value })).valid;

  test.each([
    [{}, 'Red', true],
    [{}, 'red', false],
    [{}, "' or 1=1 --", false],
    [{ ignoreCase: true }, 'rED', true],
    [{ ignoreCase: true }, 'éCOLE*', true],
    [{ ignoreCase: true }, 'é*', false],
    [{ ignoreCase: true }, 'R%', false],
    [{ where: { active: true, parent: null } }, 'Red', true],
    [{ where: { active: true } }, '<b>', false],
    [{ where: (eb) => eb('team', '>', 1) }, 'Red', false],
    [{ field: 'id' }, '2', true],
    [{ field: 'id' }, 2, true],
    [{ field: 'id' }, 'abc', false],
    [{ field: 'id' }, '99999999999', false],
  ])('with %j, %j exists: %s', async (options, value, exists) => {
    expect(await passes(rule('RecordExists', options), value)).toBe(exists);
    expect(await passes(rule('NoRecordExists', options), value)).toBe(!exists);
  });

  test('each item of a list is looked up, and an object passes neither rule', async () => {
    expect(await passes(rule('RecordExists', {}), ['Red', '<b>'])).toBe(true);
    expect(await passes(rule('RecordExists', {}), ['Red', 'x'])).toBe(false);
    expect(await passes(rule('NoRecordExists', {}), ['x', 'Red'])).toBe(false);
    expect(await passes(rule('NoRecordExists', {}), { a: 1 })).toBe(false);
  });

  test('the bound record is excluded, and no other', async () => {
    const name = { validators: [rule('NoRecordExists', { exclude: { field: 'id', property: 'key' } })] };
    const post = async (bound) => faults(await formOf({ name }).bind(bound).setData('name=Red').validate());
    expect(await post({ key: 1 })).toEqual([]);
    expect(await post({ key: 2 })).toEqual(['name:recordFound']);
    expect(await post({})).toEqual(['name:recordFound']);
    expect((await new Tags(t.db, t.forms).update({ name: 'Red' }, { id: 1 })).valid).toBe(true);
  });

  test('a condition reads siblings, and a partial update of one runs the rule', async () => {
    const where = (_, { data }) => ({ team: data.team });
    const name = { validators: [rule('NoRecordExists', { where, fields: ['team'] })] };
    const post = async (data) =>
      faults(
        await formOf({ team: { type: 'number' }, name })
          .bind({ team: 2, name: 'Red' })
          .setData(data, { partial: true })
          .validate(),
      );
    expect(await post('team=3')).toEqual([]);
    expect(await post('team=1')).toEqual(['name:recordFound']);
  });

  test('1,000 rows cost one query a rule and one for their choices', async () => {
    const row = {
      tag: { validators: [rule('RecordExists', { field: 'id' })] },
      name: { validators: [rule('NoRecordExists', { ignoreCase: true }), rule('NoRecordExists', { exclude: 'id' })] },
      pick: { type: 'recordSelect', options: { table: 'tags', label: 'name' } },
    };
    const filter = t.forms.createInputFilter({ rows: { type: 'collection', inputs: row } });
    const rows = Array.from({ length: 1000 }, (_, index) => ({ tag: '1', name: `n${index}`, pick: '2' }));
    Object.assign(rows[5], { tag: '77' });
    Object.assign(rows[999], { name: 'RED' });
    const expected = ['rows.5.tag:noRecordFound', 'rows.999.name:recordFound'];
    const run = async () => expect(faults(await filter.validate({ rows }))).toEqual(expected);
    expect(await t.count(run)).toBe(4);
    rows[5].tag = 'not a number';
    expect(await t.count(run)).toBe(t.isPostgres ? 6 : 4);
  });

  test("a gateway's 1,000 rows share their look-ups too", async () => {
    const children = Array.from({ length: 1000 }, (_, index) => ({ name: index === 7 ? 'Red' : `n${index}` }));
    const insert = async () =>
      expect(faults(await new Tags(t.db, t.forms).insert({ children }))).toEqual(['children.7.name:recordFound']);
    expect(await t.count(insert)).toBe(1);
  });

  test("rules and choices read through the caller's transaction", async () => {
    class Visit {
      #user = 'Ada';
      user() {
        return this.#user;
      }
    }
    const seen = [];
    const note = (_, { context }) => void seen.push(context.user(), context.db.isTransaction);
    const Noting = TableGateway.with({
      table: 'tags',
      columns: { id: { readonly: true }, name: { validators: [note] } },
    });
    await t.db.transaction().execute(async (trx) => {
      const tags = new Tags(trx, t.forms);
      const { data } = await tags.insert({ name: 'New' });
      expect((await tags.insert({ name: 'Child', parent: data.id })).data.parent).toBe(data.id);
      expect(faults(await tags.insert({ name: 'New', parent: 99 }))).toEqual(['name:recordFound', 'parent:notInArray']);
      const fields = {
        name: { validators: [rule('RecordExists', {})] },
        id: { validators: [rule('RecordExists', { field: 'id' })] },
      };
      const form = formOf(fields, { context: { db: trx } });
      expect(faults(await form.setData('name=New&id=x').validate())).toEqual(['id:noRecordFound']);
      await new Noting(trx, t.forms).insert({ name: 'x' }, { context: new Visit() });
    });
    expect(seen).toEqual(['Ada', true]);
  });

  test.each([
    [{ control: 'multiCheckbox' }, {}, /<input[^>]*value="2"[^>]*checked/],
    [{}, { multiple: true }, /<option[^>]*value="2"[^>]*selected/],
  ])('recordSelect %j %j preselects a bound relation and gives entities', async (options, attributes, selected) => {
    const tags = { type: 'recordSelect', attributes, options: { gateway: Tags, label: 'name', ...options } };
    const post = { tags: [await new Tags(t.db, t.forms).find(2)] };
    const html = String(render(await formOf({ tags }).bind(post).load()));
    expect(html).toMatch(selected);
    expect(html.match(/checked|selected/g)).toHaveLength(1);
    expect(html).toContain('&lt;b&gt;');
    await formOf({ tags }).bind(post).setData('tags[]=1&tags[]=3').validate();
    expect(post.tags.map((tag) => [tag instanceof Tag, tag.name, tag.active])).toEqual([
      [true, 'Red', true],
      [true, '<b>', false],
    ]);
  });

  test('its options load for each request, by the context, and only those are accepted', async () => {
    const where = (_, { context }) => ({ team: context.team });
    const options = { table: 'tags', label: ({ id, name }) => `${id}. ${name}`, control: 'radio', where };
    const TagForm = Form.with({ tag: { type: 'recordSelect', required: true, options } });
    const post = (team, tag) => t.forms.get(TagForm, { context: { team } }).setData({ tag }).validate();
    expect((await post(1, '1')).data.tag).toMatchObject({ id: 1, name: 'Red' });
    expect(faults(await post(2, '1'))).toEqual(['tag:notInArray']);
    await t.run(`insert into tags (name, team) values ('Late', 2)`);
    expect((await post(2, '4')).valid).toBe(true);
    const html = String(render(await t.forms.get(TagForm, { context: { team: 2 } }).load()));
    expect(html).toMatch(/type="radio".*3\. &lt;b&gt;.*4\. Late/s);
    await expect(post(undefined, '1')).rejects.toThrow('"team" is undefined');
  });

  test('a failed look-up is a fault of the program, never a verdict', async () => {
    await expect(passes(rule('NoRecordExists', { field: 'absent' }), 'x')).rejects.toThrow(/absent/);
    expect(() => new FormElementManager({ providers: [dbProvider({})] })).toThrow('takes a Kysely instance');
  });
});
