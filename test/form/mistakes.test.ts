import { DefinitionError, Element, Fieldset, Form, FormElementManager } from 'fieldloom';
import { expect, it } from 'vitest';
import { formOf, forms } from './support.js';

const Row = Fieldset.with({ a: {} });
const rows = (options: object) => ({ type: 'collection', options: { targetElement: { type: Row }, ...options } });

it.each<[object, RegExp]>([
  [{ requred: true }, /Unknown key "requred". Did you mean "required"/],
  [{ required: 'yes' }, /Bad key "required"/],
  [{ type: 'emial' }, /Unknown element "emial". Did you mean "email"/],
  [{ type: undefined }, /import cycle/],
  [{ type: Date }, /extends Form, Fieldset or Element/],
  [{ validators: ['StringLenght'] }, /Did you mean "StringLength"/],
  [{ filters: ['StringTrm'] }, /Did you mean "StringTrim"/],
  [{ validators: [{ name: 'StringLength', options: { mni: 1 } }] }, /Unknown option "mni". Did you mean "min"/],
  [{ validators: [{ name: 'StringLength', options: { min: 5, max: 1 } }] }, /min/],
  [{ validators: [{ name: 'Identical', options: { token: 'subjetc' } }] }, /Did you mean "subject"/],
  [{ lazySet: 'title' }, /Unknown lazy set "title"/],
  [{ type: 'number', attributes: { min: 5, max: 1 } }, /"min" is above "max"/],
  [{ type: 'date', attributes: { min: '1.1.2020' } }, /must be written like/],
  [{ attributes: { pattern: '[a-z' } }, /"pattern" is not valid/],
  [{ attributes: { 'on click': 'x' } }, /attribute names/],
  [{ type: 'select', options: { value_options: [] } }, /Did you mean "valueOptions"/],
  [{ type: Element.with({ type: 'select' }), options: { valueOption: [] } }, /Did you mean "valueOptions"/],
  [{ type: Row, options: { use_as_base_fieldset: true } }, /Did you mean "useAsBaseFieldset"/],
  [{ type: Row, filters: ['StringTrim'] }, /"filters" has no meaning on a fieldset/],
  [{ type: 'text', inputs: {} }, /"inputs" has no meaning on a single field/],
  [{ type: 'collection' }, /needs options.targetElement/],
  [rows({ min: 3, max: 2 }), /"min" is above "max"/],
  [rows({ max: 5000 }), /limits.rows/],
  [{ when: { field: 'subjct', is: 1 } }, /Did you mean "subject"/],
  [{ type: 'csrf', when: () => false }, /cannot be skipped/],
])('%j is refused when the form is first built', (spec, message) => {
  class Broken extends (Form as any).with({ subject: spec }) {}
  expect(() => forms.get(Broken as any)).toThrow(DefinitionError);
  expect(() => forms.get(Broken as any)).toThrow(message);
  expect(() => forms.get(Broken as any)).toThrow(/^Broken\b.*"subject"/);
});

it('a nested mistake names its whole path', () => {
  const targetElement = { type: (Fieldset as any).with({ qty: { typ: 'number' } }) };
  expect(() => formOf({ lines: { type: 'collection', options: { targetElement } } })).toThrow(
    'Form, field "lines.*.qty": Unknown key "typ". Did you mean "type"?',
  );
});

it.each<[string, () => unknown, RegExp]>([
  ['a duplicate name', () => formOf({ a: {} }).add({ name: 'a' }), /field "a": there is already/],
  ['a duplicate in a spec', () => forms.create({ name: 'f', elements: [{ name: 'a' }, { name: 'a' }] }), /"f".*"a"/],
  ['a dotted name', () => formOf({ 'a.b': {} }), /field "a.b": A name cannot/],
  ['a reserved name', () => formOf({ _form: {} }), /reserved/],
  ['an unknown setting', () => formOf({}, { hydrater: 'x' }), /Did you mean "hydrator"/],
  ['an unknown hydrator', () => formOf({}, { hydrator: 'ClassMethod' }), /Did you mean "ClassMethods"/],
  ['an instance as object', () => formOf({}, { object: {} }), /use bind/],
  ['rules for no field', () => formOf({ name: {} }, { inputFilter: { nam: {} } }), /Did you mean "name"/],
  ['removing no field', () => formOf({ name: {} }).remove('nam'), /Did you mean "name"/],
  ['getting no field', () => formOf({ name: {} }).get('nam'), /Did you mean "name"/],
  ['a group of no field', () => formOf({ name: {} }).setValidationGroup(['nam']), /Did you mean "name"/],
  ['binding nothing', () => formOf({}).bind(undefined), /404/],
  ['binding a promise', () => formOf({}).bind(Promise.resolve({})), /Await it/],
  ['a form made with new', () => new Form().setData({}), /forms.get\(\)/],
  ['an unknown option of get', () => forms.get(Form, { sesion: 'x' } as any), /Did you mean "session"/],
  ['an unknown config key', () => new FormElementManager({ preset: [] } as any), /Did you mean "presets"/],
  ['an unknown limit', () => new FormElementManager({ limits: { row: 1 } as any }), /Did you mean "rows"/],
  ['a nested token', () => formOf({ in: { type: Fieldset.with({ t: { type: 'csrf' } }) } }), /on the form itself/],
  ['a form as a field', () => formOf({ inner: { type: Form } }), /"inner": A form cannot be a field/],
  ['a shared instance', () => new FormElementManager({ elements: { f: forms.get(Form) as any } }).get('f'), /shared/],
])('%s throws', (_, act, message) => {
  expect(act).toThrow(message);
});

it('an async init() throws', () => {
  class Late extends Form {
    async init() {}
  }
  expect(() => forms.get(Late)).toThrow(/Late: init\(\) must not be async/);
});

it('a fieldset that holds itself throws, unless an option ends it', () => {
  class Tree extends Fieldset {
    init() {
      const depth = this.getOption<number>('depth') ?? Number.POSITIVE_INFINITY;
      if (depth > 0) this.add({ name: 'child', type: Tree, options: { depth: depth - 1 } });
    }
  }
  expect(() => formOf({ tree: { type: Tree } })).toThrow(/holds itself/);
  expect(formOf({ tree: { type: Tree, options: { depth: 2 } } }).get('tree.child.child').children).toEqual([]);
});
