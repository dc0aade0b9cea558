import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compile, root, workspace } from './compile.js';

const folder = workspace();
const check = (name: string, code: string) => compile(folder, { [`${name}.ts`]: code });

it('registered presets and context are typed', () => {
  const code = `
    import { definePresets, Form, type InferData } from 'fieldloom';
    import { standardPresets } from 'fieldloom/presets';
    import { expectTypeOf } from 'vitest';
    const presets = definePresets({
      filters: { trim: 'StringTrim', int: { name: 'ToInt' } },
      lazySets: { name: { required: true, filters: ['trim'] }, 7: { type: 'number' }, go: { type: 'submit' },
        count: { required: true, filters: ['int'], validators: ['IsInt'] } },
      '*': (form) => form.add({ name: 'save', lazySet: 'go' }),
    });
    declare module 'fieldloom' {
      interface Register { presets: [typeof standardPresets, typeof presets]; context: { user: number } }
    }
    class A extends Form.with({
      a: { lazySet: 'name', validators: [(_, { context }) => context.user > 0] },
      b: { lazySet: ['name', 7] },
      c: { lazySet: 'name', required: false },
      d: { lazySet: 'count' },
      e: { lazySet: 'email', required: true },
      go: { lazySet: 'go' },
    }) {}
    expectTypeOf<InferData<A>>().toEqualTypeOf<{ a: string; b: number; c: string | null; d: number; e: string }>();
    // @ts-expect-error
    Form.with({ a: { lazySet: 'nmae' } });
    // @ts-expect-error
    Form.with({ a: { validators: [(_, { context }) => context.admin] } });`;
  expect(check('registered', code).errors).toEqual(['']);
});

it('a library can export what it makes, with declarations', () => {
  const code = `
    import * as f from 'fieldloom';
    import { type Database, dbProvider, TableGateway } from 'fieldloom/db';
    import { createHelpers, formRow } from 'fieldloom/helpers';
    export class Code extends f.Element.with({ type: 'text', filters: [(value, { locale }) => [value, locale]] }) {}
    export class Row extends f.Fieldset.with({ a: { type: Code, validators: [(value, scope) => value !== scope.data.b] } }) {}
    export class A extends f.Form.with({ row: { type: Row } }, { validators: [(data) => data.row !== null] }) {}
    export class B extends A.with({ n: { type: 'number', when: (scope) => scope.data.a === 1 } }) {}
    export class Tags extends TableGateway.with({ table: 'tags', columns: { id: { readonly: true }, name: { type: 'text' } } }) {}
    export class TagFields extends Tags.fieldset({ pick: ['name'] }) {}
    export class C extends f.Form.with({
      a: { type: 'select', options: { valueOptions: (request) => [request.locale] } },
      b: { type: 'recordSelect', options: { gateway: Tags, label: (tag) => tag.name, where: (eb, request) => eb('a', '=', request.locale) } },
      c: { validators: [{ name: 'RecordExists', options: { where: (eb, scope) => eb('a', '=', scope.data.a) } }] },
      d: { type: 'collection', options: { targetElement: { type: TagFields } } },
    }) {}
    declare const db: Database;
    export const forms = new f.FormElementManager({ providers: [dbProvider(db)] });
    export const filter = forms.createInputFilter({ a: { type: 'text' }, b: { inputs: { c: {} } } });
    export const tags = new Tags(db, forms);
    export const presets = f.definePresets({ '*': (form) => form.remove('a'), validators: { a: (_, scope) => !scope } });
    export const all = () => [
      forms.get(B).bind({}), forms.get(B).setData('', { partial: true }).validate(), forms.get(C).getData(),
      forms.get('text'), forms.get(Row), forms.create({ elements: [] }), forms.schema(C), forms.get(C).attributes,
      forms.get(B).get('n').choices, forms.get(B).get('n').errors, forms.get(B).setValidationGroup([]),
      filter.validate({}), filter.validateSync({}, { partial: true }), filter.toJsonSchema(), f.parseValidationMap(''),
      tags.find(1), tags.findMany({}), tags.insert({}), tags.update({}, { id: 1 }), tags.save({}), dbProvider(db),
      f.defineValidator({ create: () => () => f.issue('a') }), f.defineFilter({ create: () => () => f.refuse('a') }),
      f.valueStrategies.json(), f.namingStrategies.underscore(), forms.hydrators, forms.services, createHelpers(),
      formRow(forms.get(B).get('n')),
    ] as const;`;
  expect(check('library', code).errors).toEqual(['']);
});

it('a library can export forms from schemas, and the compiler names a field that the schema lacks', () => {
  const code = `
    import { Fieldset, Form, FormElementManager } from 'fieldloom';
    import * as z from 'zod';
    const schema = z.object({ a: z.date().optional(), rows: z.array(z.object({ n: z.bigint() })) });
    export class Part extends Fieldset.from(schema) {}
    export class A extends Form.from(schema, { a: null, 'rows.n': { label: 'N' }, b: { type: Part } }, { name: 'a' }) {}
    export class B extends A.with({ c: { type: 'text', validators: [(value, scope) => value !== scope.data.a] } }) {}
    export const all = () => [new FormElementManager().get(B).bind({}), new FormElementManager().schema(B).validate({})];`;
  const wrong = `${code} Form.from(schema, { row: { label: 'Row' } });`;
  const { errors } = compile(folder, { 'from.ts': code, 'from-wrong.ts': wrong });
  expect(errors).toEqual(['', expect.stringMatching(/The schema has no field \W*row/)]);
});

