import { expect, it } from 'vitest';
import { compile, workspace } from './compile.js';

const folder = workspace();
const check = (name: string, code: string, options = {}) => compile(folder, { [`${name}.ts`]: code }, options);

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

it('a library can export its forms with declarations', () => {
  const code = `
    import { Element, Fieldset, Form, FormElementManager } from 'fieldloom';
    export class Code extends Element.with({ type: 'text' }) {}
    export class Row extends Fieldset.with({ a: { type: Code, validators: [(value, scope) => value !== scope.data.b] } }) {}
    export class A extends Form.with({ row: { type: Row } }) {}
    export class B extends A.with({ n: { type: 'number' } }) {}
    export const forms = new FormElementManager();
    export const filter = forms.createInputFilter({ a: { type: 'text' } });
    export const form = () => forms.get(B).bind({});
    export const part = () => forms.get(B).setData('', { partial: true }).validate();`;
  expect(check('library', code, { declaration: true }).errors).toEqual(['']);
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

it('twenty forms of 100 fields stay cheap to check', () => {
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
  const { errors, instantiations } = check('many', code);
  expect(errors).toEqual(['']);
  expect(instantiations).toBeLessThan(1_500_000);
});
