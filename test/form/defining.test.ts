import { Element, Fieldset, Form, FormElementManager, refuse } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formOf, forms, outcome, submit } from './support.js';

const name = { type: 'text', required: true, filters: ['StringTrim'] } as const;
const age = { type: 'number', attributes: { min: 18 } } as const;

describe('every way to define gives the same outcome', () => {
  class ByWith extends Form.with({ name, age }) {}
  class BySubclass extends Form.with({ name }).with({ age }) {}
  class ByInit extends Form {
    init() {
      this.add({ name: 'name', ...name }).add({ name: 'age', ...age });
    }
  }
  class BySpecification extends Form.with({ name: {}, age }) {
    getInputFilterSpecification() {
      return { name: { required: true, filters: ['StringTrim'] } };
    }
  }
  const shared = forms.createInputFilter({ name, age: { ...age, required: false } });
  const byForm = (make: () => any) => (data: unknown) => submit(make(), data);
  const elements = [
    { name: 'name', ...name },
    { name: 'age', ...age },
  ];
  const ways = {
    with: byForm(() => forms.get(ByWith)),
    subclass: byForm(() => forms.get(BySubclass)),
    init: byForm(() => forms.get(ByInit)),
    specification: byForm(() => forms.get(BySpecification)),
    create: byForm(() => forms.create({ name: 'person', elements })),
    sharedFilter: byForm(() => formOf({ name: {}, age: {} }, { inputFilter: shared })),
    inputFilter: async (data: unknown) => outcome(await shared.validate(data)),
    schema: async (data: unknown) => outcome(forms.schema(ByWith).validateSync(data)),
  };
  it.each(Object.entries(ways))('%s', async (_, run) => {
    expect(await run('name=+Ada+&age=36&other=1')).toEqual({ name: 'Ada', age: 36 });
    expect(await run({ name: 'Ada' })).toEqual({ name: 'Ada', age: null });
    expect(await run({ name: ' ', age: '17' })).toEqual(['name:isEmpty', 'age:notGreaterThanInclusive']);
  });
});

describe('subclasses', () => {
  class Base extends Form.with({ a: { required: true }, b: {}, c: {} }) {
    greet() {
      return 'hello';
    }
  }
  class Derived extends Base.with({ a: { type: 'number' }, b: null, d: {} }) {}

  it('replace fields in place, remove them with null, and leave the base alone', async () => {
    const form = forms.get(Derived);
    expect(form.get('').children.map((field) => field.name)).toEqual(['a', 'c', 'd']);
    expect(await submit(form, 'a=1&b=x')).toEqual({ a: 1, c: null, d: null });
    expect(await submit(forms.get(Base), 'b=x')).toEqual(['a:isEmpty']);
    expect([form.greet(), form instanceof Base]).toEqual(['hello', true]);
  });
});