it('callbacks among options are typed, and so are the records of a gateway', () => {
  const code = `
    import { Form, type InferData } from 'fieldloom';
    import { TableGateway } from 'fieldloom/db';
    import { expectTypeOf } from 'vitest';
    class Tag { id?: number; name = '' }
    class Tags extends TableGateway.with({ table: 'tags', object: Tag, columns: { id: { readonly: true } } }) {}
    class A extends Form.with({
      size: { type: 'radio', required: true, options: { valueOptions: ({ locale }) => (locale === 'en' ? ['S'] : ['M']) } },
      tag: { type: 'recordSelect', options: { gateway: Tags, label: (tag: Tag) => tag.name } },
      tags: { type: 'recordSelect', options: { gateway: Tags, label: 'name', control: 'multiCheckbox' } },
      key: { type: 'recordSelect', required: true, options: { gateway: Tags, label: 'name', keys: true } },
      rows: { type: 'recordSelect', attributes: { multiple: true }, options: { table: 'a', label: (row) => row.name } },
      code: { required: true, validators: [{ name: 'Callback', options: { callback: (value, { data }) => value === data.a } }] },
      list: { type: 'collection', options: { targetElement: { required: true, validators: [(value) => value !== 1] } } },
      human: { type: 'captcha', options: { verify: async (answer) => answer.length > 0 } },
    }) {}
    type Expected = { size: string; tag: Tag | null; tags: Tag[]; key: number; rows: unknown[]; code: string; list: string[] };
    expectTypeOf<InferData<A>>().toEqualTypeOf<Expected>();
    expectTypeOf<InferData<typeof A>>().toEqualTypeOf<Expected>();`;
  expect(check('callbacks', code).errors).toEqual(['']);
});

it.each([
  ['{ title: { requred: true } }', /'requred' does not exist .* Did you mean to write 'required'/],
  ["{ title: { type: 'text', requred: true } }", /Unknown key \W*requred/],
  ["{ title: { type: 'number', required: true } }, { object: Post }", /title\W* does not fit its property/],
  ["{ titel: { type: 'text' } }, { object: Post }", /The object has no property \W*titel/],
])('the compiler says what is wrong with %s', (spec, message) => {
  const code = `import { Form } from 'fieldloom'; class Post { title = '' } Form.with(${spec});`;
  const [error] = check(`wrong-${spec.length}`, code).errors;
  expect(error).toMatch(message);
  expect(error.length).toBeLessThan(900);
});

it('without strict, the README compiles and the data has the same types, but for null', () => {
  const [, readme] = /^```ts\n(.*?)^```$/ms.exec(readFileSync(join(root, 'README.md'), 'utf8'));
  const code = `
    import { Fieldset, Form, FormElementManager, type InferData } from 'fieldloom';
    import { expectTypeOf } from 'vitest';
    import * as z from 'zod';
    const forms = new FormElementManager();
    class A extends Form.with({
      set: { type: 'text', lazySet: ['a', 7], filters: ['StringTrim'] },
      unseen: { lazySet: 'b' },
      blank: { type: 'number', default: null },
      gone: { type: 'date' },
    }) {}
    class Less extends A.with({ gone: null }) {}
    expectTypeOf<InferData<Less>>().toEqualTypeOf<{ set: string; unseen: unknown; blank: number }>();
    class Post { title?: string }
    class Whole extends Form.with({ title: { type: 'text' }, csrf: null }, { object: Post }) {}
    expectTypeOf(forms.get(Whole).getData()).toEqualTypeOf<Post>();
    const Part = Fieldset.with({ title: {} }, { object: Post });
    class Based extends Form.with({ post: { type: Part, options: { useAsBaseFieldset: true } }, csrf: null }) {}
    expectTypeOf(forms.get(Based).getData()).toEqualTypeOf<Post>();
    class Derived extends Form.from(z.object({ a: z.number().optional(), b: z.string().optional() }), { b: null }) {}
    expectTypeOf(forms.get(Derived).getData()).toEqualTypeOf<{ a?: number; b?: string }>();
    const result = await forms.get(Less).validate();
    export const said: string = result.valid ? result.data.set : result.reason + result.errors[0].message;
    // @ts-expect-error
    Form.with({ a: { type: 'text', requred: true } });
    // @ts-expect-error
    Form.with({ title: { type: 'number' } }, { object: Post });
    // @ts-expect-error
    Form.from(z.object({ a: z.string().optional() }), { b: { label: 'B' } });`;
  expect(compile(folder, { 'readme.ts': readme, 'loose.ts': code }, { strict: false }).errors).toEqual(['', '']);
});

