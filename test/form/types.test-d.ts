import { Element, Fieldset, Form, FormElementManager, type InferData, refuse } from 'fieldloom';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const forms = new FormElementManager();

class Cents extends Element.with({ type: 'decimal' }) {
  override convert(value: unknown) {
    return value === '' ? refuse('invalid') : BigInt(String(value));
  }
}
class Address extends Fieldset.with({ city: { required: true }, zip: {} }) {}

class All extends Form.with({
  required: { type: 'text', required: true },
  listed: { validators: ['NotEmpty'] },
  optional: { type: 'email' },
  number: { type: 'number', required: true },
  box: { type: 'checkbox' },
  keys: {
    type: 'select',
    required: true,
    options: { valueOptions: { a: 'A', g: { label: 'G', options: { b: 'B' } } } },
  },
  values: { type: 'radio', options: { valueOptions: [1, { value: 2, label: 'Two' }] } },
  many: { type: 'select', attributes: { multiple: true }, options: { valueOptions: ['x', 'y'] } },
  loaded: { type: 'multiCheckbox', options: { valueOptions: async () => [{ value: new URL('a:b') }] } },
  day: { type: 'date', required: true },
  instant: { type: 'datetime-local', required: true, options: { timeZone: 'UTC' } },
  file: { type: 'file' },
  int: { required: true, filters: ['ToInt'], validators: ['IsInt'] },
  maybeInt: { required: true, filters: ['ToInt'] },
  ownFilter: { required: true, filters: ['mine'] },
  ownType: { type: 'mine', required: true },
  schema: { required: true, schema: z.string().transform(Number) },
  conditional: { required: true, when: { field: 'box', is: true } },
  locked: { required: true, readonly: true },
  cents: { type: Cents, required: true },
  address: { type: Address },
  optionalAddress: { type: Address, required: false },
  rows: { type: 'collection', options: { targetElement: { type: Address } } },
  tags: { type: 'collection', options: { targetElement: { type: 'text' } } },
  csrf: { type: 'csrf' },
  save: { type: 'submit' },
}) {}

type AddressData = { city: string; zip: string | null };

expectTypeOf<InferData<All>>().toEqualTypeOf<{
  required: string;
  listed: string;
  optional: string | null;
  number: number;
  box: boolean;
  keys: 'a' | 'b';
  values: 1 | 2 | null;
  many: ('x' | 'y')[];
  loaded: URL[];
  day: string;
  instant: Date;
  file: File | null;
  int: number;
  maybeInt: string | number;
  ownFilter: unknown;
  ownType: unknown;
  schema: number;
  conditional: string | null;
  locked: string | null;
  cents: bigint;
  address: AddressData;
  optionalAddress: AddressData | null;
  rows: AddressData[];
  tags: string[];
}>();

class Base extends Form.with({ a: { required: true }, b: {} }) {
  first() {
    return this.getData().a;
  }
}
class Derived extends Base.with({ b: { type: 'checkbox' }, c: { type: 'number' } }) {}
class Less extends Derived.with({ c: null }) {}
expectTypeOf(forms.get(Derived).getData()).toEqualTypeOf<{ a: string; b: boolean; c: number | null }>();
expectTypeOf<InferData<Less>>().toEqualTypeOf<{ a: string; b: boolean }>();
expectTypeOf(forms.get(Derived).first()).toEqualTypeOf<string>();
expectTypeOf(forms.get(Derived)).toExtend<Form>();
expectTypeOf(forms.get(Derived)).toExtend<Form<{ a: string }>>();
expectTypeOf(forms.get(class extends Form {}).getData()).toEqualTypeOf<Record<string, unknown>>();

class Customer extends Form.with({
  who: {
    type: 'variant',
    options: { discriminator: 'kind', variants: { home: Address, firm: Fieldset.with({ vat: {} }) } },
  },
}) {}
expectTypeOf<InferData<Customer>['who']>().toEqualTypeOf<
  { kind: 'home'; city: string; zip: string | null } | { kind: 'firm'; vat: string | null }
>();

class Post {
  id = 0;
  title = '';
  views = 0;
}
class PostFieldset extends Fieldset.with({ id: { type: 'hidden' }, title: { required: true } }, { object: Post }) {}
class PostForm extends Form.with({ post: { type: PostFieldset, options: { useAsBaseFieldset: true } }, ok: {} }) {}

const result = await forms.get(PostForm).handle(new Request('http://localhost'));
if (result.valid) expectTypeOf(result.data).toEqualTypeOf<Post>();
// @ts-expect-error there is no data until the result is known to be valid
result.data;

expectTypeOf(forms.get(Base).setData({}, { partial: true }).getData()).toEqualTypeOf<{
  a?: string;
  b?: string | null;
}>();
expectTypeOf(forms.get(Base).setValidationGroup(['a']).getData()).toEqualTypeOf<{ a?: string; b?: string | null }>();
expectTypeOf(forms.get(PostForm).bind(new Post()).setData({}, { partial: true }).getData()).toEqualTypeOf<Post>();

const filter = forms.createInputFilter({
  any: {},
  email: { type: 'email' },
  note: { type: 'text', required: false },
  group: { type: 'inputFilter', inputs: { n: { type: 'number' } } },
  list: { type: 'collection', inputs: { n: { type: 'number' } } },
});
type Filtered = {
  any: string | number | boolean;
  email: string;
  note: string | null;
  group: { n: number };
  list: { n: number }[];
};
expectTypeOf<InferData<typeof filter>>().toEqualTypeOf<Filtered>();
const whole = filter.validateSync({}, { locale: 'de' });
if (whole.valid) expectTypeOf(whole.data).toEqualTypeOf<Filtered>();
const part = await filter.validate({}, { partial: true });
if (part.valid) expectTypeOf(part.data.email).toEqualTypeOf<string | undefined>();

Form.with({ a: { validators: [(value: string, { data }) => value !== data.b] } });
Form.with({ views: { type: 'text' } }, { object: Post, hydrator: 'ClassMethods' });

// @ts-expect-error a misspelt key
Form.with({ a: { requred: true } });
// @ts-expect-error a misspelt key beside a good one
Form.with({ a: { type: 'text', requred: true } });
// @ts-expect-error a misspelt setting
Form.with({ a: {} }, { object: Post, hydrater: 'x' });
// @ts-expect-error a value of the wrong type
Form.with({ a: { required: 'yes' } });
// @ts-expect-error text does not fit a number
Form.with({ views: { type: 'text', required: true } }, { object: Post });
// @ts-expect-error an optional field gives null
Form.with({ title: { type: 'text' } }, { object: Post });
// @ts-expect-error the object has no such property
Form.with({ subtitle: { type: 'text' } }, { object: Post });
// @ts-expect-error the base class's object still counts
PostFieldset.with({ views: { type: 'checkbox' } });
// @ts-expect-error a misspelt key of an input
forms.createInputFilter({ a: { type: 'text', validator: [] } });
// @ts-expect-error buttons are not data
forms.get(All).getData().save;
// @ts-expect-error the data would not be a Post
forms.get(PostForm).bind({ name: 'x' });
forms.get(Base).bind({ name: 'x' });
expectTypeOf(forms.get(PostForm)).toExtend<Form>();
Form.with({ a: {} }, { validators: [(value, { data }) => value.a === data.a] });
forms.createInputFilter({ a: {} }, { validators: [(value, { data }) => value.a === data.a] });