describe('instances are apart', () => {
  class Pick extends Form.with({ color: { type: 'select', options: { valueOptions: ['red'] } }, note: {} }) {}

  it('add, remove, setAttribute and setValueOptions reach no other', async () => {
    const changed = forms.get(Pick).add({ name: 'extra', required: true }).remove('note').setAttribute('action', '/a');
    changed.get('color').setValueOptions(['blue']).setAttribute('title', 'Mine');
    expect(await submit(changed, 'color=blue&extra=1&note=x')).toEqual({ color: 'blue', extra: '1' });
    expect([changed.attributes.action, changed.get('color').attributes.title]).toEqual(['/a', 'Mine']);
    const fresh = forms.get(Pick);
    expect([fresh.attributes.action, fresh.get('color').attributes.title]).toEqual([undefined, undefined]);
    expect(await submit(fresh, 'color=blue')).toEqual(['color:notInArray']);
  });

  it('a change after validation keeps the errors and the input', async () => {
    const form = forms.get(Pick);
    await submit(form, 'color=blue&note=typed');
    form.get('note').setAttribute('autofocus', true);
    expect([form.isValid(), form.get('color').errors.length, form.get('note').value]).toEqual([false, 1, 'typed']);
  });

  it('a list that init() reuses and changes is read anew', async () => {
    const live = ['a'];
    class Live extends Form {
      init() {
        this.add({ name: 'x', type: 'select', options: { valueOptions: live } });
      }
    }
    expect(await submit(forms.get(Live), 'x=b')).toEqual(['x:notInArray']);
    live.push('b');
    expect(await submit(forms.get(Live), 'x=b')).toEqual({ x: 'b' });
  });

  it('records given as choices stay those of their own request', async () => {
    class Owner extends Form {
      init() {
        this.add({ name: 'x', type: 'select', options: { valueOptions: [{ value: this.context.user }] } });
      }
    }
    for (const user of [{ id: 1 }, { id: 1 }]) {
      expect((await submit(forms.get(Owner, { context: { user } }), 'x=1')).x).toBe(user);
    }
  });

  it('a nested fieldset with init() sees each request', async () => {
    class Roles extends Fieldset.with({ role: { type: 'select' } }) {
      init() {
        this.get('role').setValueOptions(this.context.roles as string[]);
      }
    }
    class Staff extends Form.with({ rows: { type: 'collection', options: { targetElement: { type: Roles } } } }) {}
    const post = (roles: string[]) => submit(forms.get(Staff, { context: { roles } }), 'rows[0][role]=admin');
    expect(await post(['admin'])).toEqual({ rows: [{ role: 'admin' }] });
    expect(await post(['guest'])).toEqual(['rows.0.role:notInArray']);
  });
});

describe('rules laid over elements', () => {
  const short = { validators: [{ name: 'StringLength', options: { max: 30 } }] };

  it('add to the built-in checks at every depth', async () => {
    const inner = Fieldset.with({ email: { type: 'email' } });
    const inputFilter = { email: short, inner: { type: 'inputFilter', inputs: { email: short } } };
    const form = () => formOf({ email: { type: 'email' }, inner: { type: inner } }, { inputFilter });
    const long = `${'a'.repeat(30)}@example.org`;
    expect(await submit(form(), 'email=no&inner[email]=no')).toEqual([
      'email:emailAddressInvalidFormat',
      'inner.email:emailAddressInvalidFormat',
    ]);
    expect(await submit(form(), { email: long, inner: { email: long } })).toEqual([
      'email:stringLengthTooLong',
      'inner.email:stringLengthTooLong',
    ]);
  });

  it('change required only where they state it, and only in that form', async () => {
    class Shared extends Fieldset.with({ a: { required: true }, b: {} }) {}
    const form = (inputs: object) => formOf({ s: { type: Shared } }, { inputFilter: { s: { inputs } } });
    expect(await submit(form({ a: { required: false } }), '')).toEqual({ s: { a: null, b: null } });
    expect(await submit(form({ a: short, b: short }), '')).toEqual(['s.a:isEmpty']);
  });

  it('reach into rows and variants', async () => {
    const row = Fieldset.with({ a: {} });
    const form = formOf(
      {
        rows: { type: 'collection', options: { targetElement: { type: row } } },
        who: { type: 'variant', options: { discriminator: 'kind', variants: { one: row, two: Fieldset.with({}) } } },
      },
      {
        inputFilter: {
          rows: { inputs: { a: { validators: ['Digits'] } } },
          who: { inputs: { a: { required: true } } },
        },
      },
    );
    expect(await submit(form, 'rows[0][a]=x&who[kind]=one')).toEqual(['rows.0.a:notDigits', 'who.a:isEmpty']);
  });
});