it.each([true, false])('registered elements are checked and typed, with strict: %s', (strict) => {
  const setUp = `
    import { definePresets, Element, Fieldset, Form, FormElementManager, type InferData } from 'fieldloom';
    import { expectTypeOf } from 'vitest';
    const presets = definePresets({ lazySets: { must: { required: true } }, '*': (form) => form.add({ name: 'a', type: 'stars' }) });
    class Stars extends Element.with({ type: 'number', lazySet: 'must' }) {}
    class Review extends Fieldset.with({ stars: { type: 'stars' } }) {}
    declare module 'fieldloom' {
      interface Register {
        presets: [typeof presets];
        elements: { stars: typeof Stars; review: typeof Review; made: () => Stars; other: unknown; currency: typeof Stars };
      }
    }
    declare const anyName: string;
    class A extends Form.with({
      a: { type: 'stars' },
      b: { type: 'review' },
      c: { type: 'made' },
      d: { type: 'other' },
      e: { type: 'Text' },
      f: { type: anyName },
      g: { type: 'collection', options: { targetElement: { type: 'review' } } },
      h: { type: 'text', lazySet: 'must', validators: [(value, { data }) => value !== data.a] },
      i: { type: Stars },
      own: { type: 'currency' },
      builtIn: { type: 'country', required: true },
    }) {}
    type Rated = { stars: number };
    expectTypeOf<InferData<A>>().toEqualTypeOf<
      { a: number; b: Rated; c: number; d: unknown; e: unknown; f: unknown; g: Rated[]; h: string; i: number; own: number; builtIn: string }
    >();
    new FormElementManager().get(A).add({ name: 'j', type: 'stars' }).add({ name: 'k', type: 'recordSelect' });`;
  const mistakes = [
    "Form.with({ a: { type: 'txet' } })",
    "Form.with({ a: { type: 'txet', label: 'A', validators: [(value) => value !== 1] } })",
    "Element.with({ type: 'txet' })",
    "Form.with({ a: { type: 'collection', options: { targetElement: { type: 'txet' } } } })",
    "Form.with({ a: { type: 'collection', options: { targetElement: 'txet' } } })",
    "Form.with({ a: { type: 'variant', options: { discriminator: 'k', variants: { b: { type: 'txet' } } } } })",
    "Form.with({ a: { type: 'fieldset', elements: [{ name: 'b', type: 'txet' }] } })",
    "Form.from(z.object({ a: z.string() }), { a: { type: 'txet' } })",
    "forms.createInputFilter({ a: { inputs: { b: { type: 'txet' } } } })",
    "forms.create({ elements: [{ name: 'a', type: 'txet' }] })",
  ];
  const start = `import { Element, Form, FormElementManager } from 'fieldloom'; import * as z from 'zod';
    const forms = new FormElementManager();`;
  const wrong = mistakes.map((code, index) => [`typo-${index}.ts`, start + code]);
  const [right, ...errors] = compile(folder, { 'elements.ts': setUp, ...Object.fromEntries(wrong) }, { strict }).errors;
  expect(right).toBe('');
  expect(errors).toEqual(mistakes.map(() => expect.stringMatching(/Unknown type \W*txet|'"txet"' is not assignable/)));
  expect(errors[0]).toMatch(/Unknown type \W*txet\W* Correct it, or add it to the elements in Register/);
  expect(errors[0].length).toBeLessThan(900);
});

it('Register takes the object that the manager is given', () => {
  const code = `
    import { Element, Form, FormElementManager } from 'fieldloom';
    class Stars extends Element.with({ type: 'number', required: true }) {}
    const elements = { stars: Stars };
    declare module 'fieldloom' { interface Register { elements: typeof elements } }
    export const stars: number = new FormElementManager({ elements }).get(Form.with({ a: { type: 'stars' } })).getData().a;
    // @ts-expect-error
    Form.with({ a: { type: 'stras' } });`;
  expect(check('typeof', code).errors).toEqual(['']);
});

it('twenty forms of 100 fields stay cheap to check, with elements in Register', () => {
  const specs = (label: string) => [
    `{ type: 'text', label: '${label}', required: true, filters: ['StringTrim'] }`,
    `{ type: 'number', label: '${label}', attributes: { min: 0 } }`,
    `{ type: 'select', label: '${label}', options: { valueOptions: { a: 'A', b: 'B' } } }`,
    `{ type: 'text', label: '${label}', lazySet: ['title'] }`,
  ];
  const hundred = Array.from({ length: 100 }, (_, n) => n);
  const forms = hundred.slice(0, 20).map(
    (form) => `
      class F${form} extends Form.with({ ${hundred.map((n) => `f${n}: ${specs(`${form}.${n}`)[n % 4]}`)} }) {}
      export const d${form}: { ${hundred.map((n) => `f${n}: string | number | null`)} } = forms.get(F${form}).getData();`,
  );
  const code = `import { Form, FormElementManager } from 'fieldloom'; const forms = new FormElementManager(); ${forms.join('')}`;
  const { errors, instantiations } = check(
    'many',
    `${code} declare module 'fieldloom' { interface Register { elements: { a: unknown } } }`,
  );
  expect(errors).toEqual(['']);
  expect(instantiations).toBeLessThan(1_500_000);
});
