import { execFileSync } from 'node:child_process';
import { Form, FormElementManager } from 'fieldloom';
import { dbProvider, TableGateway } from 'fieldloom/db';
import { form as render } from 'fieldloom/helpers';
import { Kysely, MysqlDialect, SqliteDialect } from 'kysely';
import Database from 'libsql';
import { describe, expect, test } from 'vitest';
import { Line, Lines, line, Products } from './shop.js';

const db = new Kysely({ dialect: new SqliteDialect({ database: async () => new Database(':memory:') }) });
const forms = new FormElementManager({ providers: [dbProvider(db)] });
const id = { readonly: true };

describe('mistakes', () => {
  test.each([
    [{ colums: {} }, 'Table "t": Unknown key "colums". Did you mean "columns"?'],
    [{ primaryKey: 'ID' }, 'Table "t": Unknown primaryKey "ID". Did you mean "id"?'],
    [{ columns: { id, a: { column: 'id' } } }, 'two fields use the column "id"'],
    [{ columns: { id, a: { requred: true } } }, 'Table "t", field "a": Unknown key "requred"'],
    [{ columns: { id, a: { type: 'file' } } }, 'field "a": a file cannot be stored'],
    [{ columns: { id, a: { type: 'submit' } } }, 'field "a": a button'],
    [{ columns: { id, a: { type: 'recordSelect', options: { table: 'x', label: 'y' } } } }, 'Add keys: true'],
    [{ columns: { id, a: { type: 'recordSelect', options: { label: 'y' } } } }, 'Give either table or gateway'],
    [{ columns: { id, a: { validators: ['RecordExists'] } } }, 'field "a": RecordExists: Bad option "table"'],
    [{ relations: { a: { foreignKey: 'x' } } }, 'relation "a": Give exactly one of'],
    [{ relations: { id: { hasOne: () => Lines, foreignKey: 'x' } } }, 'a column has that name'],
    [{ relations: { a: { hasMany: Lines, foreignKey: 'orderId' } } }, 'write hasMany: () => Lines'],
    [{ relations: { a: { hasMany: () => Line, foreignKey: 'orderId' } } }, 'relation "a" needs a class that extends'],
    [{ relations: { a: { hasMany: () => Lines, foreignKey: 'order_id' } } }, 'Did you mean "orderId"?'],
  ])('%j', async (spec, message) => {
    const use = async () => new (TableGateway.with({ table: 't', columns: { id }, ...spec }))(db, forms).insert({});
    await expect(use()).rejects.toThrow(message);
  });

  test('the constructor checks what it is given', () => {
    expect(() => new Lines(forms, db)).toThrow('Lines takes a Kysely instance or transaction first.');
    expect(() => new Lines(db)).toThrow('Lines takes a FormElementManager second.');
    expect(() => new Lines(new Kysely({ dialect: new MysqlDialect({}) }), forms)).toThrow('SQLite and PostgreSQL');
  });
});

describe('derived fieldsets', () => {
  const formOf = (type) => forms.get(Form.with({ row: { type, options: { useAsBaseFieldset: true } } }));

  test("have the columns' rules and the gateway's class", () => {
    const form = formOf(Lines.fieldset({ omit: ['orderId'] }));
    expect(Object.keys(form.setData('row[qty]=0').isValid() || form.getMessages())).toEqual(['row.sku', 'row.qty']);
    const data = form.setData('row[sku]=a&row[qty]=2&row[orderId]=9').getData();
    expect(data).toStrictEqual(line('A', 2));
  });

  test('take an override without changing the gateway or another fieldset', () => {
    const lenient = formOf(Lines.fieldset({ pick: ['sku'], override: { sku: { required: false } } }));
    expect(lenient.setData('row[sku]=').isValid()).toBe(true);
    expect(lenient.setData('row[sku]=b').getData().sku).toBe('B');
    expect(
      formOf(Lines.fieldset({ pick: ['sku'] }))
        .setData('row[sku]=')
        .isValid(),
    ).toBe(false);
  });

  test('never take a generated key from a request, but do take one that users choose', () => {
    const Plain = TableGateway.with({ table: 't', columns: { id, name: {} } });
    expect(formOf(Plain.fieldset()).setData('row[id]=7&row[name]=a').getData()).toEqual({ id: null, name: 'a' });
    expect(formOf(Plain.fieldset()).bind({ id: 1 }).setData('row[id]=7').isValid()).toBe(false);
    expect(formOf(Products.fieldset()).setData('row[sku]=x').getData()).toEqual({ sku: 'x', name: null });
  });

  test('put a generated key on the page, so that a row of a collection is matched to its entity', () => {
    const html = String(render(formOf(Lines.fieldset({ pick: ['sku'] })).bind({ id: 7, sku: 'A' })));
    expect(html.match(/<input[^>]*name="row\[id]"[^>]*>/)[0]).toMatch(/^(?!.*disabled)(?=.*"hidden").*value="7"/);
  });

  test('refuse a name that is not a writable column', () => {
    expect(() => Lines.fieldset({ omit: ['orderID'] })).toThrow('Unknown writable column "orderID". Did you mean');
    expect(() => Lines.fieldset({ pick: ['sku'], override: { qty: {} } })).toThrow('Unknown field to override "qty"');
  });
});

test('fieldloom itself never loads Kysely', () => {
  const hook = `export const resolve = (name, context, next) => {
    if (name === 'kysely') throw new Error('Kysely was asked for');
    return next(name, context);
  }`;
  const load = (entry) => {
    const script = `import { register } from 'node:module';
      register('data:text/javascript,' + encodeURIComponent(${JSON.stringify(hook)}));
      console.log(await import('${entry}').then(() => 'loaded', (error) => error.message));`;
    return execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', script], { encoding: 'utf8' });
  };
  expect([load('./src/index.ts'), load('./src/db/index.ts')]).toEqual(['loaded\n', 'Kysely was asked for\n']);
});