describe('the manager', () => {
  class Greeting extends Form {
    seen: unknown[] = [];
    constructor(readonly word = 'none') {
      super();
    }
    init() {
      this.seen = [this.word, this.name, this.getOption('size'), this.context.user, this.services.get('word')];
    }
  }
  const calls: unknown[] = [];
  const manager = new FormElementManager({
    services: { word: 'hello' },
    elements: {
      Greeting: (container, name, options) => {
        calls.push([name, options]);
        return new Greeting(container.get('word') as string);
      },
    },
  });

  it.each([Greeting, 'greeting'])('runs the factory and then init() for %s', (type: any) => {
    const form: any = manager.get(type, { name: 'hi', options: { size: 2 }, context: { user: 'u' } });
    expect(form.seen).toEqual(['hello', 'hi', 2, 'u', 'hello']);
    expect(calls.at(-1)).toEqual(['Greeting', { size: 2 }]);
    expect(manager.get(type).name).toBe('greeting');
  });

  it('gives a fieldset the same name and options on every route', () => {
    const seen: unknown[] = [];
    class Sized extends Fieldset {
      init() {
        seen.push([this.name, this.getOption('size')]);
      }
    }
    const options = { size: 3 };
    const own = new FormElementManager({ elements: { sized: Sized } });
    own.get(Sized, { name: 'box', options });
    own.get(Form.with({ box: { type: Sized, options } }));
    own.create({ elements: [{ name: 'box', type: 'sized', options }] });
    own.get(Form).add({ name: 'box', type: 'SIZED', options }).get('box');
    expect(seen).toEqual(Array(4).fill(['box', 3]));
  });

  it('adds an element that was got on its own', async () => {
    const size = forms.get('select', { name: 'size', options: { valueOptions: ['s'] } }).setAttribute('title', 'Size');
    const form = forms.get(Form).add(size);
    expect(form.get('size').attributes.title).toBe('Size');
    expect(await submit(form, 'size=m')).toEqual(['size:notInArray']);
  });

  it('overrides a built-in element for the whole application', async () => {
    class Lower extends Element.with({ type: 'email', filters: ['StringToLower'] }) {}
    const own = new FormElementManager({ elements: { email: Lower } });
    class Nested extends Form.with({ a: { type: 'email' }, in: { type: Fieldset.with({ b: { type: Lower } }) } }) {}
    expect(await submit(own.get(Nested), 'a=A@B.CO&in[b]=C@D.CO')).toEqual({ a: 'a@b.co', in: { b: 'c@d.co' } });
    expect(await submit(own.get(Nested), 'a=A')).toEqual(['a:emailAddressInvalidFormat']);
    expect((await submit(forms.get(Nested), 'a=A@b.co')).a).toBe('A@b.co');
  });
});

describe('an element class', () => {
  class Cents extends Element.with({ type: 'decimal', attributes: { min: 0 }, options: { scale: 2 } }) {
    convert(value: unknown) {
      return value === '13.00' ? refuse('invalid') : BigInt(String(value).replace('.', ''));
    }
    format(value: unknown) {
      return (Number(value) / 100).toFixed(2);
    }
  }
  const form = () => formOf({ price: { type: Cents } });

  it('converts after the checks of the type that it builds on', async () => {
    expect(await submit(form(), 'price=1.5')).toEqual({ price: 150n });
    expect(await submit(form(), 'price=-1')).toEqual(['price:notGreaterThanInclusive']);
    expect(await submit(form(), 'price=13')).toEqual(['price:invalid']);
    expect(await submit(form(), 'price=')).toEqual({ price: null });
  });

  it('formats a bound value', () => {
    expect(form().bind({ price: 250n }).get('price').value).toBe('2.50');
  });

  it('takes options of its own, and can load choices from services', async () => {
    class Country extends Element.with({ type: 'select', options: { region: 'eu' } }) {
      init() {
        this.setValueOptions((this.services.get('countries') as any)[this.getOption('region') as string]);
      }
    }
    const own = new FormElementManager({ services: { countries: { eu: ['fr'], asia: ['jp'] } } });
    const both = Form.with({ a: { type: Country }, b: { type: Country, options: { region: 'asia' } } });
    expect(await submit(own.get(both), 'a=fr&b=jp')).toEqual({ a: 'fr', b: 'jp' });
    expect(await submit(own.get(both), 'a=jp&b=fr')).toEqual(['a:notInArray', 'b:notInArray']);
  });
});
